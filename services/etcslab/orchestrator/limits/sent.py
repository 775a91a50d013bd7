"""What the lab has told the on-board of its train and its track, taking all of it for accepted.

Locations are in metres, and grow in the direction in which the train last passed a balise group.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from ertms.braking import KMH, Train
from ertms.codec import Message, Values
from ertms.modes import Level, Mode
from etcslab.observation.decoding import Medium, system_version_of
from etcslab.observation.observation import Observation
from etcslab.orchestrator.limits.national import INFINITE, SPEED_STEP, National, elements, metres, national_of
from labcore.events.display import Action, DriverAction
from labcore.events.train import Motion

T = TypeVar("T")

_ROUNDING_M = 0.01
_BOTH = 2
_END_OF_GRADIENTS, _END_OF_SPEEDS, _NON_REVOCABLE, _NO_REQUEST, _NO_TIMER = 255, 127, 255, 255, 1023
_SR_AUTHORISATION, _SHORTENING, _SHORTENING_GRANTED = 2, 9, 137
_NOT_CALCULATED = {
    13: "an SR distance from a loop",
    16: "repositioning",
    51: "axle load speeds",
    52: "permitted braking distances",
    64: "inhibited TSRs",
    68: "track conditions",
    70: "route suitability",
    80: "mode profiles",
    88: "level crossings",
    136: "infill",
}
_NOT_CALCULATED_MESSAGES = {15: "an emergency stop", 16: "an emergency stop", 33: "a shifted reference"}
_WITHOUT_TRACK_DATA = (Mode.NP, Mode.SB, Mode.SH, Mode.NL, Mode.SL)  # 026 §4.10
_WITHOUT_AUTHORITY = (Mode.SR, Mode.UN, Mode.SN, Mode.TR)


class Group(NamedTuple):
    location_m: float
    nominal: bool | None
    """Whether it was passed in its nominal direction. None until a second balise tells."""


class Authority(NamedTuple):
    reference_m: float
    end_m: float
    speed_m_s: float
    svl_m: float
    release: int | None
    """V_RELEASEOL or V_RELEASEDP, where there is one."""


class Restriction(NamedTuple):
    reference_m: float
    start_m: float
    end_m: float
    speed_m_s: float
    delayed: bool
    """It lasts until the rear of the train has left it."""


class SrDistance(NamedTuple):
    start_m: float
    speed_m_s: float
    """That of the train at the start."""
    length_m: float | None = None
    """None where the national value holds."""


def _replaced(rows: list[tuple[float, T]], new: list[tuple[float, T]]) -> list[tuple[float, T]]:
    """026 §3.7.3.1: a new profile replaces the old one from its start."""
    return [*(row for row in rows if row[0] < new[0][0]), *new]


@dataclass
class TrackData:
    authority: Authority | None = None
    signalled_m_s: float = math.inf
    speeds: list[Restriction] = field(default_factory=list)
    tsrs: dict[object, Restriction] = field(default_factory=dict)
    gradients: list[tuple[float, float | None]] = field(default_factory=lambda: [(-math.inf, None)])
    gradient_reference_m: float = math.inf
    default_gradient: float = 0
    slippery: list[tuple[float, float]] = field(default_factory=list)
    adhesion_reference_m: float = math.inf
    linked_accuracies_m: set[float] = field(default_factory=set)
    not_calculated: str = ""
    """Something that was sent, and that may move a limit in a way that the lab does not calculate."""
    by_radio: bool = False
    """The authority is one of packet 15."""

    def rejection(self, level: Level | None) -> str:
        """The authority in words, if an on-board does not accept such a one."""
        if not self.authority:
            return ""
        if level in ((Level.L1,) if self.by_radio else (Level.L2, Level.L3)):  # 026 §4.8.3
            return "an authority for another level"
        end_m = self.authority.end_m if self.authority.speed_m_s else self.authority.svl_m
        last_m = end_m - _ROUNDING_M
        gradient = [each for start_m, each in self.gradients if start_m < last_m][-1]
        if gradient is None or not any(each.start_m < last_m < each.end_m for each in self.speeds):
            return "an authority that its speed and gradient profiles do not cover"  # 026 §3.7.2.3
        return ""


class Sent:
    def __init__(self, train: Train) -> None:
        self.train = train
        self.national = National()
        self.track = TrackData()
        self.heading = 1
        self.last_group_m = 0.0
        self.last_input_m = -math.inf
        self.slippery_rail = False
        self.t_mar: int | None = None
        self.sr_distance: SrDistance | None = None
        self._mode: Mode | None = None
        self._motion = Motion()
        self._groups: dict[int, Group] = {}
        self._telegrams: list[tuple[float, Message]] = []
        self._proposal: Message | None = None
        self._readers: dict[int, Callable[[Values, float], None]] = {
            3: self._national_values,
            5: self._linking,
            12: self._authority,
            15: self._authority,
            21: self._gradients,
            27: self._speeds,
            57: self._request_parameters,
            65: self._tsr,
            66: self._tsr_revocation,
            71: self._adhesion,
            141: self._default_gradient,
        }

    def _here_m(self, seen: Observation) -> float:
        return self.heading * self._motion.position_at(seen.time_us) / 1000

    def _sr_from(self, seen: Observation, length_m: float | None = None) -> SrDistance:
        return SrDistance(self._here_m(seen), abs(self._motion.speed_at(seen.time_us)) / 1000, length_m)

    def see(self, seen: Observation) -> None:
        event, content = seen.event, seen.content
        if isinstance(event, Motion):
            self._motion = event
        elif isinstance(event, DriverAction):
            self._driver(event, seen)
        elif content and content.message and content.medium is Medium.RADIO:
            self._radio(content.message, seen)
        elif content and content.message and content.medium is Medium.BALISE:
            self._balise(content.message, seen)
        elif content and content.medium is Medium.LOOP:
            self.track.not_calculated = "a loop"
        if (mode := seen.after.get("mode", self._mode)) != self._mode:
            self._enter(mode, seen)

    def _enter(self, mode: Mode, seen: Observation) -> None:
        self._mode, track = mode, self.track
        if mode in _WITHOUT_TRACK_DATA:
            self.track, self.t_mar, self.slippery_rail = TrackData(), None, False
        elif mode in _WITHOUT_AUTHORITY:
            self.track = TrackData(
                tsrs=track.tsrs,
                default_gradient=track.default_gradient,
                slippery=track.slippery,
                adhesion_reference_m=track.adhesion_reference_m,
            )
        if mode is not Mode.SR:
            self.sr_distance = None
        elif not self.sr_distance:
            self.sr_distance = self._sr_from(seen)  # 026 §4.4.11.1.3.1a

    def _driver(self, given: DriverAction, seen: Observation) -> None:
        if given.action is Action.SET_ADHESION:
            self.slippery_rail = given.value == "slippery"
        elif given.action is Action.OVERRIDE:
            self.sr_distance = self._sr_from(seen)
        elif given.action is Action.VALIDATE_SR_LIMITS:
            self.track.not_calculated = "the driver's own limits for SR"
        elif given.action is Action.VALIDATE_TRAIN_DATA:
            entered = {key: int(value) for key, value in given.data if value.isdecimal()}
            self.train = replace(self.train, length_m=entered.get("length_m", self.train.length_m))
            if "max_speed_kmh" in entered:
                self.train = replace(self.train, max_speed_m_s=entered["max_speed_kmh"] * KMH)

    def _radio(self, message: Message, seen: Observation) -> None:
        number = message["NID_MESSAGE"]
        if seen.from_device:
            if number == _SHORTENING_GRANTED and self._proposal:
                self._take(self._proposal, self._groups.get(self._proposal["NID_LRBG"]), seen)
            return
        if number == _SHORTENING:
            self._proposal = message
            return
        if number == _SR_AUTHORISATION:  # 026 §4.4.11.1.3.1b
            length_m = math.inf if message["D_SR"] == INFINITE else metres(message["D_SR"], message.values)
            self.sr_distance, self.last_input_m = self._sr_from(seen, length_m), self._here_m(seen)
        self.track.not_calculated = _NOT_CALCULATED_MESSAGES.get(number, self.track.not_calculated)
        self._take(message, self._groups.get(message["NID_LRBG"]), seen)

    def _balise(self, telegram: Message, seen: Observation) -> None:
        if (self._motion.direction or self.heading) != self.heading:
            self.heading, self.track, self.sr_distance = -self.heading, TrackData(), None
            self._groups, self._telegrams = {}, []
        identity = telegram["NID_C"] << 14 | telegram["NID_BG"]
        if self._telegrams and self._telegrams[0][1]["NID_BG"] != telegram["NID_BG"]:
            self._telegrams, self.track.not_calculated = [], "a balise group that lacks a balise"
        self._telegrams.append((self._here_m(seen), telegram))
        if len(self._telegrams) <= telegram["N_TOTAL"]:
            return
        read, self._telegrams = self._telegrams, []
        nominal = read[0][1]["N_PIG"] < telegram["N_PIG"] if len(read) > 1 else None
        group = self._groups[identity] = Group(read[0 if nominal else -1][0], nominal)  # 026 §3.4.2.2.1
        if telegram["Q_LINK"]:
            self.last_group_m = group.location_m
        for _, each in read:
            if system_version_of(each["M_VERSION"]) == 1 and self._readers.keys() & _numbers(each):
                self.track.not_calculated = "data of system version 1"
            else:
                self._take(each, group, seen)

    def _take(self, message: Message, group: Group | None, seen: Observation) -> None:
        for packet in message.packets:
            if packet.number not in (*self._readers, *_NOT_CALCULATED):
                continue
            self.last_input_m = self._here_m(seen)
            if group is None:
                self.track.not_calculated = "data that refer to a balise group which the train has not passed"
            elif packet["Q_DIR"] != _BOTH and packet["Q_DIR"] != group.nominal:
                continue
            elif packet.number in _NOT_CALCULATED:
                self.track.not_calculated = _NOT_CALCULATED[packet.number]
            else:
                self._readers[packet.number](packet.values, group.location_m)

    def _national_values(self, values: Values, reference_m: float) -> None:
        if values["D_VALIDNV"] not in (0, INFINITE):
            self.track.not_calculated = "national values that apply from a later place"
        self.national = national_of(values)
        self.slippery_rail &= bool(values["Q_NVDRIVER_ADHES"])  # 026 §3.18.4.6.2.1

    def _linking(self, values: Values, reference_m: float) -> None:
        self.track.linked_accuracies_m |= {each["Q_LOCACC"] for each in elements(values, "links")}

    def _request_parameters(self, values: Values, reference_m: float) -> None:
        self.t_mar = None if values["T_MAR"] == _NO_REQUEST else values["T_MAR"]

    def _authority(self, values: Values, reference_m: float) -> None:
        sections = [each["L_SECTION"] for each in values["sections"]]
        end_m = reference_m + metres(sum(sections) + values["L_ENDSECTION"], values)
        beyond = "OL" if values["Q_OVERLAP"] else "DP"  # 026 §3.8.4.5.1
        svl_m = end_m + metres(values.get(f"D_{beyond}", 0), values)
        speed_m_s, release = values["V_EMA"] * SPEED_STEP, values.get(f"V_RELEASE{beyond}")
        self.track.authority = Authority(reference_m, end_m, speed_m_s, svl_m, release)
        self.track.by_radio = "V_MAIN" not in values
        if "V_MAIN" in values:
            self.track.signalled_m_s = values["V_MAIN"] * SPEED_STEP
        timers = [each.get("T_SECTIONTIMER") for each in elements(values, "sections")]
        timers += [values.get("T_ENDTIMER"), values.get("T_OL"), values["T_EMA"] if speed_m_s else None]
        if not set(timers) <= {None, _NO_TIMER}:
            self.track.not_calculated = "the timers of an authority"

    def _gradients(self, values: Values, reference_m: float) -> None:
        rows: list[tuple[float, float | None]] = [
            (start_m, None if each["G_A"] == _END_OF_GRADIENTS else _signed(each["G_A"], each))
            for start_m, each in _along(values, "gradients", "D_GRADIENT", reference_m)
        ]
        self.track.gradients = _replaced(self.track.gradients, rows)
        self.track.gradient_reference_m = reference_m

    def _speeds(self, values: Values, reference_m: float) -> None:
        rows = _along(values, "speeds", "D_STATIC", reference_m)
        first_m, ends_m = rows[0][0], [*(start_m for start_m, _ in rows[1:]), math.inf]
        kept = (each for each in self.track.speeds if each.start_m < first_m)
        self.track.speeds = [each._replace(end_m=min(each.end_m, first_m)) for each in kept]
        for (start_m, each), end_m in zip(rows, ends_m, strict=True):
            if each["categories"]:
                self.track.not_calculated = "speeds for train categories"
            if each["V_STATIC"] != _END_OF_SPEEDS:
                speed_m_s, delayed = each["V_STATIC"] * SPEED_STEP, not each["Q_FRONT"]
                self.track.speeds.append(Restriction(reference_m, start_m, end_m, speed_m_s, delayed))

    def _tsr(self, values: Values, reference_m: float) -> None:
        start_m = reference_m + metres(values["D_TSR"], values)
        end_m, speed_m_s = start_m + metres(values["L_TSR"], values), values["V_TSR"] * SPEED_STEP
        key = object() if values["NID_TSR"] == _NON_REVOCABLE else values["NID_TSR"]
        self.track.tsrs[key] = Restriction(reference_m, start_m, end_m, speed_m_s, not values["Q_FRONT"])

    def _tsr_revocation(self, values: Values, reference_m: float) -> None:
        self.track.tsrs.pop(values["NID_TSR"], None)

    def _adhesion(self, values: Values, reference_m: float) -> None:
        start_m = reference_m + metres(values["D_ADHESION"], values)
        kept = [(start, min(end, start_m)) for start, end in self.track.slippery if start < start_m]
        stretch = start_m, start_m + metres(values["L_ADHESION"], values)
        self.track.slippery = kept if values["M_ADHESION"] else [*kept, stretch]
        self.track.adhesion_reference_m = reference_m

    def _default_gradient(self, values: Values, reference_m: float) -> None:
        self.track.default_gradient = _signed(values["G_TSR"], values)


def _numbers(message: Message) -> Iterable[int]:
    return (packet.number for packet in message.packets)


def _signed(gradient: int, values: Values) -> float:
    return gradient if values["Q_GDIR"] else -gradient


def _along(values: Values, key: str, distance: str, reference_m: float) -> list[tuple[float, Values]]:
    """Each element of a profile with its start. A distance counts from the element before."""
    rows, start_m = [], reference_m
    for each in elements(values, key):
        start_m += metres(each[distance], values)
        rows.append((start_m, each))
    return rows
