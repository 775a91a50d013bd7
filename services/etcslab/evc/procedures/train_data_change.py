"""A change of train data that comes from the train interface (026 §5.17). The steps are of §5.17.2.2."""

from dataclasses import replace
from enum import Enum, auto
from typing import Literal

from ertms.codec import Values
from etcslab.evc.airgap.acceptance import Acceptance
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.brake_demands import BrakeDemands
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from etcslab.evc.values.driver import OpenWindow, TrainChanged, TrainDataChanged, TrainDataProposed
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import WITH_AUTHORITY, modes
from etcslab.evc.values.status_messages import StatusMessage
from labcore.events.display import Window
from labcore.events.train import TRAIN_DATA_INPUTS

_MANAGED_IN = modes("FS LS OS SR SB SN UN TR PT")  # S0
_TRIPPED = modes("TR PT")
_BY_BUFFER = modes("UN SN SR TR")  # D3
_OF_THE_ROUTE = frozenset({"axle_load_category", "loading_gauge"})  # D1


class _Step(Enum):
    IDLE = auto()
    BRAKING = auto()  # S2 to S5
    VALIDATING = auto()  # S1 and S6


@part
class TrainDataChange:
    emit: Emit
    source: Literal["none", "applied", "validated"]
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    data: DriverData
    acceptance: Acceptance
    brakes: BrakeDemands
    windows: Windows

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._seen: Values = {}
        self._changes: Values = {}
        self._step = _Step.IDLE
        self.informs = False
        """The driver is being told, and the train has not moved since."""

    def note_validation(self) -> None:
        """E6."""
        if self._step is _Step.VALIDATING:
            self._step = _Step.IDLE

    def _read_inputs(self) -> None:
        """E0."""
        for name in TRAIN_DATA_INPUTS:
            value = getattr(self.train.inputs, name)
            if value is not None and value != self._seen.get(name):
                self._seen[name] = self._changes[name] = value

    def update(self) -> None:
        if self.source == "none":
            return
        self._read_inputs()
        if not self.data.train_data_valid:
            self._step = _Step.IDLE
            self._propose()
        elif self.mode.current in _MANAGED_IN:
            self._advance()
        if self.informs and not self.odometer.standstill:
            self.informs = False
            self.emit(StatusMessage.TRAIN_DATA_CHANGED)  # Its 30 s count from the first movement.

    def _propose(self) -> None:
        if self._changes:
            self.emit(TrainDataProposed(self._changes))
            self._changes = {}

    def _advance(self) -> None:
        if self._step is _Step.IDLE:
            stored = self.data.train_data
            self._changes = {key: new for key, new in self._changes.items() if new != getattr(stored, key)}
            if self._changes and not self.odometer.standstill and self._must_stand():
                self._step = _Step.BRAKING
                self.emit(ApplyBrake(BrakeCause.TRAIN_DATA_CHANGE))
            elif self._changes:
                self.informs = not self._needs_validation()  # A1
                self._conclude()
        elif self._step is _Step.BRAKING and BrakeCause.TRAIN_DATA_CHANGE not in self.brakes.causes:
            self._conclude()
        if self._step is _Step.VALIDATING:
            self._propose()
            if self.mode.current not in _TRIPPED and self.windows.dialogue is not Window.TRAIN_DATA:
                self.emit(OpenWindow(Window.TRAIN_DATA))

    def _needs_validation(self) -> bool:
        """D0."""
        return self.source == "validated"

    def _must_stand(self) -> bool:
        mode = self.mode.current
        if self._needs_validation():
            return mode not in _TRIPPED  # D2
        by_buffer = mode in _BY_BUFFER and self.acceptance.holds_radio_authority  # D5
        return not _OF_THE_ROUTE.isdisjoint(self._changes) and (mode in WITH_AUTHORITY or by_buffer)

    def _conclude(self) -> None:
        if self._needs_validation():
            self._step = _Step.VALIDATING
            return
        old, new = self.data.train_data, replace(self.data.train_data, **self._changes)
        self._step, self._changes = _Step.IDLE, {}
        self.emit(TrainDataChanged(new))  # A7
        if self.odometer.standstill and any(getattr(old, key) != getattr(new, key) for key in _OF_THE_ROUTE):
            self.emit(TrainChanged())
