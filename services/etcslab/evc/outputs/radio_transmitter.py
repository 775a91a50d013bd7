"""Encodes each message for the RBC, with its position report (026 §8.4.4.7)."""

from ertms import airgap
from ertms.codec import Bits, Message, Packet
from ertms.juridical import Record
from ertms.modes import Level
from etcslab.evc.airgap.to_version_1 import for_version_1
from etcslab.evc.stored.driver_data import DriverData, running_number_digits
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.train_integrity import TrainIntegrity
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import Output, WriteRecord
from etcslab.evc.values.radio import PositionReported, ToRbc, Transmit
from etcslab.evc.values.trackside import KMH_PER_STEP
from labcore.events.trackside import RadioData, RadioEnd

_HIGHEST_V_TRAIN = 120
_WITHOUT_POSITION = {  # 026 §8.4.4.7.2
    ToRbc.ACKNOWLEDGEMENT,
    ToRbc.NO_COMPATIBLE_VERSION,
    ToRbc.INITIATION,
    ToRbc.TERMINATION,
    ToRbc.SESSION_ESTABLISHED,
}


@part
class RadioTransmitter:
    emit: Emit
    nid_engine: int
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    position: Position
    integrity: TrainIntegrity
    data: DriverData

    def _position_report(self) -> Packet:
        """Packet 0, or packet 1 where the LRBG has no orientation."""
        values = self.position.report_values() | {
            **self.integrity.report_values(),
            "V_TRAIN": min(round(self.odometer.speed_kmh) // KMH_PER_STEP, _HIGHEST_V_TRAIN),
            "M_MODE": self.mode.current.value,
            "M_LEVEL": self.level.current.value,
        }
        if self.level.current is Level.NTC:
            values["NID_NTC"] = self.level.nid_ntc
        return Packet(int("NID_PRVLRBG" in values), values)

    def transmit(self, order: Transmit) -> None:
        message, packets = order.message, list(order.message.packets)
        if message.kind not in _WITHOUT_POSITION:
            packets.insert(0, self._position_report())
            self.emit(PositionReported())
        header = {"NID_MESSAGE": message.kind.value, "T_TRAIN": order.stamp, "NID_ENGINE": self.nid_engine}
        whole = Message(header | message.values, packets)
        data = airgap.radio(order.version).encode(self._translated(whole) if order.version == 1 else whole)
        self.emit(Output(RadioData(RadioEnd.TRAIN, data, order.called)))
        peer = order.peer
        record, key = (
            (Record.MESSAGE_TO_RIU, "NID_RIU") if peer.infill else (Record.MESSAGE_TO_RBC, "NID_RBC")
        )
        self.emit(WriteRecord(record, {"NID_C": peer.nid_c, key: peer.number, "DATA": Bits.from_bytes(data)}))

    def _translated(self, message: Message) -> Message:
        return for_version_1(message, running_number_digits(self.data.running_number))
