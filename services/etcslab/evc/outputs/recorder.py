"""Writes the juridical records, each with the common header (027 §4.2)."""

from datetime import UTC, datetime, timedelta

from ertms import juridical
from ertms.codec import Bits, Message, Values
from ertms.juridical import Record
from ertms.juridical.brakes import recorded_brakes
from ertms.juridical.variables import M_DRIVERACTIONS
from ertms.modes import Mode
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.stored.driver_data import DriverData, train_data_values
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.outputs import Output, RecordDriverAction, WriteRecord
from etcslab.evc.values.versions import SUPPORTED_VERSIONS
from labcore.events.ntc import NtcRecord
from labcore.events.train import JuridicalRecord

_TTS_US = 50_000
_STANDSTILL, _HIGHEST_SPEED_KMH = 1023, 600
_DRIVER_ID_BYTES = 16
_ACTIONS = {name: value for value, name in M_DRIVERACTIONS.names.items()}
_L_PACKET_END = 21


@part
class Recorder:
    emit: Emit
    nid_engine: int
    epoch_s: int
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    stm: StmStatus
    level: StoredLevel
    data: DriverData
    position: Position
    sessions: Sessions
    version: SystemVersion

    def _header(self) -> Values:
        odometer, data = self.odometer, self.data
        now = datetime.fromtimestamp(self.epoch_s, UTC) + timedelta(microseconds=odometer.now_us)
        driver_id = data.driver_id.encode("latin-1") if data.driver_id_valid else b"?" * _DRIVER_ID_BYTES
        speed_kmh = min(round(odometer.speed_kmh), _HIGHEST_SPEED_KMH)
        return self.position.report_values() | {
            "YEAR": now.year % 100,
            "MONTH": now.month,
            "DAY": now.day,
            "HOUR": now.hour,
            "MINUTES": now.minute,
            "SECONDS": now.second,
            "TTS": now.microsecond // _TTS_US,
            "V_TRAIN": _STANDSTILL if odometer.standstill else speed_kmh,
            "DRIVER_ID": int.from_bytes(driver_id.ljust(_DRIVER_ID_BYTES, b"\0")),
            "NID_ENGINE": self.nid_engine,
            "M_VERSION": SUPPORTED_VERSIONS[self.version.operated],
            "M_LEVEL": int(self.level.current),
            "M_MODE": int(self.mode.current),
        }

    def write(self, record: Record, **content: object) -> None:
        if self.train.powered and self.mode.current is not Mode.NP:
            message = Message({"NID_MESSAGE": record.value} | self._header() | content)
            self.emit(Output(JuridicalRecord(juridical.language().encode(message))))

    def take(self, order: WriteRecord) -> None:
        self.write(order.record, **order.content)

    def note_driver_action(self, action: RecordDriverAction) -> None:
        self.write(Record.DRIVER_ACTION, M_DRIVERACTIONS=_ACTIONS[action.name])

    def note_train_data(self) -> None:
        values = train_data_values(self.data.train_data, self.stm.status)
        self.write(Record.TRAIN_DATA, **values, **recorded_brakes(self.data.train))

    def note_error(self, found: ErrorFound) -> None:
        if found.error is Error.SAFETY_CRITICAL:
            self.write(Record.SAFETY_CRITICAL_FAULT)
        elif found.group is None:
            peer = found.peer or self.sessions.supervising
            if not peer.infill:  # 027 §4.2.4.13
                self.write(Record.RADIO_ERROR, NID_C=peer.nid_c, NID_RBC=peer.number, M_ERROR=found.error)
        else:
            nid_c, nid_bg = divmod(found.group, 2**14)
            self.write(Record.BALISE_GROUP_ERROR, NID_C=nid_c, NID_ERRORBG=nid_bg, M_ERROR=found.error)

    def note_stm_information(self, record: NtcRecord) -> None:
        """The record takes the packet from its L_PACKET on, and without the padding."""
        whole = Bits.from_bytes(record.packet)
        declared = whole.value >> max(whole.length - _L_PACKET_END, 0) & (2**13 - 1)
        length = max(min(declared, whole.length) - 8, 0)
        data = Bits(whole.value >> max(whole.length - 8 - length, 0) & (2**length - 1), length)
        self.write(Record.STM_INFORMATION, **dict(record.variables), DATA=data)
