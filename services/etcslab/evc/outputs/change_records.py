"""The juridical records that are due when a state changes, or periodically (027 §4.3.1.1)."""

from collections.abc import Hashable, Iterator, Sequence

from ertms.braking import Train
from ertms.codec import Values
from ertms.juridical import Record
from ertms.modes import Level
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.outputs import display_records
from etcslab.evc.procedures.cold_movement import ColdMovementDetection
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.reversing import Reversing
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import WriteRecord
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Display
from labcore.events.kernel import KernelStatus
from labcore.events.train import Cab, ColdMovement, Direction, TrainCommands

_PERIOD_US = 5 * SECOND_US
_FLEXIBLE_ENTRY = 1
_COLD_MOVEMENT = (ColdMovement.NOT_MOVED, ColdMovement.MOVED, ColdMovement.NOT_AVAILABLE)  # M_COLD_MVT
_CONTROLLER = {  # M_DIRECTION_CONTROLLER
    Direction.NEUTRAL: 0,
    Direction.BACKWARD: 1,
    Direction.FORWARD: 2,
}
_NO_SPECIAL_BRAKES = {  # The kernel has no interface to them.
    "M_REGENERATIVEBRAKE": 0,
    "M_EDDYCURRENTBRAKE": 0,
    "M_MAGNETICSHOEBRAKE": 0,
    "M_ELECTROPNEUMATICBRAKE": 0,
    "Q_SPECADDBRAKEINDADH": 0,
}


def _interfaces(declared: Train) -> Values:
    return _NO_SPECIAL_BRAKES | {
        "Q_SERVICEBRAKEINTERFACE": int(declared.service_brake_command),
        "Q_SERVICEBRAKEFEEDBACK": int(declared.service_brake_feedback),
        "Q_TRACTIONCUTOFFINTERFACE": int(declared.traction_cut_off_interface),
    }


@part
class ChangeRecords:
    emit: Emit
    installed_stms: Sequence[int]
    declared: Train
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    level: StoredLevel
    version: SystemVersion
    reversing: Reversing
    cold_movement: ColdMovementDetection
    stm: StmStatus

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._general_us = 0
        self._general: Hashable = None
        self._noted_inputs: Hashable = None
        self._noted_outputs: Hashable = None
        self._states: dict[tuple[Record, int], Values | None] = {
            (Record.EMERGENCY_BRAKE, 0): {"M_BRAKE_COMMAND_STATE": 1},
            (Record.SERVICE_BRAKE, 0): {"M_BRAKE_COMMAND_STATE": 0},
            (Record.TRACTION_CUT_OFF, 0): {"M_TCO_COMMAND_STATE": 0},
            (Record.SPEED_AND_DISTANCE, 0): display_records.speed_and_distance(Display()),
            (Record.DMI_SOUNDS, 0): display_records.sounds(Display()),
            (Record.LOWEST_SUPERVISED_SPEED, 0): display_records.lowest_supervised_speed(Display()),
            (Record.DMI_SYSTEM_STATUS, 0): display_records.system_status(Display()),
            (Record.DMI_SYMBOLS, 0): display_records.symbols(Display(), {}),
        }

    def _inputs(self) -> Iterator[tuple[Record, Values | None]]:
        inputs, is_open = self.train.inputs, self.train.desk_open
        yield Record.COLD_MOVEMENT, {"M_COLD_MVT": _COLD_MOVEMENT.index(self.cold_movement.found)}
        yield Record.BRAKE_AND_TRACTION_INTERFACE, _interfaces(self.declared)
        yield Record.SLEEPING_INPUT, {"M_SLEEPING": int(inputs.sleeping)}
        yield Record.PASSIVE_SHUNTING_INPUT, {"M_PASSIVE_SHUNTING": int(inputs.passive_shunting)}
        yield Record.NON_LEADING_INPUT, {"M_NON_LEADING": int(inputs.non_leading)}
        cabs = {"M_CAB_A_STATUS": int(inputs.cab is Cab.A), "M_CAB_B_STATUS": int(inputs.cab is Cab.B)}
        yield Record.CAB_STATUS, cabs | {"Q_CAB_B": 1}
        controller = {"M_DIRECTION_CONTROLLER": _CONTROLLER[inputs.direction]}
        yield Record.DIRECTION_CONTROLLER, controller if is_open else None
        yield Record.TRACTION_STATUS, {"M_TRACTION_STATUS": int(inputs.traction)}
        yield Record.TRAIN_DATA_ENTRY_TYPE, {"M_TRAIN_DATA_ENTRY": _FLEXIBLE_ENTRY} if is_open else None

    def _on_change(self, record: Record, content: Values | None, subject: int = 0) -> None:
        if content is not None and content != self._states.get((record, subject)):
            self.emit(WriteRecord(record, content))
        self._states[record, subject] = content

    def note_mode_and_level(self) -> None:
        state = self.mode.current, self.level.choice, self.version.operated
        changed = state != self._general
        if changed or self.odometer.elapsed(self._general_us + _PERIOD_US):
            self._general, self._general_us = state, self.odometer.now_us
            self.odometer.wake_at(self._general_us + _PERIOD_US)
            self.emit(WriteRecord(Record.GENERAL))
        if changed:
            selected = {"NID_NTC": self.level.nid_ntc} if self.level.current is Level.NTC else None
            self._on_change(Record.NTC_SELECTED, selected)

    def note_changes(self, commands: TrainCommands, shown: Display, status: KernelStatus) -> None:
        self.note_mode_and_level()
        if self.train.inputs is not self._noted_inputs:
            self._noted_inputs = self.train.inputs
            self._note_inputs()
        outputs = (commands, shown, status.slippery, self.reversing.permitted, self.stm.status.sinfo)
        if outputs != self._noted_outputs:
            self._noted_outputs = outputs
            self._note_outputs(commands, shown, status)

    def _note_inputs(self) -> None:
        for record, content in self._inputs():
            self._on_change(record, content)
        isolated = [nid_stm for nid_stm in self.train.inputs.isolated_stms if nid_stm in range(256)]
        known = (subject for record, subject in self._states if record is Record.NATIONAL_SYSTEM_ISOLATION)
        for nid_stm in sorted({*self.installed_stms, *isolated, *known}):
            isolation = {"M_NATIONAL_SYSTEM_ISOLATION": int(nid_stm not in isolated)}
            self._on_change(Record.NATIONAL_SYSTEM_ISOLATION, isolation | {"NID_NTC": nid_stm}, nid_stm)

    def _note_outputs(self, commands: TrainCommands, shown: Display, status: KernelStatus) -> None:
        self._on_change(Record.EMERGENCY_BRAKE, {"M_BRAKE_COMMAND_STATE": int(commands.emergency_brake)})
        self._on_change(Record.SERVICE_BRAKE, {"M_BRAKE_COMMAND_STATE": int(commands.service_brake)})
        self._on_change(Record.TRACTION_CUT_OFF, {"M_TCO_COMMAND_STATE": int(commands.traction_cut_off)})
        self._on_change(Record.SPEED_AND_DISTANCE, display_records.speed_and_distance(shown))
        self._on_change(Record.DMI_SOUNDS, display_records.sounds(shown, self.stm.status.sinfo))
        self._on_change(Record.LOWEST_SUPERVISED_SPEED, display_records.lowest_supervised_speed(shown))
        self._on_change(Record.DMI_SYSTEM_STATUS, display_records.system_status(shown))
        braking = commands.emergency_brake or commands.service_brake
        further = {"ST01": braking, "ST02": status.slippery, "ST06": self.reversing.permitted}
        self._on_change(Record.DMI_SYMBOLS, display_records.symbols(shown, further))
