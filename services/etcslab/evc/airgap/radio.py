"""Messages from RBCs and radio infill units, and their consistency (026 §3.16.3)."""

from dataclasses import replace

from ertms import airgap
from ertms.codec import Bits, DecodeError, Message, Packet
from ertms.juridical import Record
from etcslab.evc.airgap.acceptance import TracksideMessage
from etcslab.evc.airgap.packets import BY_MESSAGE, BY_PACKET, PacketSplitter, applies
from etcslab.evc.airgap.session import Session
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.outputs import WriteRecord
from etcslab.evc.values.radio import STAMPS, TICK_US, RbcMessage, Send, SessionClosed, ToRbc
from etcslab.evc.values.trackside import Medium, Source, TracksideItem
from etcslab.evc.values.versions import HIGHEST_VERSION, SUPPORTED_VERSIONS
from labcore.events.trackside import RadioData, RadioEnd, RadioPeer

_SHORTENING_REQUEST, _INFILL_AUTHORITY = 9, 37  # NID_MESSAGE
_FROM_INFILL_UNIT = {24, 32, _INFILL_AUTHORITY, 39}  # 026 §8.5.3
_GENERAL, _GENERAL_FROM_INFILL_UNIT = 24, {44, 45, 143, 180, 254}  # 026 §8.4.4.4.1
_LONGEST_MESSAGE = 1023


def _may_send(peer: RadioPeer, message: Message) -> bool:
    number = message["NID_MESSAGE"]
    if not peer.infill:
        return "M_ACK" in message.values and number != _INFILL_AUTHORITY
    if number == _GENERAL:
        return all(
            each.number in _GENERAL_FROM_INFILL_UNIT or each.number not in BY_PACKET
            for each in message.packets
        )
    return number in _FROM_INFILL_UNIT


@part
class RadioReceiver:
    emit: Emit
    odometer: Odometer
    position: Position
    sessions: Sessions
    splitter: PacketSplitter

    def __post_init__(self) -> None:
        self.forget_sequences()

    def forget_sequences(self) -> None:
        self._last_stamps: dict[RadioPeer, int] = {}

    def forget_sequence(self, closed: SessionClosed) -> None:
        self._last_stamps.pop(closed.peer, None)

    def _record(self, peer: RadioPeer, data: bytes) -> None:
        record, key = (
            (Record.MESSAGE_FROM_RIU, "NID_RIU") if peer.infill else (Record.MESSAGE_FROM_RBC, "NID_RBC")
        )
        content = {"NID_C": peer.nid_c, key: peer.number, "DATA": Bits.from_bytes(data[:_LONGEST_MESSAGE])}
        self.emit(WriteRecord(record, content))

    def receive(self, event: RadioData) -> None:
        session = self.sessions.called(event.peer)
        if event.origin is not RadioEnd.RBC or not (session and session.connected):
            return
        self._record(session.peer, event.data)
        message = self._decode(event.data, session)
        if message is None:
            return
        if self._is_in_sequence(message["T_TRAIN"], session.peer):
            self.emit(RbcMessage(message, self._sent_us(message["T_TRAIN"]), session.peer))
        else:
            self.emit(ErrorFound(Error.RADIO_SEQUENCE, peer=session.peer))

    def _decode(self, data: bytes, session: Session) -> Message | None:
        newer = session.m_version > SUPPORTED_VERSIONS[HIGHEST_VERSION]  # 026 §3.17.3.11
        language = airgap.radio(session.version, skip_unknown=newer)
        if newer and data and data[0] not in language.frames:
            return None
        try:
            message = language.decode(data)
        except DecodeError:
            message = None
        if message and _may_send(session.peer, message) and not language.violations(message):
            return message
        self.emit(ErrorFound(Error.RADIO_CONSISTENCY, peer=session.peer))
        return None

    def _is_in_sequence(self, stamp: int, peer: RadioPeer) -> bool:
        """026 §3.16.3.3.3."""
        last = self._last_stamps.get(peer)
        if stamp == STAMPS:
            return last is None
        if last is not None and not 0 < (stamp - last) % STAMPS < STAMPS // 2:
            return False
        self._last_stamps[peer] = stamp
        return True

    def _sent_us(self, stamp: int) -> int:
        now_us = self.odometer.now_us
        age = (now_us // TICK_US - stamp) % STAMPS
        return now_us - age * TICK_US if age < STAMPS // 2 and stamp != STAMPS else now_us

    def pass_on(self, received: RbcMessage) -> None:
        """Only a message within a session is acknowledged (026 §3.16.3.5.1) and evaluated."""
        if (session := self.sessions.find(received.peer)) and session.established:
            if received.message["M_ACK"]:
                self.emit(
                    Send(
                        ToRbc.ACKNOWLEDGEMENT, {"T_TRAIN_REF": received.message["T_TRAIN"]}, to=received.peer
                    )
                )
            self.emit(
                TracksideMessage(self._items(received.message, self._source(received, session.version)))
            )

    def _source(self, received: RbcMessage, version: int) -> Source:
        message, identity = received.message, received.message["NID_LRBG"]
        facing = self.position.facing(self.odometer.running_direction)
        medium = Medium.RADIO_INFILL if received.peer.infill else Medium.RADIO
        source = Source(medium, version, received.sent_us, identity >> 14, facing, None, peer=received.peer)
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
