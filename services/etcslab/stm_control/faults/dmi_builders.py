"""The ways to make a faulty DMI Function."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Any

from ertms.codec import Packet, Values
from etcslab.stm_control.appearance import Appearance
from etcslab.stm_control.controller import reference
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.faults.builders import with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.panel import CONTROLS
from etcslab.stm_control.peer import Stm
from labcore.emulation.emulator import Factory
from labcore.events.display import DisplayObject, ObjectKind
from labcore.labfile.dmi import Layout, Technology

Changes = dict[str, Any]
_ITERATIONS = {number: names[1] for number, names in CONTROLS.items()} | {46: "sounds"}


def misreading(number: int, change: Callable[[Packet, list[Packet]], list[Packet]]) -> Factory:
    """`change` is given a request and the earlier ones of its kind, and gives those that are acted on."""

    class Misreading(DmiObjects):
        _earlier: tuple[Packet, ...] = ()

        def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
            if packet.number != number:
                return super().receive(stm, link, packet)
            for each in change(packet, list(self._earlier)):
                super().receive(stm, link, each)
            self._earlier += (packet,)
            return None

    return with_part(Misreading)


def mistaking(number: int, change: Callable[[Values], Values]) -> Factory:
    """`change` gives the wrong values of a request from the true ones, or those of each of its iterations."""

    def mistaken(packet: Packet, earlier: list[Packet]) -> list[Packet]:
        if key := _ITERATIONS.get(number):
            return [Packet(number, {key: [each | change(each) for each in packet[key]]})]
        return [Packet(number, packet.values | change(packet.values))]

    return misreading(number, mistaken)


def reading_at_most(number: int, count: int) -> Factory:
    key = _ITERATIONS[number]
    return misreading(number, lambda packet, _: [Packet(number, {key: packet[key][:count]})])


def drawing(
    kind: ObjectKind, change: Callable[[Any, Layout], Changes], *, unified: bool | None = None
) -> Factory:
    """`change` gives the wrong properties of an object. `unified` confines the fault to one service."""

    class Misdrawn(Appearance):
        def _drawn(self, shown: Any) -> Any:
            if shown is None or shown.kind is not kind or unified not in (None, self.layout.unified):
                return shown
            return replace(shown, **change(shown, self.layout))

        def control(self, *request: Any) -> Any:
            return self._drawn(super().control(*request))

        def text(self, packet: Packet, serial: int) -> Any:
            return self._drawn(super().text(packet, serial))

        def supervision(self, packet: Packet) -> Any:
            return self._drawn(super().supervision(packet))

        def sound(self, item: Values, value: str, serial: int) -> tuple[DisplayObject, int] | None:
            heard = super().sound(item, value, serial)
            return heard and (self._drawn(heard[0]), heard[1])

    return with_part(Misdrawn)


def dropping(number: int) -> Factory:
    """Does not store the requests of this kind that are made in HS."""

    class Dropping(DmiObjects):
        def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
            if stm.active or packet.number != number:
                super().receive(stm, link, packet)

    return with_part(Dropping)


def laid_out(change: Callable[[Layout], Changes]) -> Factory:
    """`change` gives the wrong attributes of each customised layout."""

    class Mislaid(DmiObjects):
        def __init__(self, onboard: Onboard) -> None:
            super().__init__(onboard)
            for nid_stm, layout in self._layouts.items():
                self._layouts[nid_stm] = wrong = copy(layout)
                vars(wrong).update({} if layout.unified else change(layout))

    return with_part(Mislaid)


def only_with(technology: Technology, faulty: Factory) -> Factory:
    return lambda setup: (faulty if setup.onboard.dmi_technology == technology else reference)(setup)
