"""The end of the STM link that a case plays."""

from __future__ import annotations

from collections.abc import Sequence

from ertms.stm.connections import Connection, Party
from labcore.emulation.emulator import Emulator
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData, LinkOpen, LinkOrder, LinkRefusal, LinkVerb
from labcore.events.power import OnboardPower, StmPower


class ScriptedLink(Emulator):
    """Carries out orders, as far as the state of each connection allows."""

    listens: Sequence[type[Event]] = (LinkOrder, LinkOpen, LinkClose, StmPower, OnboardPower)

    def __init__(self, party: Party) -> None:
        self._party = party
        self._open: list[tuple[int, Connection]] = []

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case LinkOrder():
                return [self._obey(event)]
            case LinkOpen() if (event.nid_stm, event.connection) not in self._open:
                self._open.append((event.nid_stm, event.connection))
            case LinkClose() if (event.nid_stm, event.connection) in self._open:
                self._open.remove((event.nid_stm, event.connection))
            case StmPower(on=False) if self._party is Party.STM:
                return self._lose([link for link in self._open if link[0] == event.nid_stm])
            case OnboardPower(on=False) if self._party is Party.ONBOARD:
                return self._lose(self._open)
        return []

    def _lose(self, links: list[tuple[int, Connection]]) -> list[Event]:
        self._open = [link for link in self._open if link not in links]
        return [LinkClose(self._party, *link, final=False, reason="power off") for link in links]

    def _obey(self, order: LinkOrder) -> Event:
        link = (order.nid_stm, order.connection)
        if order.verb is LinkVerb.OPEN:
            if link in self._open:
                return LinkRefusal(*link, "the connection is already open")
            self._open.append(link)
            return LinkOpen(*link, order.safety_level, order.address)
        if link not in self._open and order.connection is not Connection.ODOMETER:
            return LinkRefusal(*link, "the connection is not open")
        if order.verb is LinkVerb.SEND:
            return LinkData(self._party, *link, order.data)
        self._open = [other for other in self._open if other != link]
        return LinkClose(self._party, *link, order.final)
