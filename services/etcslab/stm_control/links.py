"""The on-board's ends of the point-to-point connections, and their version check, 035 §7.1."""

from __future__ import annotations

from dataclasses import dataclass, field

from ertms import stm
from ertms.codec import DecodeError, EncodeError, Message, Packet
from ertms.stm.connections import DMI_CHANNELS, Connection, Party
from ertms.stm.variables import NID_STMSTATE
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData
from labcore.labfile.options import OnboardOptions

MAJOR_VERSIONS = {2: 3, 3: 4}
"""The FFFIS STM version X.0 of each baseline, 035 §16.3.1.1."""
MAX_STMS = 8  # 059 §4.1.1.3
MAX_MESSAGE_BYTES = 238  # 058 §8.1.9
SHARED_MESSAGE_BYTES = 232
"""The bytes that a telegram holds at SL4. Packets share a message only up to this."""
VERSION = 1


def version_packet(baseline: int) -> Packet:
    return Packet(VERSION, {"N_VERMAJOR": MAJOR_VERSIONS[baseline], "N_VERMINOR": 0})


@dataclass(slots=True, eq=False)
class Link:
    nid_stm: int
    connection: Connection
    established: bool = False
    reported: int | None = None
    """The last NID_STMSTATE that came on it."""
    told: dict[int, Packet] = field(default_factory=dict)
    """The last packet of each number that went out on it."""


class Links:
    version_alone = True
    leaves_finally = False
    """How it closes in the modes that give the STMs no access, 035 §5.3.1.2."""

    def __init__(self, options: OnboardOptions) -> None:
        self.baseline = options.baseline
        self.language = stm.language(options.baseline)
        self.absent = {Connection.ODOMETER, *DMI_CHANNELS[options.dmi_channels :]}
        self.absent |= set() if options.juridical_data else {Connection.JD}
        self._links: dict[tuple[int, Connection], Link] = {}
        self._barred: set[tuple[int, Connection]] = set()
        self._outputs: list[Event] = []
        self._waiting: dict[Link, list[Packet]] = {}

    def find(self, nid_stm: int, connection: Connection) -> Link | None:
        return self._links.get((nid_stm, connection))

    def established(self, nid_stm: int, connection: Connection) -> Link | None:
        link = self.find(nid_stm, connection)
        return link if link and link.established else None

    def all(self) -> list[Link]:
        return list(self._links.values())

    def open(self, nid_stm: int, connection: Connection) -> None:
        """A function that the on-board does not have gives no answer."""
        if connection in self.absent:
            return
        link = Link(nid_stm, connection)
        others = {other for other, _ in self._links} - {nid_stm}
        if (nid_stm, connection) in self._barred:  # 035 §10.3.3.7
            self.close(link, "closed finally before", final=True)
        elif len(others) >= MAX_STMS:
            self.close(link, "too many STMs", final=False)
        else:
            self._links[nid_stm, connection] = link

    def close(self, link: Link, reason: str, *, final: bool) -> None:
        self._flush(link)
        self.remove(link, final=final)
        self._outputs.append(LinkClose(Party.ONBOARD, link.nid_stm, link.connection, final, reason))

    def remove(self, link: Link, *, final: bool) -> None:
        self._links.pop((link.nid_stm, link.connection), None)
        if final:
            self._barred.add((link.nid_stm, link.connection))

    def compatible(self, version: Packet) -> bool:
        """035 §7.1.2.2."""
        return bool(version["N_VERMAJOR"] == MAJOR_VERSIONS[self.baseline])

    def confirm(self, link: Link) -> None:
        link.established = True
        self.send(link, version_packet(self.baseline))
        if self.version_alone:
            self._flush(link)

    def read(self, event: LinkData) -> list[Packet]:
        """The packets of a message.

        What is unreadable, misaddressed or misrouted is dropped, since the standard names no reaction.
        """
        try:
            message = self.language.decode(event.data)
        except DecodeError:
            return []
        report = message.find(15)
        # A request to connect from a state that does not exist, 058 §6.1.2.13.
        spare = message.find(VERSION) and report and NID_STMSTATE.is_spare(report["NID_STMSTATE"])
        if spare or message["NID_STM"] != event.nid_stm:
            return []
        return [
            packet
            for packet in message.packets
            if (rule := stm.packet_rule(packet.number, self.baseline))
            and Party.STM in rule.senders
            and event.connection in rule.connections
        ]

    def fits(self, packets: list[Packet]) -> bool:
        most = SHARED_MESSAGE_BYTES if len(packets) > 1 else MAX_MESSAGE_BYTES
        try:
            return len(self.language.encode(Message({"NID_STM": 0}, packets))) <= most
        except EncodeError:
            return False

    def send(self, link: Link, packet: Packet) -> None:
        """Queues a packet.

        What one input causes on one connection goes in one message, as far as 058 §6.1.4.11 allows.
        """
        waiting = self._waiting.get(link)
        if waiting and (
            any(each.number == packet.number for each in waiting) or not self.fits([*waiting, packet])
        ):
            self._flush(link)
        self._waiting.setdefault(link, []).append(packet)
        link.told[packet.number] = packet

    def ordered(self, packets: list[Packet]) -> list[Packet]:
        return packets

    def grouped(self, packets: list[Packet]) -> list[list[Packet]]:
        """The packets of each message."""
        return [packets]

    def _flush(self, link: Link) -> None:
        waiting = self._waiting.pop(link, None)
        for packets in self.grouped(self.ordered(waiting)) if waiting else ():
            data = self.language.encode(Message({"NID_STM": link.nid_stm}, packets))
            self._outputs.append(LinkData(Party.ONBOARD, link.nid_stm, link.connection, data))

    def take_outputs(self) -> list[Event]:
        for link in list(self._waiting):
            self._flush(link)
        outputs, self._outputs = self._outputs, []
        return outputs
