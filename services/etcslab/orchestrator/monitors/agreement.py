"""An STM is told what the on-board itself shows, records and tells the RBC.

Either interface may be the quicker, so a value is wrong only once the other has had its time to agree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple

from ertms.codec import Message, Packet, Values
from ertms.juridical import Record
from ertms.modes import Mode
from etcslab.observation.decoding import Medium
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.known_values import UNLIMITED_US, KnownValue, Possible, told_words
from etcslab.orchestrator.monitors.violation import Violation
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Action, Display, DriverAction
from labcore.events.link import LinkClose, LinkData
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds

_CLOCK = "date and time"
_CLAUSES = {
    5: dict.fromkeys(("M_MODESTM", "M_LEVEL", "NID_NTC"), "10.5.1.1"),
    175: {
        "NC_CDTRAIN": "10.4.1.1a",
        "NC_TRAIN": "10.4.1.1a",
        "L_TRAIN": "10.4.1.1b",
        "V_MAXTRAIN": "10.4.1.1d",
        "M_LOADINGGAUGE": "10.4.1.1e",
        "M_AXLELOADCAT": "10.4.1.1f",
        "traction_systems": "10.4.1.1g",
        "M_AIRTIGHT": "10.4.1.1h",
    },
    176: {
        "T_BRAKE_SERVICE": "10.4.1.4a",
        "T_BRAKE_EMERGENCY": "10.4.1.4b",
        "T_TRACTION_CUT_OFF": "10.4.1.4c",
        "M_BRAKE_POSITION": "10.4.1.4d",
        "M_BRAKE_PERCENTAGE_STM": "10.4.1.4e",
    },
    177: {"NID_ENGINE": "10.4.1.5b", _CLOCK: "10.4.1.5d"},
}
_TRAIN_DATA = (*_CLAUSES[175], *_CLAUSES[176])
_VALIDATED_TRAIN_DATA = 11
_AWAITED: Possible = frozenset()
"""The on-board has yet to state it anywhere else."""


def _clock_offset_s(values: Values, time_us: int) -> int | None:
    """How far the on-board's clock is ahead of the lab's. None where it does not know the time."""
    date = (2000 + values["YEAR"], values["MONTH"], values["DAY"])
    try:
        stated = datetime(*date, values["HOUR"], values["MINUTES"], values["SECONDS"], tzinfo=UTC)
    except ValueError:
        return None
    return int(stated.timestamp()) - time_us // SECOND_US


def _comparable(key: str, value: object) -> object:
    """The value in a form to compare.

    The order of the traction systems means nothing, and a voltage of 0 is none.
    """
    if key == "traction_systems" and isinstance(value, list):
        return frozenset((each["M_VOLTAGE"], each["NID_CTRACTION"]) for each in value if each["M_VOLTAGE"])
    return value


def _stated_words(stated: Possible, spell: Callable[[object], str]) -> str:
    numbers = sorted(each for each in stated if isinstance(each, int)) if isinstance(stated, set) else []
    return " or ".join(getattr(each, "name", None) or spell(each) for each in numbers) or "something else"


class _Doubt(NamedTuple):
    time_us: int
    value: object
    clause: str
    words: str
    spell: Callable[[object], str]


class Agreement:
    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._reset()

    def _reset(self) -> None:
        self._known = {key: KnownValue() for key in _CLAUSES[5]}
        self._known |= {key: KnownValue(_AWAITED) for key in (*_TRAIN_DATA, *_CLAUSES[177])}
        self._doubts: dict[tuple[int, str], _Doubt] = {}
        """The open mismatches by NID_STM and variable.

        A newer value replaces one that may have been too brief to show.
        """
        self._shown_mode: Mode | None = None
        self._recorded_mode: int | None = None

    def see(self, seen: Observation) -> Iterator[Violation]:
        event, content = seen.event, seen.content
        if content and content.message and seen.from_device:
            self._read_message(seen, content.medium, content.message)
        elif isinstance(event, Display):
            self._read_display(seen.time_us, event)
        elif isinstance(event, DriverAction) and event.action is Action.VALIDATE_TRAIN_DATA:
            for key in _TRAIN_DATA:
                self._known[key].set(seen.time_us, _AWAITED)
        elif isinstance(event, OnboardPower):
            self._reset()
        elif isinstance(event, LinkClose | StmPower):
            self._doubts.pop((event.nid_stm, "M_MODESTM"), None)
        if self._doubts:
            yield from self._settle(seen.time_us)

    def _read_message(self, seen: Observation, medium: Medium, message: Message) -> None:
        if isinstance(seen.event, LinkData):
            for packet in message.packets:
                if packet.number in _CLAUSES:
                    self._hear(seen, seen.event.nid_stm, packet)
        elif medium is Medium.RECORD:
            self._read_record(seen.time_us, message)
        elif train_data := message.find(_VALIDATED_TRAIN_DATA):
            self._read_train_data(seen.time_us, train_data.values)

    def _hear(self, seen: Observation, nid_stm: int, packet: Packet) -> None:
        for key, clause in _CLAUSES[packet.number].items():
            self._doubts.pop((nid_stm, key), None)
            told = _clock_offset_s(packet.values, seen.time_us) if key == _CLOCK else packet.values.get(key)
            value = _comparable(key, told)
            if told is not None and not self._agrees(key, value, seen.time_us):
                what = f"a {key}" if key == _CLOCK else f"{key}={told_words(seen, packet, key, told)}"
                words = f"STM-{packet.number} had {what} at {seconds(seen.time_us)}"
                spell = str if key == _CLOCK else partial(told_words, seen, packet, key)
                self._doubts[nid_stm, key] = _Doubt(seen.time_us, value, f"035/{clause}", words, spell)

    def _agrees(self, key: str, value: object, time_us: int) -> bool:
        return self._known[key].allows(value, self._uncertainty.before(time_us, UNLIMITED_US))

    def _settle(self, now_us: int) -> Iterator[Violation]:
        for (nid_stm, key), doubt in list(self._doubts.items()):
            if self._uncertainty.exceeds(doubt.time_us, now_us, UNLIMITED_US):
                del self._doubts[nid_stm, key]
                stated = self._known[key].latest
                if stated != _AWAITED and not self._agrees(key, doubt.value, doubt.time_us):
                    words = f"the on-board shows or records {_stated_words(stated, doubt.spell)}"
                    yield Violation(doubt.clause, f"{doubt.words}, but {words}")

    def _read_display(self, time_us: int, display: Display) -> None:
        self._shown_mode = display.mode
        self._set_mode(time_us)
        # A level that is not shown may not be valid.
        self._known["M_LEVEL"].set(time_us, None if display.level is None else {display.level})
        self._known["NID_NTC"].set(time_us, None if display.nid_ntc is None else {display.nid_ntc})

    def _set_mode(self, time_us: int) -> None:
        self._known["M_MODESTM"].set(time_us, {self._shown_mode, self._recorded_mode} - {None} or None)

    def _read_record(self, time_us: int, record: Message) -> None:
        if record["M_MODE"] != self._recorded_mode:
            self._recorded_mode = record["M_MODE"]
            self._set_mode(time_us)
        self._known["NID_ENGINE"].set(time_us, {record["NID_ENGINE"]})
        offset_s, doubt_s = _clock_offset_s(record.values, time_us), UNLIMITED_US // SECOND_US
        # A record may be 5 s old (027 §4.1.1.4), and each of the two readings is cut to a second.
        clock = None if offset_s is None else range(offset_s - doubt_s, offset_s + doubt_s + 2)
        self._known[_CLOCK].set(time_us, clock)
        if record["NID_MESSAGE"] == Record.TRAIN_DATA:
            self._read_train_data(time_us, record.values)
            self._read_brakes(time_us, record.values)

    def _read_brakes(self, time_us: int, values: Values) -> None:
        """The times that count are those without special brakes, for a target at any speed."""
        plain = [each for each in values.get("lambda_configurations", ()) if not each["M_BRAKE_LAMBDA_CONF"]]
        plain += [each for each in values.get("gamma_configurations", ()) if not each["M_BRAKE_GAMMA_CONF"]]
        for key in ("T_BRAKE_SERVICE", "T_BRAKE_EMERGENCY"):
            times = {each[name] for each in plain for name in each if name.startswith(key)}
            self._known[key].set(time_us, times or _AWAITED)
        if "M_BRAKE_PERCENTAGE" in values:
            self._known["M_BRAKE_PERCENTAGE_STM"].set(time_us, {values["M_BRAKE_PERCENTAGE"]})

    def _read_train_data(self, time_us: int, values: Values) -> None:
        for key in _TRAIN_DATA:
            if key in values:
                self._known[key].set(time_us, {_comparable(key, values[key])})
