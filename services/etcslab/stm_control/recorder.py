"""The STM INFORMATION records, at the events of 027 §4.3.1.1. They carry the data of 035 §14 too."""

from collections.abc import Iterable

from ertms import stm
from ertms.codec import Bits, Packet
from ertms.juridical.variables import RECORDED_STM_PACKETS
from ertms.safe_link.codes import Reason
from ertms.stm.connections import Party
from labcore.events import Event
from labcore.events.display import DisplayObject, ObjectKind
from labcore.events.ntc import NtcRecord

DISCONNECTION, STATUS_MESSAGE, PACKET = range(3)
"""NID_STMEVENT."""
STATUS_BITS = {
    ObjectKind.STM_BRAKE_DEMAND: 1,
    ObjectKind.STM_NEEDS_DATA: 2,
    ObjectKind.STM_FAILED: 4,
    ObjectKind.STM_NOT_AVAILABLE: 8,
}
STATE_REPORT, SUPERVISION = 15, 43


class Recorder:
    def __init__(self, baseline: int) -> None:
        self._packets = stm.language(baseline).frames[0].packets
        self._last: dict[tuple[int, int], dict[str, object]] = {}
        self._messages: dict[int, int] = {}
        self._records: list[Event] = []

    def _record(self, nid_stm: int, event: int, packet: bytes = b"", **variables: int) -> None:
        self._records.append(
            NtcRecord((("NID_STMX", nid_stm), ("NID_STMEVENT", event), *variables.items()), packet)
        )

    def packet(self, nid_stm: int, packet: Packet) -> None:
        if packet.number not in RECORDED_STM_PACKETS:
            return
        if packet.number in (STATE_REPORT, SUPERVISION):
            values = packet.values | {"D_TARGET": None}
            if self._last.get((nid_stm, packet.number)) == values:
                return
            self._last[nid_stm, packet.number] = values
        self._record(
            nid_stm, PACKET, Bits(*self._packets.write(packet)).to_bytes(), NID_STMPACKET=packet.number
        )

    def connection(self, nid_stm: int) -> None:
        self._last.pop((nid_stm, STATE_REPORT), None)

    def disconnection(self, nid_stm: int, origin: Party, final: bool, lost: bool) -> None:
        self._record(
            nid_stm,
            DISCONNECTION,
            M_DISCSENDER=int(origin is Party.ONBOARD),
            M_DISCTYPE=int(not final),
            M_DISCREASON=int(Reason.OTHER_LINK_ERROR if lost else Reason.REQUESTED),
        )

    def shown(self, objects: Iterable[DisplayObject]) -> None:
        messages = dict.fromkeys(self._messages, 0)
        for each in objects:
            if each.kind in STATUS_BITS and each.nid_stm is not None:
                messages[each.nid_stm] = messages.get(each.nid_stm, 0) | STATUS_BITS[each.kind]
        for nid_stm, bits in messages.items():
            if bits != self._messages.get(nid_stm, 0):
                self._record(nid_stm, STATUS_MESSAGE, STM_SYSTEM_STATUS_MESSAGE=bits)
        self._messages = messages

    def take_outputs(self) -> list[Event]:
        records, self._records = self._records, []
        return records
