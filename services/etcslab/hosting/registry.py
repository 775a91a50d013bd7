"""The services, found by name so that none of them is loaded before it is needed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ertms.stm.connections import Party
from labcore.emulation.emulator import Fault, Service
from labcore.emulation.liberties import RANDOM, Liberty, drawn
from labcore.files.mistakes import Mistake, Place, suggest

if TYPE_CHECKING:
    from labcore.labfile.lab import Lab

SERVICES = ("balise", "dmi", "evc", "rbc", "stm", "stm_control", "train")
"""The emulators."""
RELEASE_S = 10.0
"""How long an adapter that is to end may take to let go of its equipment."""
ADAPTERS = ("profibus_adapter", "test_adaptor")
"""The services that do I/O."""
DEVICE = {Party.ONBOARD: ("evc", "stm_control", "dmi"), Party.STM: ("stm",), Party.RBC: ("rbc",)}
"""The services that are the reference device."""
SCRIPTED = {Party.ONBOARD: "stm", Party.STM: "stm_control", Party.RBC: "evc"}
"""The service that plays the device's peer."""
SURROUNDINGS = {Party.ONBOARD: ("train", "balise", "rbc"), Party.STM: ("train",), Party.RBC: ()}


def services_for(side: Party) -> tuple[str, ...]:
    return (*DEVICE[side], SCRIPTED[side], *SURROUNDINGS[side])


@cache
def service(name: str) -> Service:
    found: Service = import_module(f"etcslab.{name}").SERVICE
    return found


def expected_page() -> Any:
    """Starts the DMI's page for an operator. Raises OSError."""
    return import_module("etcslab.dmi.page.expected").ExpectedPage()


def faults() -> dict[str, Fault]:
    return {fault.name: fault for name in SERVICES for fault in service(name).faults()}


def liberties(side: Party | None = None) -> dict[str, Liberty]:
    names = DEVICE[side] if side else SERVICES
    return {liberty.name: liberty for name in names for liberty in service(name).liberties()}


def check_liberties(names: Sequence[str], side: Party | None = None) -> None:
    """Raises Mistake."""
    known, place = liberties(side) if names else {}, Place("--liberty")
    for name in names:
        if name not in known and name != RANDOM:
            hint = suggest(name, known)
            hint = hint if hint.endswith("?") else "; `etcslab liberties` lists them"
            raise Mistake(place, f"{f'the {side} has' if side else 'there is'} no liberty {name}{hint}")
    for device in Party:
        for one, other in combinations(liberties_of(device, [name for name in names if name != RANDOM]), 2):
            if one.clashes_with(other):
                raise Mistake(place, f"no device can take both {one.name} and {other.name}")


def liberties_of(side: Party, names: Sequence[str], seed: str = "") -> list[Liberty]:
    """The named liberties that belong to this side's device.

    `random` adds a set that is drawn from the seed.
    """
    offered = list(liberties(side).values()) if names else []
    taken = [each for each in offered if each.name in names]
    return sorted(drawn(taken, offered, seed) if RANDOM in names else taken, key=lambda each: each.name)


def service_of(fault_name: str) -> str:
    return fault_name.partition(".")[0]


def check_bench(lab: Lab) -> None:
    """Has the drivers check their settings, and touches no hardware. Raises Mistake."""
    known, remote = (*SERVICES, *ADAPTERS), lab.services.remote if lab.services else []
    for name in remote:
        if lab.services and name not in known:
            raise Mistake(lab.services.where("remote"), f"there is no service {name}{suggest(name, known)}")
    if lab.radio_keys:
        from labcore.labfile.radio_keys import read_radio_keys  # The cipher is slow to load.

        read_radio_keys(Path(lab.radio_keys_path))
    for device in map(lab.device, Party):
        # The drivers of a remote service need not be installed here.
        for name in ADAPTERS if device.needs_real_time else ():
            if name not in remote:
                import_module(f"etcslab.{name}").check(device)


def stations_of(lab: Lab, side: Party) -> int | None:
    """How many addresses the STMs that the lab plays may have. None for as many as they like."""
    if side is not Party.ONBOARD or "link" in lab.onboard.interfaces:
        return None
    if lab.onboard.stations or not (lab.onboard.bus and lab.onboard.equipment == "real"):
        return lab.onboard.stations
    stations: int | None = import_module("etcslab.profibus_adapter").count_stations(lab.onboard)
    return stations
