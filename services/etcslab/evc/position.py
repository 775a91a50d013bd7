"""The train's position (026 §3.6).

A *reading* is the odometer's. A *track* position is a reading plus the corrections that linking has made, so
that one addition relocates all stored data (026 §3.6.4.3). A *location* is a track position that counts
forwards for a train that faces a given way.
"""

from collections import deque
from dataclasses import dataclass
from enum import IntEnum

from ertms.codec import Values
from etcslab.evc.part import Part, modes
from labcore.events.train import Cab

UNKNOWN_GROUP = 2**24 - 1
_UNKNOWN_DISTANCE = 32_767
_UNKNOWN_DIRECTION = 2
_KEPT_GROUPS = 8  # 026 §3.6.2.2.2 c
_BY_CROSSING_DIRECTION = modes("SL PS SH")  # 026 §3.6.3.1.3


class Front(IntEnum):
    """026 §3.6.4.4."""

    MIN_SAFE = -1
    ESTIMATED = 0
    MAX_SAFE = 1


@dataclass
class Group:
    """A balise group that the train has passed. Directions are those of the odometer."""

    identity: int
    reading_mm: float
    track_mm: float
    crossing: int
    nominal: int | None
    accuracy_mm: float
    previous: int = UNKNOWN_GROUP
    """The previous LRBG, 026 §3.4.2.3.3."""


class Position(Part):
    antenna_mm = 0.0
    """How far the antenna is behind the front end."""

    def reset(self) -> None:
        self.orientation = 1
        self.correction_mm = 0.0
        self.forget()

    def forget(self) -> None:
        self.valid = False
        self.groups: deque[Group] = deque(maxlen=_KEPT_GROUPS)
        self._reported: deque[Group] = deque(maxlen=_KEPT_GROUPS)

    def invalidate(self) -> None:
        self.valid = False

    def forget_if_invalid(self) -> None:
        if not self.valid:
            self.forget()

    def face(self, cab: Cab) -> None:
        """026 §3.6.1.5."""
        self.orientation = {Cab.A: 1, Cab.B: -1}.get(cab, self.orientation)

    def facing(self, crossing: int) -> int:
        """The direction for which information must be valid."""
        return crossing if self.kernel.mode in _BY_CROSSING_DIRECTION else self.orientation

    @property
    def lrbg(self) -> Group | None:
        return self.groups[-1] if self.groups else None

    @property
    def accuracy_mm(self) -> float:
        """Half the confidence interval. The odometer itself is exact."""
        return self.groups[-1].accuracy_mm if self.groups else self.kernel.national.accuracy_mm

    def front_mm(self, front: Front = Front.ESTIMATED) -> float:
        track_mm = self.kernel.odometer.reading_mm + self.correction_mm
        return self.orientation * track_mm + self.antenna_mm + front * self.accuracy_mm

    def passed(self, location_mm: float, front: Front = Front.ESTIMATED, facing: int = 0) -> bool:
        facing = facing or self.orientation
        return self.antenna_passed(location_mm - facing * self.orientation * self.antenna_mm, front, facing)

    def antenna_passed(self, location_mm: float, front: Front, facing: int = 0) -> bool:
        facing = facing or self.orientation
        reading_mm = facing * (location_mm - front * self.accuracy_mm) - self.correction_mm
        return self.kernel.odometer.passed(reading_mm, facing)

    def covers(self, start_mm: float, end_mm: float, facing: int = 0) -> bool:
        """Whether any of the confidence interval is in an area."""
        return self.passed(start_mm, Front.MAX_SAFE, facing) and not self.passed(
            end_mm, Front.MIN_SAFE, facing
        )

    def take_as_lrbg(self, group: Group) -> None:
        self.forget_if_invalid()
        last = self.lrbg
        if last and last.identity == group.identity and group.nominal is None:  # 026 §3.4.2.3.3.5
            group.previous, group.crossing, group.nominal = last.previous, last.crossing, last.nominal
        elif last and last.crossing == group.crossing:  # 026 §3.4.2.3.3.4
            group.previous = last.identity
        self.correction_mm = group.track_mm - group.reading_mm
        self.groups.append(group)
        self.valid = True

    def find(self, identity: int) -> Group | None:
        known = (*reversed(self.groups), *reversed(self._reported))
        return next((group for group in known if group.identity == identity), None)

    def assign_orientation(self, identity: int, nominal: bool) -> None:
        """026 §3.4.2.3.3.6."""
        group = self.find(identity)
        if group and group.previous != UNKNOWN_GROUP:
            group.nominal = group.crossing if nominal else -group.crossing

    def is_ambiguous(self, identity: int) -> bool:
        """026 §3.4.2.3.3.8."""
        return len({group.previous for group in self._reported if group.identity == identity}) > 1

    def note_report(self) -> None:
        if self.lrbg and not (self._reported and self._reported[-1] is self.lrbg):
            self._reported.append(self.lrbg)

    def values(self) -> Values:
        """The variables of a position report. NID_PRVLRBG is there if the LRBG has no orientation."""
        group, odometer = self.lrbg, self.kernel.odometer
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
