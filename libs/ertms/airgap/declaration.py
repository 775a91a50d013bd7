"""What a system version is declared with: packets, radio messages and who may send them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from enum import Flag, auto
from typing import NamedTuple, Self, TypeVar

from ertms.airgap.variables import L_PACKET, Q_DIR
from ertms.codec import Item, Length, PacketType, Repeat, Variable, When

PREFIX = "P"
TRACK_HEADER = (Q_DIR, Length(L_PACKET))  # 026 §7.3.3.2
TRAIN_HEADER = (Length(L_PACKET),)


class Sender(Flag):
    BALISE = auto()
    LOOP = auto()
    RBC = auto()
    RIU = auto()
    TRAIN = auto()
    TRACKSIDE = BALISE | LOOP | RBC | RIU


class Declaration(NamedTuple):
    packet_type: PacketType
    senders: Sender

    @property
    def number(self) -> int:
        return self.packet_type.number

    def content(self, *items: Item) -> Self:
        """Adds the rows of the packet's table that follow L_PACKET."""
        return self._replace(packet_type=self.packet_type.extended(items))


class RadioMessage(NamedTuple):
    number: int
    title: str
    clause: str
    variables: Sequence[Item] = ()
    """The variables after the standard header."""
    required: Sequence[Collection[int]] = ()
    """The packets that come first, in order. Each entry gives the numbers of which one must be there."""
    optional: Sequence[Collection[int]] = ()
    """The packets that may follow: a list for each kind of equipment that sends the message."""
    may_lack_lrbg: bool = False
    """Whether the header may end before NID_LRBG."""


class Dictionary(NamedTuple):
    """The packets and messages of one system version. `number` is its X."""

    number: int
    track_packets: Sequence[Declaration]
    train_packets: Sequence[Declaration]
    track_messages: Sequence[RadioMessage]
    train_messages: Sequence[RadioMessage]
    cover_marker: int
    """The packet that, if sent, is the first of its telegram."""
    since_minor_1: Collection[int] = ()
    """The packets that a telegram of version X.0 may not hold."""
    complements: Mapping[int, int] = {}
    """The packets that come only with another one."""


_Numbered = TypeVar("_Numbered", Declaration, RadioMessage)


def amended(
    older: Iterable[_Numbered], own: Iterable[_Numbered], without: Collection[int] = ()
) -> list[_Numbered]:
    """The packets or messages of a version, by number: those of another, with its own in their place."""
    by_number = {each.number: each for listed in (older, own) for each in listed}
    return [by_number[number] for number in sorted(by_number) if number not in without]


def track_packet(number: int, title: str, clause: str, senders: Sender) -> Declaration:
    """A packet from the trackside, with its header alone. `clause` is a clause of 026."""
    return Declaration(
        PacketType(number, f"{PREFIX}{number}", title, f"026 §{clause}", TRACK_HEADER), senders
    )


def train_packet(number: int, title: str, clause: str) -> Declaration:
    """A packet from the train, with its header alone. `clause` is a clause of 026."""
    packet_type = PacketType(number, f"{PREFIX}{number}", title, f"026 §{clause}", TRAIN_HEADER)
    return Declaration(packet_type, Sender.TRAIN)


def with_variables(items: Sequence[Item], variables: Mapping[str, Variable]) -> list[Item]:
    """The items, with each of these variables in place of the one of its name."""

    def changed(item: Item) -> Item:
        match item:
            case Variable() if item.name in variables:
                return variables[item.name].keyed(item.key)
            case When() | Repeat():
                return replace(item, items=with_variables(item.items, variables))
        return item

    return list(map(changed, items))


def redefined(declaration: Declaration, variables: Mapping[str, Variable]) -> Declaration:
    old = declaration.packet_type
    items = with_variables(old.layout.items, variables)
    return declaration._replace(packet_type=PacketType(old.number, old.name, old.title, old.clause, items))
