"""A packet of the STM language: its layout, and who may send it, where and when."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ertms.codec import Item, Length, PacketType
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from ertms.stm.variables import L_PACKET

PREFIX = "STM-"
PACKET_HEADER = (Length(L_PACKET),)


@dataclass(frozen=True)
class PacketRule:
    senders: frozenset[Party]
    connections: frozenset[Connection]
    states: frozenset[StmState]
    """The states of the STM in which the packet may be sent, by either party."""
    clause: str
    unconfirmed: str = ""
    """Why the layout is in doubt, if it is."""


class Route(NamedTuple):
    senders: frozenset[Party]
    connections: frozenset[Connection]


class Declaration(NamedTuple):
    packet_type: PacketType
    rule: PacketRule

    def content(self, *items: Item) -> Declaration:
        """Adds the rows of the packet's table that follow L_PACKET."""
        return self._replace(packet_type=self.packet_type.extended(items))


def to_stm(*connections: Connection) -> Route:
    return Route(frozenset({Party.ONBOARD}), frozenset(connections))


def from_stm(*connections: Connection) -> Route:
    return Route(frozenset({Party.STM}), frozenset(connections))


POINT_TO_POINT = frozenset(Connection) - {Connection.ODOMETER}
POWERED = frozenset(StmState) - {StmState.NP}
WORKING = POWERED - {StmState.FA}


def packet(
    number: int,
    title: str,
    clause: str,
    route: Route,
    states: Iterable[StmState],
    *,
    unconfirmed: str = "",
) -> Declaration:
    """A packet with its header alone."""
    return Declaration(
        PacketType(number, f"{PREFIX}{number}", title, clause, PACKET_HEADER),
        PacketRule(route.senders, route.connections, frozenset(states), clause, unconfirmed),
    )
