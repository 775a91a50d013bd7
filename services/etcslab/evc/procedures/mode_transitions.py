"""Finds the transition of the mode table that is due, and makes it (026 §4.6)."""

from collections.abc import Callable
from typing import TypeAlias

from ertms.modes import Mode
from etcslab.evc.procedures import mode_table
from etcslab.evc.procedures.mode_conditions import TrackConditions, TrainConditions
from etcslab.evc.procedures.mode_table import Is, Not, Row, Test
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import PROFILE_MODES
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.triggers import Triggers
from etcslab.evc.values.driver import Ask, Demand
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import OUT_OF_SERVICE, modes
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.transitions import Equipment, ModeEntered
from labcore.events.display import Acknowledgement

_WITHOUT_LEVEL_ACKNOWLEDGEMENT = modes("SB SH NL SL")
_BY_PROFILE = mode_table.ACKNOWLEDGED_BEFORE | mode_table.ACKNOWLEDGED_AFTER
_BoundRow: TypeAlias = tuple[Row, list[Callable[[], bool]]]


@part
class ModeTransitions:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    triggers: Triggers
    acknowledgements: Acknowledgements
    train_conditions: TrainConditions
    track_conditions: TrackConditions

    def __post_init__(self) -> None:
        self.trip_reason: StatusMessage | None = None
        self._conditions = self.train_conditions.tests() | self.track_conditions.tests()
        self._bound: dict[tuple[Mode, bool], list[_BoundRow]] = {}

    def _bind(self, test: Test) -> Callable[[], bool]:
        if isinstance(test, Is):
            return self._conditions[test]
        if isinstance(test, Not):
            opposite = self._bind(test.test)
            return lambda: not opposite()
        return lambda: test in self.triggers.raised

    def _rows(self) -> list[_BoundRow]:
        """The rows from this mode. Those that begin with a trigger are left out while none is raised."""
        key = mode, triggered = self.mode.current, bool(self.triggers.raised)
        if key not in self._bound:
            rows = [
                row for row in mode_table.FROM_MODE[mode] if triggered or isinstance(row.tests[0], Is | Not)
            ]
            self._bound[key] = [(row, [self._bind(test) for test in row.tests]) for row in rows]
        return self._bound[key]

    def evaluate(self) -> None:
        tripped = self.odometer.standstill and self.mode.current is Mode.TR
        if tripped != self.acknowledgements.is_asked(Acknowledgement.TR):
            self.emit(Ask(Acknowledgement.TR, tripped))
        for row, tests in self._rows():
            for test in tests:
                if not test():
                    break
            else:
                self._enter(row)
                return

    def _enter(self, row: Row) -> None:
        old, new = self.mode.current, row.target
        if new is not Mode.PT:
            self.trip_reason = mode_table.TRIP_REASONS.get(row.condition)
        if (old, new) == (Mode.NP, Mode.SB):
            self.emit(Equipment.LEAVING_NO_POWER)
        self.emit(ModeEntered(old, new, by_profile=row.condition in _BY_PROFILE))
        if new in OUT_OF_SERVICE:
            self.emit(Equipment.SHUT_DOWN)
        elif row.condition in mode_table.ACKNOWLEDGED_AFTER:
            self.emit(Demand(Acknowledgement[new.name]))
        elif new in PROFILE_MODES:
            self.emit(Ask(Acknowledgement[new.name], wanted=False))
        if new in _WITHOUT_LEVEL_ACKNOWLEDGEMENT:
            self.emit(Ask(Acknowledgement.LEVEL, wanted=False))
