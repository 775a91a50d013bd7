"""An STM is told what the driver entered and what the lab put on the on-board's inputs.

What the lab has not given is unknown. Whether a packet is due at all is for a case to say.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ertms.codec import Packet
from etcslab.observation.decoding import Medium
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.known_values import UNLIMITED_US, KnownValue, told_words
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.display import Action, DriverAction
from labcore.events.link import LinkData
from labcore.events.power import OnboardPower
from labcore.events.trackside import Antenna, BtmAlarm
from labcore.events.train import Availability, Cab, Direction, TrainInputs

_TIU_US, _DRIVER_US = 1_000_000, 1_500_000  # 059 §5.2.2.1; §5.2.10.5, §5.2.10.6, §5.2.10.20


class _Status(NamedTuple):
    clause: str
    limit_us: int
    ignorance: tuple[int, ...] = ()
    """The values by which the on-board says that it does not know."""
    by_hand: bool = False
    """An operator may be the one who gives it."""


_STATUS = {
    # Which antenna has which NID_ANTENNA_BTM is the on-board's own.
    20: {"Q_ANTN_BTM_ACTIVE": _Status("035/10.15.1.2", UNLIMITED_US)},
    30: {"NID_DRV_LANG": _Status("035/10.6.1.1", _DRIVER_US, by_hand=True)},
    47: {"Q_BTM_ALARM": _Status("035/10.16.1.1", UNLIMITED_US)},
    136: {
        "M_BIEB_STATUS": _Status("035/11.1.1.3", UNLIMITED_US, by_hand=True),
        "M_BISB_STATUS": _Status("035/11.1.1.3", UNLIMITED_US, by_hand=True),
    },
    139: {
        "M_TICAB_STATUS": _Status("035/11.1.1.1", _TIU_US, (0,)),
        "M_TIDIR_STATUS": _Status("035/11.1.1.1", _TIU_US, (0, 7)),
        "M_TITR_STATUS": _Status("035/11.1.1.1", _TIU_US, (0,)),
    },
    177: {
        "NID_OPERATIONAL_STM": _Status("035/10.4.1.5a", UNLIMITED_US, (0xFFFF_FFFF,), by_hand=True),
        "M_ADHESION": _Status("035/10.4.1.5c", UNLIMITED_US, by_hand=True),
    },
}
_CABS = {Cab.A: 0b01, Cab.B: 0b10, Cab.NONE: 0b11}  # 058 §8.1.30
_DIRECTIONS = {Direction.FORWARD: 0b001, Direction.NEUTRAL: 0b010, Direction.BACKWARD: 0b100}  # 058 §8.1.31
_BRAKES = {Availability.FAILED: 0b00, Availability.NOT_AVAILABLE: 0b01, Availability.AVAILABLE: 0b10}
_NOT_SLIPPERY = 1  # 026 §7.5.1.60
_ADHESION, _RUNNING_NUMBER = 71, 140


class Statuses:
    """The values that last until they are changed, and that a new connection is told too."""

    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self.attended = False
        """The lab does not know what an operator does, or when."""
        self._known = {key: KnownValue() for keys in _STATUS.values() for key in keys}
        self._told: dict[str, int] = {}
        """The values that an STM was last told while the lab did not know them."""
        self._trackside_adhesion = False
        self._failed_brakes: set[str] = set()

    def _set(self, seen: Observation, **values: int | None) -> None:
        for key, value in values.items():
            if key in self._told:
                self._known[key].narrow({self._told.pop(key)})
            self._known[key].set(seen.time_us, None if value is None else {value})

    def see(self, seen: Observation) -> Iterator[Violation]:
        if not seen.from_device:
            self._learn(seen)
        elif isinstance(seen.event, LinkData):
            for packet in packets_of(seen):
                for key, status in _STATUS.get(packet.number, {}).items():
                    if key in packet.values and not (status.by_hand and self.attended):
                        yield from self._judge(seen, packet, key, status)

    def _judge(self, seen: Observation, packet: Packet, key: str, status: _Status) -> Iterator[Violation]:
        known, value = self._known[key], packet[key]
        if value in status.ignorance:
            return
        if not isinstance(known.latest, set):
            self._told[key] = value
        elif not known.allows(value, self._uncertainty.before(seen.time_us, status.limit_us)):
            told, given = (told_words(seen, packet, key, each) for each in (value, *known.latest))
            yield Violation(status.clause, f"STM-{packet.number} has {key}={told}, and the lab gave {given}")

    def _learn(self, seen: Observation) -> None:
        match event := seen.event:
            case OnboardPower():  # 026 §3.18.4.6.4, §4.10
                self._set(seen, NID_DRV_LANG=None, NID_OPERATIONAL_STM=None, M_ADHESION=_NOT_SLIPPERY)
                self._trackside_adhesion = False
            case TrainInputs():
                self._learn_inputs(seen, event, seen.before["inputs"])
            case Antenna(nid_antenna):
                self._set(seen, Q_ANTN_BTM_ACTIVE=int(nid_antenna is not None))
            case BtmAlarm(active):
                self._set(seen, Q_BTM_ALARM=int(active))
            case DriverAction():
                self._learn_action(seen, event)
            case _ if seen.content and seen.content.medium is not Medium.STM:
                # The on-board may reject either packet, so neither says what holds afterwards.
                numbers = {packet.number for packet in packets_of(seen)}
                if _RUNNING_NUMBER in numbers or not seen.content.message:
                    self._set(seen, NID_OPERATIONAL_STM=None)
                if _ADHESION in numbers or not seen.content.message:
                    self._set(seen, M_ADHESION=None)
                    self._trackside_adhesion = True

    def _learn_inputs(self, seen: Observation, inputs: TrainInputs, before: TrainInputs) -> None:
        self._set(
            seen,
            M_TICAB_STATUS=_CABS[inputs.cab],
            M_TIDIR_STATUS=None if inputs.cab is Cab.NONE else _DIRECTIONS[inputs.direction],
            M_TITR_STATUS=0b10 if inputs.traction else 0b01,  # 058 §8.1.48
        )
        if inputs.cab is not before.cab:  # Each cab may have a DMI of its own.
            self._set(seen, NID_DRV_LANG=None)
        # The lab has no hold on a brake that it has never switched, and a failure may be latched.
        for key, brake, was in (
            ("M_BIEB_STATUS", inputs.emergency_brake, before.emergency_brake),
            ("M_BISB_STATUS", inputs.service_brake, before.service_brake),
        ):
            if brake is not was:
                self._set(seen, **{key: None if key in self._failed_brakes else _BRAKES[brake]})
            if brake is Availability.FAILED:
                self._failed_brakes.add(key)

    def _learn_action(self, seen: Observation, action: DriverAction) -> None:
        text = action.value if _offered(seen, action) else ""
        if action.action is Action.SELECT_LANGUAGE:  # 058 §8.1.67
            code = int.from_bytes(text.encode()) if re.fullmatch("[a-z]{2}", text) else None
            self._set(seen, NID_DRV_LANG=code)
        elif action.action is Action.ENTER_RUNNING_NUMBER:  # 058 §8.1.70.1. A DMI may drop leading zeros.
            digits = int(f"{text:F<8}", 16) if re.fullmatch("[1-9][0-9]{0,7}", text) else None
            self._set(seen, NID_OPERATIONAL_STM=digits)
        elif action.action is Action.SET_ADHESION:  # Much else resets a slippery rail.
            normal = text == "normal" and not self._trackside_adhesion
            self._set(seen, M_ADHESION=_NOT_SLIPPERY if normal else None)


def _offered(seen: Observation, action: DriverAction) -> bool:
    return action.action in seen.before.get("offers", ())


_NUMBER = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_LONGEST_VALUE = 10
"""A DMI may cut a longer one short, 035 §15.2.1.4b."""
_VALIDATED_BY = {175: Action.VALIDATE_TRAIN_DATA, 180: Action.VALIDATE_NTC_DATA}
_CLAUSES = {"length_m": "035/10.4.1.1b", "max_speed_kmh": "035/10.4.1.1d"}


def _as_entered(packet: Packet) -> dict[str, str]:
    if packet.number == 175:  # 026 §7.5.1.56, §7.5.1.160
        return {"length_m": str(packet["L_TRAIN"]), "max_speed_kmh": str(5 * packet["V_MAXTRAIN"])}
    return {str(item["NID_DATA"]): item["X_VALUE"].decode(errors="replace") for item in packet["data"]}


def _same(told: str, entered: str) -> bool:
    """Whether the told value is the entered one. A number may lose its leading zeros, 035 §10.7.3.8."""
    if _NUMBER.fullmatch(told) and _NUMBER.fullmatch(entered):
        return Decimal(told) == Decimal(entered)
    return told == entered


class Validations:
    """Train data and Specific NTC Data, which are sent when the driver has validated them."""

    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._entered: dict[Action, list[tuple[int, dict[str, str]]]] = {}

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, OnboardPower):
            self._entered.clear()
        elif isinstance(event, DriverAction) and event.action in _VALIDATED_BY.values():
            keyed = event.data if _offered(seen, event) else ()
            entered = {key: text for key, text in keyed if len(text) <= _LONGEST_VALUE}
            self._entered.setdefault(event.action, []).append((seen.time_us, entered))
        elif isinstance(event, LinkData) and seen.from_device:
            for packet in packets_of(seen):
                if packet.number in _VALIDATED_BY:
                    yield from self._judge(seen, packet)

    def _judge(self, seen: Observation, packet: Packet) -> Iterator[Violation]:
        """Compares a packet with the driver's recent entries.

        One that is past its time limit answers no known entry.
        """
        since_us = self._uncertainty.before(seen.time_us, _DRIVER_US)
        entries = self._entered.get(_VALIDATED_BY[packet.number], ())
        recent = [entered for time_us, entered in entries if time_us >= since_us]
        for key, told in _as_entered(packet).items():
            if recent and all(key in entered and not _same(told, entered[key]) for entered in recent):
                name = key if key in _CLAUSES else f"NID_DATA {key}"
                words = f'STM-{packet.number} gives {name} as "{told}"'
                clause = _CLAUSES.get(key, "035/10.7.4.7")
                yield Violation(clause, f'{words}, and the driver entered "{recent[-1][key]}"')
