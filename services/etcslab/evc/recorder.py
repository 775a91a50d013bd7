"""The juridical records, at the events of 027 §4.3.1.1."""

from collections.abc import Hashable, Iterator
from datetime import UTC, datetime, timedelta

from ertms import juridical
from ertms.codec import Bits, Message, Values
from ertms.juridical import Record
from ertms.juridical.variables import M_DRIVERACTIONS
from ertms.modes import Level, Mode
from etcslab.evc import display_records
from etcslab.evc.data import train_data_values
from etcslab.evc.national import SUPPORTED_VERSIONS
from etcslab.evc.part import Part
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Display
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcRecord
from labcore.events.train import Cab, Direction, JuridicalRecord, TrainCommands

_PERIOD_US = 5 * SECOND_US
_TTS_US = 50_000
_STANDSTILL, _HIGHEST_SPEED_KMH = 1023, 600
_DRIVER_ID_BYTES = 16
_ACTIONS = {name: value for value, name in M_DRIVERACTIONS.names.items()}
_CONTROLLER = {Direction.NEUTRAL: 0, Direction.BACKWARD: 1, Direction.FORWARD: 2}
_NO_COLD_MOVEMENT_DETECTION, _FLEXIBLE_ENTRY = 2, 1
_L_PACKET_END = 21

# fmt: off
_INTERFACES = {
    "Q_SERVICEBRAKEINTERFACE": 1, "Q_SERVICEBRAKEFEEDBACK": 0, "M_REGENERATIVEBRAKE": 0,
    "M_EDDYCURRENTBRAKE": 0, "M_MAGNETICSHOEBRAKE": 0, "M_ELECTROPNEUMATICBRAKE": 0,
    "Q_SPECADDBRAKEINDADH": 0, "Q_TRACTIONCUTOFFINTERFACE": 1,
}
_BRAKES = {  # The times that the STMs are told too. The lab's train has no special brakes.
    "T_TRACTION_CUT_OFF": 100, "M_BRAKE_POSITION": 0, "M_NOM_ROT_MASS": 16, "Q_BRAKE_CAPT_TYPE": 0,
    "lambda_configurations": [{"M_BRAKE_LAMBDA_CONF": 0, "T_BRAKE_SERVICE": 80, "T_BRAKE_SERVICE_2": 80}],
}
# fmt: on


class Recorder(Part):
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
            (Record.DMI_SYSTEM_STATUS, 0): display_records.system_status(Display()),
            (Record.DMI_SYMBOLS, 0): display_records.symbols(Display(), {}),
        }

    def _header(self) -> Values:
        k = self.kernel
        now = datetime.fromtimestamp(k.setup.epoch_s, UTC) + timedelta(microseconds=k.odometer.now_us)
        driver_id = k.data.driver_id.encode("latin-1") if k.data.driver_id_valid else b"?" * _DRIVER_ID_BYTES
        return k.position.values() | {
            "YEAR": now.year % 100,
            "MONTH": now.month,
            "DAY": now.day,
            "HOUR": now.hour,
            "MINUTES": now.minute,
            "SECONDS": now.second,
            "TTS": now.microsecond // _TTS_US,
            "V_TRAIN": _STANDSTILL
            if k.odometer.standstill
            else min(round(k.odometer.speed_kmh), _HIGHEST_SPEED_KMH),
            "DRIVER_ID": int.from_bytes(driver_id.ljust(_DRIVER_ID_BYTES, b"\0")),
            "NID_ENGINE": k.setup.onboard.nid_engine,
            "M_VERSION": SUPPORTED_VERSIONS[k.national.version],
            "M_LEVEL": k.levels.level.value,
            "M_MODE": k.mode.value,
        }

    def write(self, record: Record, **content: object) -> None:
        k = self.kernel
        if k.powered and k.mode is not Mode.NP:
            message = Message({"NID_MESSAGE": record.value} | self._header() | content)
            k.outputs.append(JuridicalRecord(juridical.language().encode(message)))

    def driver_action(self, name: str) -> None:
        self.write(Record.DRIVER_ACTION, M_DRIVERACTIONS=_ACTIONS[name])

    def train_data(self) -> None:
        train = self.kernel.data.train_data
        values = train_data_values(train, self.kernel.ntc.status) | _BRAKES
        self.write(Record.TRAIN_DATA, **values, M_BRAKE_PERCENTAGE=train.brake_percentage)

    def stm_information(self, record: NtcRecord) -> None:
        """The record takes the packet from its L_PACKET on, and without the padding."""
        whole = Bits.from_bytes(record.packet)
        declared = whole.value >> max(whole.length - _L_PACKET_END, 0) & (2**13 - 1)
        length = max(min(declared, whole.length) - 8, 0)
        data = Bits(whole.value >> max(whole.length - 8 - length, 0) & (2**length - 1), length)
        self.write(Record.STM_INFORMATION, **dict(record.variables), DATA=data)

    def _inputs(self) -> Iterator[tuple[Record, Values | None]]:
        inputs, is_open = self.kernel.inputs, self.kernel.desk_open
        yield Record.COLD_MOVEMENT, {"M_COLD_MVT": _NO_COLD_MOVEMENT_DETECTION}
        yield Record.BRAKE_AND_TRACTION_INTERFACE, _INTERFACES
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
            self.write(record, **content)
        self._states[record, subject] = content

    def note_mode_and_level(self) -> None:
        k = self.kernel
        state = k.mode, k.levels.choice, k.national.version
        while state != self._general or k.odometer.elapsed(self._general_us + _PERIOD_US):
            self._general, self._general_us = state, k.odometer.now_us
            self.write(Record.GENERAL)
        self._on_change(
            Record.NTC_SELECTED, {"NID_NTC": k.levels.nid_ntc} if k.levels.level is Level.NTC else None
        )

    def note_changes(self, commands: TrainCommands, shown: Display, status: KernelStatus) -> None:
        k = self.kernel
        self.note_mode_and_level()
        if k.inputs is not self._noted_inputs:
            self._noted_inputs = k.inputs
            self._note_inputs()
        outputs = (commands, shown, status.slippery, k.reversing.permitted)
        if outputs != self._noted_outputs:
            self._noted_outputs = outputs
            self._note_outputs(commands, shown, status)

    def _note_inputs(self) -> None:
        k = self.kernel
        for record, content in self._inputs():
            self._on_change(record, content)
        isolated = [nid_stm for nid_stm in k.inputs.isolated_stms if nid_stm in range(256)]
        known = (subject for record, subject in self._states if record is Record.NATIONAL_SYSTEM_ISOLATION)
        for nid_stm in sorted({*k.setup.onboard.installed_stms, *isolated, *known}):
            isolation = {"M_NATIONAL_SYSTEM_ISOLATION": int(nid_stm not in isolated)}
            self._on_change(Record.NATIONAL_SYSTEM_ISOLATION, isolation | {"NID_NTC": nid_stm}, nid_stm)

    def _note_outputs(self, commands: TrainCommands, shown: Display, status: KernelStatus) -> None:
        k = self.kernel
        self._on_change(Record.EMERGENCY_BRAKE, {"M_BRAKE_COMMAND_STATE": int(commands.emergency_brake)})
        self._on_change(Record.SERVICE_BRAKE, {"M_BRAKE_COMMAND_STATE": int(commands.service_brake)})
        self._on_change(Record.TRACTION_CUT_OFF, {"M_TCO_COMMAND_STATE": int(commands.traction_cut_off)})
        self._on_change(Record.SPEED_AND_DISTANCE, display_records.speed_and_distance(shown))
        self._on_change(Record.DMI_SYSTEM_STATUS, display_records.system_status(shown))
        braking = commands.emergency_brake or commands.service_brake
        further = {"ST01": braking, "ST02": status.slippery, "ST06": k.reversing.permitted}
        self._on_change(Record.DMI_SYMBOLS, display_records.symbols(shown, further))
