"""An emulator is a state machine without I/O: it is handed the time, and gives events and a deadline."""

from __future__ import annotations

import heapq
import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, TypeAlias

from ertms.braking import Train
from ertms.parts import STANDARD_PARTS, Parts
from labcore.emulation.liberties import Liberty
from labcore.events import Event, Interface
from labcore.labfile.bundled_trains import DEFAULT_TRAIN
from labcore.labfile.options import LayerTiming, OnboardOptions, RbcOptions, StmOptions

SECOND_US = 1_000_000


class Role(StrEnum):
    REFERENCE = "reference"
    """Behaves as the standard says."""
    SCRIPTED = "scripted"
    """Keeps its lower layers alive, and sends what it is told to."""


@dataclass(frozen=True, slots=True)
class Wiring:
    """How an adapter reaches the device."""

    attached: dict[str, Any]
    """The settings of each attached interface, by its key in the lab file."""
    own_addresses: tuple[int, ...] = ()
    """The stations that the lab is on the bus."""
    device_address: int = 0
    nid_stm: int | None = None
    """None where the device is an on-board."""
    off_time_us: int = 0
    survey: bool = False
    """The adapter only surveys the bench, and gives its findings."""
    of_rbc: bool = False


@dataclass(frozen=True, slots=True)
class Setup:
    """All that an emulator knows at time 0. Nothing in it tells which case is running."""

    role: Role = Role.REFERENCE
    fault: str = ""
    seed: int = 0
    epoch_s: int = 1_577_836_800
    """The UTC of time 0, in seconds since 1970."""
    real_time: bool = False
    """In real time, the emulator's timers must leave room for a process that is late."""
    onboard: OnboardOptions = field(default_factory=OnboardOptions)
    stm: StmOptions = field(default_factory=StmOptions)
    train: Train = DEFAULT_TRAIN
    timing: LayerTiming | None = None
    """The timing of the safety layers in real time, where the lab file sets it."""
    bare_link: bool = False
    """The STM link is attached above the safety layers, so there are none."""
    bare_radio: bool = False
    """The radio is attached above its safety layer, so there is none."""
    radio_keys: str = ""
    """The path of the file of KMACs, or none for the test keys. A Setup is shown, and so holds no key."""
    adaptation_version: int = 1
    """The version in the radio's packets, 098 Table 6."""
    rbc: RbcOptions = field(default_factory=RbcOptions)
    safety_user: bool = False
    """The lab is the user of the device's radio safety layer."""
    wiring: Wiring | None = None
    """The equipment of an adapter, which is idle without it."""
    stm_addresses: dict[int, int] = field(default_factory=dict)
    """By NID_STM, the address of each STM that the lab plays at the address of another."""
    by_hand: bool = False
    """No case is running, and a person gives inputs through this service."""
    liberties: tuple[str, ...] = ()
    """The liberties of the whole device. Each service takes its own."""
    substitutes: tuple[Any, ...] = ()
    """The parts that those bring. The service sets them itself, so they never travel."""


class Emulator(ABC):
    listens: Sequence[type[Event]] = ()
    """The kinds of event that it is woken for. It is never given one of its own."""

    @abstractmethod
    def handle(self, now_us: int, event: Event) -> list[Event]: ...

    @property
    def deadline_us(self) -> int | None:
        """When `tick` is next due."""
        return None

    def tick(self, now_us: int) -> list[Event]:
        """Called at the deadline, or in real time just after. It must move the deadline past `now_us`."""
        return []


def earliest(*deadlines_us: int | None) -> int | None:
    # A loop is several times quicker than min, and this is called at every step.
    first_us = None
    for deadline_us in deadlines_us:
        if deadline_us is not None and (first_us is None or deadline_us < first_us):
            first_us = deadline_us
    return first_us


Filter: TypeAlias = Callable[[int, Event], Iterable[tuple[int, Event]]]
"""Takes the time and an output. Gives what to send instead, each with a delay in microseconds."""


class Filtered(Emulator):
    """An emulator whose outputs are dropped, changed, added to or delayed."""

    def __init__(self, inner: Emulator, output_filter: Filter) -> None:
        self.listens = inner.listens
        self._inner = inner
        self._filter = output_filter
        self._held: list[tuple[int, int, Event]] = []
        self._order = itertools.count()

    def _release(self, now_us: int, outputs: list[Event]) -> list[Event]:
        for output in outputs:
            for delay_us, event in self._filter(now_us, output):
                heapq.heappush(self._held, (now_us + delay_us, next(self._order), event))
        due = []
        while self._held and self._held[0][0] <= now_us:
            due.append(heapq.heappop(self._held)[2])
        return due

    def handle(self, now_us: int, event: Event) -> list[Event]:
        return self._release(now_us, self._inner.handle(now_us, event))

    @property
    def deadline_us(self) -> int | None:
        deadline_us = self._inner.deadline_us
        return earliest(deadline_us, self._held[0][0]) if self._held else deadline_us

    def tick(self, now_us: int) -> list[Event]:
        deadline_us = self._inner.deadline_us
        due = deadline_us is not None and deadline_us <= now_us
        return self._release(now_us, self._inner.tick(now_us) if due else [])


Factory: TypeAlias = Callable[[Setup], Emulator]


@dataclass(frozen=True)
class WithLayers:
    """A factory whose emulator stands on safety layers with other parts."""

    application: Factory
    parts: Parts

    def __call__(self, setup: Setup) -> Emulator:
        return self.application(setup)


@dataclass(frozen=True)
class Fault:
    """A reference emulator that breaks one clause. `name` starts with its service: `stm.late_report`."""

    name: str
    clause: str
    """The clause that it breaks, as cases cite it: `035/10.16.1.1b`."""
    description: str
    create: Factory


FaultRow: TypeAlias = tuple[str, str, str, Factory]
"""A Fault, with its name still without the service's."""


def faults_in(package: str, path: Iterable[str]) -> tuple[Fault, ...]:
    """The FAULT_ROWS of each module in a service's `faults` package."""
    service = package.split(".")[-2]
    modules = (import_module(f"{package}.{module.name}") for module in iter_modules(path))
    rows = (row for module in modules for row in getattr(module, "FAULT_ROWS", ()))
    return tuple(Fault(f"{service}.{name}", *rest) for name, *rest in rows)


@dataclass(frozen=True)
class Service:
    """What a service's package offers to the host, under the name SERVICE."""

    name: str
    roles: Mapping[Role, Factory]
    faults: Callable[[], Sequence[Fault]] = tuple
    """A function, so that a healthy run does not load them."""
    response_us: int = 0
    """How long the reference takes to put an output on an outside interface."""
    lower_layers: Callable[[Emulator, Setup, Parts], Emulator] = lambda application, setup, parts: application
    """Puts the lower protocol layers under the application."""
    liberties: Callable[[], Sequence[Liberty]] = tuple
    is_bare: Callable[[Setup], bool] = lambda setup: setup.bare_link
    """Whether it is attached above its lower layers."""

    def _taken(self, setup: Setup) -> list[Liberty]:
        own = {name for name in setup.liberties if name.startswith(f"{self.name}.")}
        taken = [each for each in self.liberties() if each.name in own] if own else []
        for name in sorted(own - {each.name for each in taken}):
            raise ValueError(f"{self.name} has no liberty {name}")
        return taken

    def create(self, setup: Setup) -> Emulator:
        application = self.application(setup)
        return application if self.is_bare(setup) else self.layers(application, setup)

    def _factory(self, setup: Setup) -> Factory:
        if setup.role not in self.roles:
            raise ValueError(f"{self.name} cannot be {setup.role}")
        if not setup.fault:
            return self.roles[setup.role]
        faults = {fault.name: fault for fault in self.faults()}
        if setup.fault not in faults:
            raise ValueError(f"{self.name} has no fault {setup.fault}")
        return faults[setup.fault].create

    def changes_layers(self, setup: Setup) -> bool:
        return isinstance(self._factory(setup), WithLayers)

    def layers(self, application: Emulator, setup: Setup) -> Emulator:
        factory = self._factory(setup)
        parts = factory.parts if isinstance(factory, WithLayers) else STANDARD_PARTS
        free = (part for each in self._taken(setup) for part in each.parts)
        return self.lower_layers(application, setup, Parts(*parts.substitutes, *free))

    def application(self, setup: Setup) -> Emulator:
        factory = self._factory(setup)
        if self.is_bare(setup) and self.changes_layers(setup):
            bare = "a `link`" if setup.bare_link else "this `radio`"
            raise ValueError(f"{setup.fault} is a fault of the safety layers, and {bare} has none")
        taken, response_us = self._taken(setup), 0 if setup.role is Role.SCRIPTED else self.response_us
        emulator = factory(replace(setup, substitutes=tuple(part for each in taken for part in each.parts)))
        for liberty in taken:
            emulator = liberty.around(emulator, setup) if liberty.around else emulator
            response_us = response_us if liberty.response_us is None else liberty.response_us

        def after_response_time(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
            return ((0 if event.interface is Interface.INTERNAL else response_us, event),)

        return Filtered(emulator, after_response_time) if response_us else emulator


def step(emulator: Emulator, now_us: int, events: Iterable[Event]) -> tuple[list[Event], int | None]:
    """Wakes an emulator, the same way on every transport. Gives its outputs and its next deadline."""
    deadline_us = emulator.deadline_us
    outputs = list(emulator.tick(now_us)) if deadline_us is not None and deadline_us <= now_us else []
    for event in events:
        outputs += emulator.handle(now_us, event)
    return outputs, emulator.deadline_us
