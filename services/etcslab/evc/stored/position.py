"""The train's position (026 §3.6). `values.locations` says what a reading and a location are."""

from collections import deque

from ertms.codec import Values
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import UNKNOWN_GROUP, BaliseGroup, Front
from etcslab.evc.values.modes import modes
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.train import Cab, TrainInputs

FORWARDS, BACKWARDS = 1, -1
REVERSE_IN = dict.fromkeys(modes("FS LS SR OS"), BACKWARDS) | dict.fromkeys(modes("PT RV"), FORWARDS)
"""The way that is a reverse movement in each mode, as the driver faces (026 §3.14.3)."""

_UNKNOWN_DISTANCE = 32_767
_UNKNOWN_DIRECTION = 2
_KEPT_GROUPS = 8  # 026 §3.6.2.2.2 c
_BY_CROSSING_DIRECTION = modes("SL PS SH")  # 026 §3.6.3.1.3
_ORIENTATIONS = {Cab.A: 1, Cab.B: -1}


@part
class Position:
    odometer: Odometer
    mode: StoredMode
    national: NationalValues
    antenna_mm: float = 0.0
    """How far the antenna is behind the front end."""

    def __post_init__(self) -> None:
        self.orientation = 1
        self.correction_mm = 0.0
        self.forget()

    def forget(self) -> None:
        self.valid = False
        self.groups: deque[BaliseGroup] = deque(maxlen=_KEPT_GROUPS)
        self._reported: deque[BaliseGroup] = deque(maxlen=_KEPT_GROUPS)
        self._unlinked: list[BaliseGroup] = []
        """The unlinked groups since the LRBG."""

    def invalidate(self) -> None:
        self.valid = False

    def forget_if_invalid(self) -> None:
        if not self.valid:
            self.forget()

    def wake(self) -> None:
        """Only cold movement detection or the RBC can make the position valid again (026 §4.11.1.1)."""
        self.invalidate()

    def confirm(self) -> None:
        """The stored position has been found right: 026 §4.11.1.1, §5.4.3.2 A35."""
        self.valid = self.lrbg is not None

    def face(self, inputs: TrainInputs) -> None:
        """The active cab gives the orientation, 026 §3.6.1.5."""
        self.orientation = _ORIENTATIONS.get(inputs.cab, self.orientation)

    def is_reverse(self, direction: int) -> bool:
        return REVERSE_IN.get(self.mode.current) == direction * self.orientation

    def facing(self, crossing: int) -> int:
        """The direction for which information must be valid."""
        return crossing if self.mode.current in _BY_CROSSING_DIRECTION else self.orientation

    @property
    def lrbg(self) -> BaliseGroup | None:
        return self.groups[-1] if self.groups else None

    @property
    def accuracy_mm(self) -> float:
        """Half the confidence interval. The odometer itself is exact."""
        return self.groups[-1].accuracy_mm if self.groups else self.national.accuracy_mm

    def front_mm(self, front: Front = Front.ESTIMATED) -> float:
        track_mm = self.odometer.reading_mm + self.correction_mm
        return self.orientation * track_mm + self.antenna_mm + front * self.accuracy_mm

    def passed(self, location_mm: float, front: Front = Front.ESTIMATED, facing: int = 0) -> bool:
        facing = facing or self.orientation
        return self.antenna_passed(location_mm - facing * self.orientation * self.antenna_mm, front, facing)

    def antenna_passed(self, location_mm: float, front: Front, facing: int = 0) -> bool:
        facing = facing or self.orientation
        reading_mm = facing * (location_mm - front * self.accuracy_mm) - self.correction_mm
        return self.odometer.passed(reading_mm, facing)

    def may_have_passed(self, location_mm: float, facing: int, told_by: BaliseGroup | None) -> bool:
        """By the max safe front end. What an unlinked group told has a confidence interval of its own.

        The next unlinked group resets that interval, and the next LRBG ends it, 026 §3.6.4.7.
        """
        if told_by not in self._unlinked:
            return self.passed(location_mm, Front.MAX_SAFE, facing)
        group = self._unlinked[-1]
        return self.passed(location_mm - self._doubt_mm(group, facing * location_mm), facing=facing)

    def _doubt_mm(self, group: BaliseGroup, track_mm: float) -> float:
        """Half the confidence interval from a group, when its edge is at a track position."""
        return group.accuracy_mm

    def covers(self, start_mm: float, end_mm: float, facing: int = 0) -> bool:
        """Whether any of the confidence interval is in an area."""
        return self.passed(start_mm, Front.MAX_SAFE, facing) and not self.passed(
            end_mm, Front.MIN_SAFE, facing
        )

    def take_group(self, identity: TracksideItem) -> None:
        """Only a linked group becomes the LRBG, 026 §3.6.1.4."""
        if identity["Q_LINK"] and identity.source.group:
            self._take_as_lrbg(identity.source.group)
        elif identity.source.group:
            self._unlinked.append(identity.source.group)

    def _take_as_lrbg(self, group: BaliseGroup) -> None:
        self.forget_if_invalid()
        last = self.lrbg
        if last and last.identity == group.identity and group.nominal is None:  # 026 §3.4.2.3.3.5
            group.previous, group.crossing, group.nominal = last.previous, last.crossing, last.nominal
        elif last and last.crossing == group.crossing:  # 026 §3.4.2.3.3.4
            group.previous = last.identity
        self.correction_mm = group.track_mm - group.reading_mm
        self.groups.append(group)
        self._unlinked.clear()
        self.valid = True

    def find(self, identity: int) -> BaliseGroup | None:
        known = (*reversed(self.groups), *reversed(self._reported))
        return next((group for group in known if group.identity == identity), None)

    def assign_orientation(self, assignment: TracksideItem) -> None:
        """026 §3.4.2.3.3.6."""
        group = self.find(assignment["NID_LRBG"])
        if group and group.previous != UNKNOWN_GROUP:
            group.nominal = group.crossing if assignment["Q_ORIENTATION"] else -group.crossing

    def is_ambiguous(self, identity: int) -> bool:
        """026 §3.4.2.3.3.8."""
        return len({group.previous for group in self._reported if group.identity == identity}) > 1

    def note_report(self) -> None:
        if self.lrbg and not (self._reported and self._reported[-1] is self.lrbg):
            self._reported.append(self.lrbg)

    def report_values(self) -> Values:
        """The variables of a position report. NID_PRVLRBG is there if the LRBG has no orientation."""
        group, odometer = self.lrbg, self.odometer
        values: Values = {"Q_SCALE": 1, "NID_LRBG": group.identity if group else UNKNOWN_GROUP}
        values |= dict.fromkeys(("D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER"), _UNKNOWN_DISTANCE)
        values |= dict.fromkeys(("Q_DIRLRBG", "Q_DLRBG", "Q_DIRTRAIN"), _UNKNOWN_DIRECTION)
        if group is None:
            return values
        offset_mm = odometer.reading_mm + self.orientation * self.antenna_mm - group.reading_mm
        unit_mm = 1000 if abs(offset_mm) < (_UNKNOWN_DISTANCE - 1) * 1000 else 10_000
        values["Q_SCALE"] = 1 if unit_mm == 1000 else 2
        values["D_LRBG"] = min(round(abs(offset_mm) / unit_mm), _UNKNOWN_DISTANCE)
        values["L_DOUBTOVER"] = values["L_DOUBTUNDER"] = int(-(-self.accuracy_mm // unit_mm))
        nominal = group.nominal
        if nominal is None:
            values["NID_PRVLRBG"] = group.previous
            nominal = None if group.previous == UNKNOWN_GROUP else group.crossing
        if nominal is not None:
            values["Q_DIRLRBG"] = int(self.orientation == nominal)
            values["Q_DLRBG"] = int((offset_mm or group.crossing) * nominal > 0)
            values["Q_DIRTRAIN"] = int(odometer.running_direction == nominal)
        return values
