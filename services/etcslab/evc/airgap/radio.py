"""Messages from the RBC, and their consistency (026 §3.16.3)."""

from dataclasses import replace

from ertms import airgap
from ertms.codec import Bits, DecodeError, Message, Packet
from ertms.juridical import Record
from etcslab.evc.airgap.acceptance import TracksideMessage
from etcslab.evc.airgap.packets import BY_MESSAGE, PacketSplitter, applies
from etcslab.evc.airgap.session import Session
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.outputs import WriteRecord
from etcslab.evc.values.radio import STAMPS, TICK_US, RbcMessage, Send, ToRbc
from etcslab.evc.values.trackside import Medium, Source, TracksideItem
from etcslab.evc.values.versions import RADIO_VERSION, SUPPORTED_VERSIONS
from labcore.events.trackside import RadioData, RadioEnd

_SHORTENING_REQUEST, _INFILL_AUTHORITY = 9, 37  # NID_MESSAGE
_LONGEST_MESSAGE = 1023


@part
class RadioReceiver:
    emit: Emit
    odometer: Odometer
    position: Position
    session: Session
    splitter: PacketSplitter

    def __post_init__(self) -> None:
        self.forget_sequence()

    def forget_sequence(self) -> None:
        self._last_stamp: int | None = None

    def receive(self, event: RadioData) -> None:
        if event.origin is not RadioEnd.RBC or not self.session.connected:
            return
        data = Bits.from_bytes(event.data[:_LONGEST_MESSAGE])
        self.emit(WriteRecord(Record.MESSAGE_FROM_RBC, self.session.identity | {"DATA": data}))
        message = self._decode(event.data)
        if message is None:
            return
        if self._is_in_sequence(message["T_TRAIN"]):
            self.emit(RbcMessage(message, self._sent_us(message["T_TRAIN"])))
        else:
            self.emit(ErrorFound(Error.RADIO_SEQUENCE))

    def _decode(self, data: bytes) -> Message | None:
        newer = self.session.rbc_m_version > SUPPORTED_VERSIONS[RADIO_VERSION]  # 026 §3.17.3.11
        language = airgap.radio(RADIO_VERSION, skip_unknown=newer)
        if newer and data and data[0] not in language.frames:
            return None
        try:
            message = language.decode(data)
        except DecodeError:
            message = None
        from_rbc = message and "M_ACK" in message.values and message["NID_MESSAGE"] != _INFILL_AUTHORITY
        if message and from_rbc and not language.violations(message):
            return message
        self.emit(ErrorFound(Error.RADIO_CONSISTENCY))
        return None

    def _is_in_sequence(self, stamp: int) -> bool:
        """026 §3.16.3.3.3."""
        if stamp == STAMPS:
            return self._last_stamp is None
        if self._last_stamp is not None and not 0 < (stamp - self._last_stamp) % STAMPS < STAMPS // 2:
            return False
        self._last_stamp = stamp
        return True

    def _sent_us(self, stamp: int) -> int:
        now_us = self.odometer.now_us
        age = (now_us // TICK_US - stamp) % STAMPS
        return now_us - age * TICK_US if age < STAMPS // 2 and stamp != STAMPS else now_us

    def pass_on(self, received: RbcMessage) -> None:
        """Only a message within a session is acknowledged (026 §3.16.3.5.1) and evaluated."""
        if self.session.established:
            if received.message["M_ACK"]:
                self.emit(Send(ToRbc.ACKNOWLEDGEMENT, {"T_TRAIN_REF": received.message["T_TRAIN"]}))
            self.emit(TracksideMessage(self._items(received.message, self._source(received))))

    def _source(self, received: RbcMessage) -> Source:
        message, identity = received.message, received.message["NID_LRBG"]
        facing = self.position.facing(self.odometer.running_direction)
        source = Source(Medium.RADIO, RADIO_VERSION, received.sent_us, identity >> 14, facing, None)
        group = self.position.find(identity) if self.position.valid else None
        if group is None:
            return source
        shift_mm = (
            airgap.distance_mm(message["D_REF"], message["Q_SCALE"]) if "D_REF" in message.values else 0
        )
        if shift_mm and group.nominal is None:
            return source
        track_mm = group.track_mm + shift_mm * (group.nominal or 0)  # 026 §3.6.3.2.5
        return replace(source, nominal=group.nominal, group=group, origin_mm=facing * track_mm)

    def _items(self, message: Message, source: Source) -> list[TracksideItem]:
        number, items = message["NID_MESSAGE"], self.splitter.items([message.packets], source)
        if number == _SHORTENING_REQUEST:
            stamp = {"T_TRAIN": message["T_TRAIN"]}
            return [replace(each, kind=Kind.SHORTENING_REQUEST, values=each.values | stamp) for each in items]
        if number in BY_MESSAGE and applies(Packet(number, message.values), source):
            packets = {each.number: each for each in message.packets if applies(each, source)}
            items.append(TracksideItem(BY_MESSAGE[number], message.values, source, packets))
        return items
