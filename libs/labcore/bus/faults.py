"""Faults of the safety layers that both sides can have. Each service's `faults` takes them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ertms.fdl import Telegram
from ertms.parts import Parts
from ertms.safe_link.codes import Command, Reason, SafetyLevel
from ertms.safe_link.connection import NEVER, Delivered, LinkConnection, LinkOutput
from ertms.safe_link.crc import CRC_BYTES, CRCS
from ertms.safe_link.redundancy import RedundancySupervisor
from ertms.safe_link.telegrams import Disconnect, net_data, recover_sequence
from ertms.safe_link.transitions import Action, Event, State
from ertms.safe_time.connection import LogicalConnection
from ertms.safe_time.messages import TIME_MASK, stamp, unstamp
from ertms.safe_time.outputs import Output
from labcore.emulation.emulator import Factory, FaultRow, WithLayers

LayerRow = tuple[str, str, str, type[Any]]
"""A FaultRow with the faulty part in place of the factory."""


class NoCrcCheck(LinkConnection):
    def _is_next(self, telegram: Telegram) -> bool:
        return telegram.data[0] == self._next_expected & 0xFF


class NoSequenceCheck(LinkConnection):
    def _is_next(self, telegram: Telegram) -> bool:
        return recover_sequence(telegram, self.level) is not None


def lax_at(level: SafetyLevel) -> type[LinkConnection]:
    class Lax(LinkConnection):
        def _is_next(self, telegram: Telegram) -> bool:
            return self.level is level or super()._is_next(telegram)

    return Lax


class ActsBeforeChecking(LinkConnection):
    def receive(self, now_us: int, telegram: Telegram) -> list[LinkOutput]:
        net = net_data(telegram, self.level)
        corrupted = self.state is State.DATA and net and not self._is_next(telegram)
        early: list[LinkOutput] = [Delivered(Command.DATA, net)] if corrupted and net else []
        return early + super().receive(now_us, telegram)


def taking(instead: Mapping[Event, Event]) -> type[LinkConnection]:
    """A link connection that takes one event of 057 §5.5.1.3 for another."""

    class Confused(LinkConnection):
        def _step(self, now_us: int, event: Event, *more: Any, **named: Any) -> list[LinkOutput]:
            return super()._step(now_us, instead.get(event, event), *more, **named)

    return Confused


class NoAuthenticationCheck(LinkConnection):
    def _receive_intact(self, now_us: int, command: int, net: bytes) -> list[LinkOutput]:
        if command in (Command.AUTHENTICATION, Command.AUTHENTICATION_ACKNOWLEDGEMENT) and self.level:
            net = self._authentication(self._own_random)
        return super()._receive_intact(now_us, command, net)


class DisconnectIsIncorrect(LinkConnection):
    def _receive_intact(self, now_us: int, command: int, net: bytes) -> list[LinkOutput]:
        if command == Command.DISCONNECT and net[0]:
            return self._incorrect(now_us)
        return super()._receive_intact(now_us, command, net)


class AlwaysSecondError(LinkConnection):
    def _incorrect(self, now_us: int) -> list[LinkOutput]:
        if self.level is SafetyLevel.SL0 and self._incorrect_us > 0:
            return self.disconnect(now_us, Disconnect(True, Reason.SECOND_INCORRECT_RECEIVE))
        self._incorrect_us = now_us if self.level is SafetyLevel.SL0 else self._incorrect_us
        return super()._incorrect(now_us)


def timing(timer: str, factor: float | None) -> type[LinkConnection]:
    """A link connection in which one timer runs this many times as long, or never runs out."""

    class Mistimed(LinkConnection):
        def _set_timers(self, now_us: int, action: Action) -> None:
            before_us = getattr(self, timer)
            super()._set_timers(now_us, action)
            if (due_us := getattr(self, timer)) not in (before_us, NEVER):
                setattr(self, timer, NEVER if factor is None else now_us + round((due_us - now_us) * factor))

    return Mistimed


def sending(change: Callable[[bytes], bytes], *commands: Command) -> type[LinkConnection]:
    """A link connection that changes the net data of these telegrams."""

    class Altered(LinkConnection):
        def _seal(self, command: int, net: bytes) -> Telegram:
            return super()._seal(command, change(net) if command in commands else net)

    return Altered


def ending(reason: Reason, /, **changes: Any) -> type[LinkConnection]:
    def change(net: bytes) -> bytes:
        told = Disconnect.unpack(net)
        return told._replace(**changes).pack() if told and told.reason == reason else net

    return sending(change, Command.DISCONNECT)


def _three_seconds_early(net: bytes) -> bytes:
    data, time_ms = unstamp(net) or (net, 0)
    return stamp(data, (time_ms - 3000) & TIME_MASK)


class NeverIdles(LinkConnection):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        if not self._settings.idle_timeout_ms:
            self._settings = replace(self._settings, idle_timeout_ms=2000, idle_interval_us=500_000)

    def _set_timers(self, now_us: int, action: Action) -> None:
        super()._set_timers(now_us, action)
        self._interval_us = NEVER


class KeepsCopies(RedundancySupervisor):
    def is_copy(self, telegram: Telegram) -> bool:
        return False


class OwnSourceSap(LinkConnection):
    """A telegram shows one SAP, so the other shows in the CRC alone, 057 §5.1.3.4."""

    def _seal(self, command: int, net: bytes) -> Telegram:
        high = (self._next_sent >> 8).to_bytes(3, "little")
        telegram = super()._seal(command, net)
        if not (crc := CRCS[self.level]):
            return telegram
        data = telegram.data[: -CRC_BYTES[self.level]]
        implicit = bytes((len(telegram.data), self.peer, self.address, self.sap, 8))
        return replace(telegram, data=data + crc.checksum(implicit + high + data))


class ClosesInSilence(LinkConnection):
    def disconnect(self, now_us: int, request: Disconnect) -> list[LinkOutput]:
        outputs = super().disconnect(now_us, request)
        return [
            each for each in outputs if request.reason != Reason.APPLICATION or not isinstance(each, Telegram)
        ]


def tolerating(**limits_ms: int) -> type[LogicalConnection]:
    class Tolerant(LogicalConnection):
        def _established(self, now_us: int, configuration: bytes) -> list[Output]:
            outputs = super()._established(now_us, configuration)
            self._tolerance = self._tolerance._replace(**limits_ms)
            return outputs

    return Tolerant


class NoAgeCheckInSetUp(LogicalConnection):
    def _delivered(self, now_us: int, message: Delivered) -> list[Output]:
        if not self.running:
            message = message._replace(net=stamp(b"", self._clock.time_ms(now_us) or 0))
        return super()._delivered(now_us, message)


class HastySetUp(LogicalConnection):
    def _established(self, now_us: int, configuration: bytes) -> list[Output]:
        outputs = super()._established(now_us, configuration)
        self._setup_us = min(self._setup_us, now_us + 5_000_000)
        return outputs


class TakesReservedCommands(LogicalConnection):
    def _delivered(self, now_us: int, message: Delivered) -> list[Output]:
        reserved = message.command > Command.STARTUP
        return super()._delivered(now_us, message._replace(command=Command.DATA) if reserved else message)


_SETUPS = (Command.CONNECT_REQUEST, Command.CONNECT_CONFIRM)

_ROWS: list[LayerRow] = [
    ("no_crc_check", "057/5.2.5.7.3", "Checks no CRC", NoCrcCheck),
    ("no_sequence_check", "057/5.2.5.7.3", "Checks no sequence number", NoSequenceCheck),
    ("no_checks_at_sl2", "057/5.2.5.7.3", "Takes any telegram at SL 2", lax_at(SafetyLevel.SL2)),
    ("no_checks_at_sl0", "057/5.2.5.7.3", "Takes any telegram at SL 0", lax_at(SafetyLevel.SL0)),
    (
        "acts_before_checking",
        "057/5.2.5.7.3",
        "Passes an incorrect telegram on before it disconnects",
        ActsBeforeChecking,
    ),
    (
        "final_at_first_error",
        "057/5.2.5.7.3",
        "Disconnects finally at the first incorrect telegram",
        ending(Reason.FIRST_INCORRECT_RECEIVE, final=True),
    ),
    (
        "wrong_disconnect_reason",
        "057/5.2.5.9",
        "Gives an incorrect telegram the reason 1Fh",
        ending(Reason.FIRST_INCORRECT_RECEIVE, reason=Reason.OTHER_LINK_ERROR),
    ),
    (
        "long_disconnect_text",
        "057/5.2.5.9",
        "Sends more than 40 bytes of text in a Disconnect",
        sending(lambda net: net + b"." * 41, Command.DISCONNECT),
    ),
    (
        "no_second_error",
        "057/5.2.5.8.4",
        "Takes every incorrect telegram for the first",
        taking({Event.SECOND_INCORRECT_RCV: Event.FIRST_INCORRECT_RCV}),
    ),
    (
        "second_error_at_sl0",
        "057/5.2.5.6",
        "Disconnects finally at a second error at SL 0",
        AlwaysSecondError,
    ),
    ("no_authentication_check", "057/5.2.5.8.3", "Takes any authentication number", NoAuthenticationCheck),
    (
        "non_final_authentication_error",
        "057/5.2.5.8.3",
        "Disconnects non-finally at an authentication error",
        ending(Reason.AUTHENTICATION_ERROR, final=False),
    ),
    (
        "authenticates_again",
        "057/5.2.5.7.5",
        "Bears an authentication on a running connection",
        taking({Event.AUTH_ERR: Event.IDLE_RCV}),
    ),
    (
        "disconnect_is_incorrect",
        "057/5.5.1.5",
        "Takes a non-final Disconnect for an incorrect telegram",
        DisconnectIsIncorrect,
    ),
    (
        "ignores_disconnect",
        "057/5.5.1.5",
        "Goes on after a non-final Disconnect",
        taking({Event.DISCON_RCV: Event.IDLE_RCV}),
    ),
    ("no_idle_supervision", "057/5.2.5.7.4", "Never misses its peer", timing("_supervision_us", None)),
    (
        "slow_idle_supervision",
        "057/5.2.5.7.4",
        "Doubles the peer's idle time-out",
        timing("_supervision_us", 2),
    ),
    (
        "no_idle_telegrams",
        "057/5.2.6.5",
        "Announces an idle time-out, and sends no idle telegram",
        NeverIdles,
    ),
    (
        "odd_idle_timeout",
        "057/5.2.1.3",
        "Announces an idle time-out of 4550 ms",
        sending(lambda net: net[:4] + (4550).to_bytes(2, "little") + net[6:], *_SETUPS),
    ),
    (
        "wrong_setup_prefix",
        "057/5.2.1.3",
        "Sends the configuration data prefix 2.0.0",
        sending(lambda net: net[:6] + b"\2" + net[7:], *_SETUPS),
    ),
    ("no_maximum_age", "056/7.8.1.14.2", "Takes a message of any age", tolerating(max_ms=NEVER)),
    ("no_minimum_age", "056/7.8.1.14.1", "Takes a message from the future", tolerating(min_ms=-NEVER)),
    (
        "final_at_old_message",
        "056/7.8.1.14.4",
        "Disconnects finally at a message that is too old",
        ending(Reason.TOO_OLD, final=True),
    ),
    (
        "wrong_time_stamps",
        "056/5.4.1.3",
        "Stamps its messages 3 s early",
        sending(_three_seconds_early, Command.DATA),
    ),
    ("takes_reserved_command", "056/6.1.1.6", "Takes a reserved command for data", TakesReservedCommands),
    ("hasty_setup_timeout", "059/4.3.1.2", "Gives up a set-up after 5 s", HastySetUp),
    ("keeps_copies", "035/6.1.3.4", "Has two buses, and discards no copy", KeepsCopies),
    ("own_source_sap", "035/6.5.1.4", "Sends from SAP 8, whatever the function", OwnSourceSap),
    ("closes_in_silence", "035/7.1.3.1", "Drops a connection without a Disconnect", ClosesInSilence),
]


def layer_rows(healthy: Factory, own: list[LayerRow]) -> list[FaultRow]:
    """The shared faults and the service's own, each under the healthy application."""
    return [
        (f"link_{name}", clause, description, WithLayers(healthy, Parts(part)))
        for name, clause, description, part in (*_ROWS, *own)
    ]
