"""The faults of the radio's safety layer, as an initiator and as a responder."""

# ruff: noqa: E501

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from random import Random
from typing import Any

from ertms.euroradio import pdus, reasons
from ertms.euroradio.checks import Check
from ertms.euroradio.connection import SafeConnection, SafeOutput
from ertms.euroradio.identities import Identity
from ertms.euroradio.pdus import Mti
from ertms.euroradio.primitives import Disconnected, TDisconnect
from ertms.euroradio.session import Session
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import DATA, IDLE, WFAR, WFAU3, WFRESP, WFTC, Event, Send, State, Tell
from ertms.parts import Parts
from labcore.emulation.emulator import SECOND_US, Factory, FaultRow, WithLayers
from labcore.radio.changed_layer import Layer, with_event, with_reason, with_transition, without_check

Row = tuple[str, str, str, type[Any]]


def _wrong_mac_in(kind: Mti) -> Layer:
    class Changed(SafeConnection):
        def _seal(self, mti: Mti, message: bytes) -> bytes:
            sealed = super()._seal(mti, message)
            return sealed[:-1] + bytes((sealed[-1] ^ (mti is kind),))

    return Changed


def _with_t_estab(seconds: int) -> Layer:
    class Changed(SafeConnection):
        def __init__(self, settings: Settings, random: Random, parts: Parts) -> None:
            super().__init__(replace(settings, establishment_us=seconds * SECOND_US), random, parts)

    return Changed


def _takes_data_of(sizes: range) -> Layer:
    class Changed(SafeConnection):
        def _holds(self, check: Check, now_us: int, pdu: bytes) -> bool:
            if self.state is DATA and check is Check.LENGTH:
                return len(pdu) - 1 - pdus.MAC_BYTES in sizes
            return super()._holds(check, now_us, pdu)

    return Changed


def _wrong_flag_in(state: State) -> Layer:
    class Changed(SafeConnection):
        @property
        def _direction(self) -> int:
            return super()._direction ^ (self.state is state)

    return Changed


class _ShortLength(Session):
    def mac(self, mti: Mti, destination: bytes, message: bytes) -> bytes:
        covered = destination + message + self._unsent.get(mti, b"")
        return self._cbc_mac((len(covered) & 0xFF).to_bytes(2) + covered)


class _AnyApplication(SafeConnection):
    def connect(self, now_us: int, called: Identity, application_type: int | None = None) -> list[SafeOutput]:
        return super().connect(now_us, called)


class _KeepsUnknown(SafeConnection):
    def _indication(self, tell: Tell, data: bytes, reason: reasons.Reason) -> Any:
        told: Any = super()._indication(tell, data, reason)
        return replace(told, peer=self.called) if tell is Tell.ESTABLISHED else told


class _NoSubReason(SafeConnection):
    def disconnect(self, now_us: int, sub_reason: int = 0) -> list[SafeOutput]:
        return super().disconnect(now_us)


class _LosesSubReason(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        ending = super()._ending_of(primitive)
        return replace(ending, reason=ending.reason._replace(sub=0)) if ending.by_peer else ending


class _LosesReason(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        ending = super()._ending_of(primitive)
        normal = ending.reason._replace(code=reasons.NORMAL_RELEASE)
        return replace(ending, reason=normal) if ending.by_peer else ending


class _LossIsNormal(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        return super()._ending_of(replace(primitive, reason=reasons.Reason(reasons.NORMAL_RELEASE, 0)))


class _AnyDiFlag(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        if reason := pdus.unpack_disconnect(primitive.pdu):
            return Disconnected(reason, self.state, by_peer=True)
        return super()._ending_of(primitive)


class _ReadsReservedBits(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        if primitive.pdu and pdus.ety_of(primitive.pdu):
            return Disconnected(reasons.INVALID_FIELD, self.state)
        return super()._ending_of(primitive)


class _EchoesFeature(SafeConnection):
    def _meet(self, pdu: bytes) -> None:
        super()._meet(pdu)
        self._own = self._own._replace(safety_feature=self._theirs.safety_feature)

    def _holds(self, check: Check, now_us: int, pdu: bytes) -> bool:
        return check is Check.SAFETY_FEATURE or super()._holds(check, now_us, pdu)


# fmt: off
_OF_BOTH: list[Row] = [
    ("dt_length_in_one_octet", "037/7.2.3.2.1.7",  "The MAC covers only the low octet of the length",     _ShortLength),
    ("dt_wrong_mac_sent",      "037/7.2.4.3.1",    "It sends DT with a wrong MAC",                        _wrong_mac_in(Mti.DT)),
    ("dt_not_indicated",       "037/7.2.4.3.3",    "It gives its user no data",                           with_transition(DATA, Event.ACCEPTABLE, tell=None)),
    ("dt_any_mti",             "037/7.2.4.3.2",    "It takes a SaPDU of an undefined type for DT",        without_check(DATA, Check.MTI)),
    ("dt_empty_taken",         "037/7.2.5.3.1",    "It takes a DT without user data",                     _takes_data_of(range(1024))),
    ("dt_too_long_taken",      "037/5.3.1.3",      "It takes a DT with 1024 octets of user data",         _takes_data_of(range(1, 1025))),
    ("dt_any_mac",             "037/7.2.3.2.1.16", "It delivers a DT with a wrong MAC",                   without_check(DATA, Check.MAC)),
    ("dt_mac_ends_connection", "037/7.2.6.3.7",    "It disconnects for a DT with a wrong MAC",            with_event(DATA, Check.MAC, Event.UNACCEPTABLE)),
    ("release_without_di",     "037/7.2.4.4.1",    "It sends no DI when its user disconnects",            with_transition(DATA, Event.DISCONNECT, send=Send.NO_DI)),
    ("di_sub_reason_not_sent", "037/5.4.1.5",      "Its DI lacks the user's sub-reason",                  _NoSubReason),
    ("di_sub_reason_lost",     "037/7.2.4.4.2",    "It does not tell its user the sub-reason of a DI",    _LosesSubReason),
    ("di_reason_lost",         "037/7.2.4.4.2",    "It tells of any DI as of a normal release",           _LosesReason),
    ("loss_told_as_release",   "037/7.3.3.5.4",    "It tells of a lost transport as of a normal release", _LossIsNormal),
    ("di_any_flag",            "037/7.3.3.5.6",    "It takes a DI with a wrong direction flag",           _AnyDiFlag),
    ("di_reserved_bits_read",  "037/7.2.5.1.3",    "It refuses a DI whose first three bits are set",      _ReadsReservedBits),
]
INITIATOR: list[Row] = [
    ("au1_wrong_flag_sent",    "037/7.2.4.2.1",    "It sends AU1 with a wrong direction flag",            _wrong_flag_in(WFTC)),
    ("confirmed_before_ar",    "037/7.2.4.2.14",   "It confirms the connection before AR has come",       with_transition(WFTC, Event.ACCEPTABLE, tell=Tell.ESTABLISHED)),
    ("au3_wrong_mac_sent",     "037/7.2.4.2.8",    "It sends AU3 with a wrong MAC",                       _wrong_mac_in(Mti.AU3)),
    ("responder_not_told",     "037/5.2.1.11",     "It confirms the called identity, not the responder's", _KeepsUnknown),
    ("t_estab_long",           "037/7.2.4.2.16",   "T_estab is 50 s",                                     _with_t_estab(50)),
    ("t_estab_short",          "037/7.3.2.3.1",    "T_estab is 30 s",                                     _with_t_estab(30)),
    ("any_application_type",   "037/7.2.6.3.6",    "It calls for a user of a wrong application type",     _AnyApplication),
    ("au2_any_responder",      "037/7.3.3.5.6",    "It takes AU2 from an RBC that it did not call",       without_check(WFTC, Check.RESPONDER)),
    ("au2_any_mac",            "037/7.2.3.2.1.16", "It takes AU2 with a wrong MAC",                       without_check(WFTC, Check.MAC)),
    ("au2_any_flag",           "037/7.3.3.5.6",    "It takes AU2 with a wrong direction flag",            without_check(WFTC, Check.RESPONDER_FLAG)),
    ("au2_any_ety",            "037/7.2.6.3.6",    "It does not check the ETY of AU2",                    without_check(WFTC, Check.ETY)),
    ("au2_any_feature",        "037/7.2.6.3.6",    "It takes AU2 with an unknown safety feature",         without_check(WFTC, Check.SAFETY_FEATURE)),
    ("au2_any_mti",            "037/7.2.6.3.6",    "It does not check the type of AU2",                   without_check(WFTC, Check.MTI)),
    ("au2_any_length",         "037/7.2.6.3.6",    "It does not check the length of AU2",                 without_check(WFTC, Check.LENGTH)),
    ("au2_refused_with_di",    "037/7.2.6.3.7",    "It sends a DI when it refuses AU2",                   with_transition(WFTC, Event.UNACCEPTABLE, send=Send.DI)),
    ("ar_any_mac",             "037/7.2.3.2.1.16", "It takes AR with a wrong MAC",                        without_check(WFAR, Check.MAC)),
    ("ar_any_flag",            "037/7.3.3.5.6",    "It takes AR with a wrong direction flag",             without_check(WFAR, Check.RESPONDER_FLAG)),
    ("ar_any_mti",             "037/7.2.6.3.6",    "It does not check the type of AR",                    without_check(WFAR, Check.MTI)),
    ("ar_any_length",          "037/7.2.6.3.6",    "It does not check the length of AR",                  without_check(WFAR, Check.LENGTH)),
    ("revocation_ignored",     "037/7.2.6.3.7",    "It goes on calling when its user revokes before AU2", with_transition(WFTC, Event.DISCONNECT, send=None, state=WFTC)),
    ("revoked_without_di",     "037/7.2.6.3.7",    "It sends no DI when its user revokes after AU3",      with_transition(WFAR, Event.DISCONNECT, send=Send.NO_DI)),
    ("failed_call_not_told",   "037/7.2.4.4.4",    "It does not tell its user that a call has failed",    with_transition(WFTC, Event.TRANSPORT_ENDED, tell=None)),
    ("dt_any_flag",            "037/7.3.3.5.6",    "It delivers a DT with a wrong direction flag",        without_check(DATA, Check.RESPONDER_FLAG)),
    *_OF_BOTH,
]
RESPONDER: list[Row] = [
    ("au2_wrong_flag_sent",    "037/7.2.4.2.4",    "It sends AU2 with a wrong direction flag",            _wrong_flag_in(WFAU3)),
    ("indicated_before_au3",   "037/7.2.4.2.10",   "It tells of a connection before AU3 has come",        with_transition(IDLE, Event.ACCEPTABLE, tell=Tell.REQUESTED)),
    ("ar_wrong_mac_sent",      "037/7.2.4.2.12",   "It sends AR with a wrong MAC",                        _wrong_mac_in(Mti.AR)),
    ("missing_key_not_named",  "037/7.3.3.5.4",    "Without a key, it gives the reason 127",              with_reason(IDLE, Check.KEY_KNOWN, reasons.UNKNOWN)),
    ("au1_any_flag",           "037/7.3.3.5.6",    "It takes AU1 with a wrong direction flag",            without_check(IDLE, Check.INITIATOR_FLAG)),
    ("au1_any_ety",            "037/7.2.6.3.6",    "It does not check the ETY of AU1",                    without_check(IDLE, Check.ETY)),
    ("au1_any_feature",        "037/7.2.4.2.6",    "It confirms any safety feature that AU1 asks for",    _EchoesFeature),
    ("au1_any_mti",            "037/7.2.6.3.6",    "It does not check the type of AU1",                   without_check(IDLE, Check.MTI)),
    ("au1_any_length",         "037/7.2.6.3.6",    "It does not check the length of AU1",                 without_check(IDLE, Check.LENGTH)),
    ("au1_refused_without_di", "037/7.2.6.3.7",    "It sends no DI when it refuses AU1",                  with_transition(IDLE, Event.UNACCEPTABLE, send=Send.NO_DI)),
    ("au3_any_mac",            "037/7.2.3.2.1.16", "It takes AU3 with a wrong MAC",                       without_check(WFAU3, Check.MAC)),
    ("au3_any_flag",           "037/7.3.3.5.6",    "It takes AU3 with a wrong direction flag",            without_check(WFAU3, Check.INITIATOR_FLAG)),
    ("au3_any_mti",            "037/7.2.6.3.6",    "It does not check the type of AU3",                   without_check(WFAU3, Check.MTI)),
    ("au3_any_length",         "037/7.2.6.3.6",    "It does not check the length of AU3",                 without_check(WFAU3, Check.LENGTH)),
    ("au3_refusal_indicated",  "037/7.2.6.3.7",    "It tells its user of a connection that it refused",   with_transition(WFAU3, Event.UNACCEPTABLE, tell=Tell.DISCONNECTED)),
    ("ar_before_response",     "037/7.2.4.2.11",   "It sends AR before its user has accepted",            with_transition(WFAU3, Event.ACCEPTABLE, send=Send.AR)),
    ("rejected_without_di",    "037/7.2.4.4.1",    "It sends no DI when its user rejects a connection",   with_transition(WFRESP, Event.DISCONNECT, send=Send.NO_DI)),
    ("dt_any_flag",            "037/7.3.3.5.6",    "It delivers a DT with a wrong direction flag",        without_check(DATA, Check.INITIATOR_FLAG)),
    *_OF_BOTH,
]
# fmt: on


def fault_rows(rows: Iterable[Row], application: Factory) -> list[FaultRow]:
    return [
        (f"euroradio_{name}", clause, words, WithLayers(application, Parts(part)))
        for name, clause, words, part in rows
    ]
