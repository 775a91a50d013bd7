"""The emulators that are one device, joined in one process."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import replace

from ertms.stm.connections import Party
from etcslab.hosting import registry
from labcore.emulation.emulator import Emulator, Service, Setup, earliest, step
from labcore.emulation.liberties import Liberty
from labcore.events import Event, Interface
from labcore.events.link import LinkClose
from labcore.hosting import emulator_marks


def services_of(side: Party, response_us: int | None) -> list[Service]:
    found = [registry.service(name) for name in registry.DEVICE[side]]
    return found if response_us is None else [replace(each, response_us=response_us) for each in found]


def name_of(side: Party, fault: str, response_us: int | None, liberties: Sequence[Liberty]) -> str:
    """What the device calls itself to the lab."""
    changes = [
        *[f"fault {fault}"] * bool(fault),
        *(f"liberty {each.name}" for each in liberties),
        *[f"a response delay of {response_us} us"] * (response_us is not None),
    ]
    return " with ".join(filter(None, (f"{emulator_marks.NAME} of the {side}", " and ".join(changes))))


def as_seen_outside(output: Event) -> Event:
    """The output as the lab would see it under the safety layers, where a power cut is a lost connection."""
    if isinstance(output, LinkClose) and output.reason == "power off":
        return replace(output, lost=True)
    return output


class Unit(Emulator):
    """Gives only what leaves the device. The fault of `setup` goes to the service that has it."""

    def __init__(self, services: list[Service], setup: Setup) -> None:
        faulty = registry.service_of(setup.fault)
        self._parts = [
            each.create(setup if each.name == faulty else replace(setup, fault="")) for each in services
        ]

    def _spread(self, now_us: int, waiting: deque[tuple[Emulator | None, Event]]) -> list[Event]:
        outputs = []
        while waiting:
            source, event = waiting.popleft()
            if source and event.interface is not Interface.INTERNAL:
                outputs.append(event)
            for part in self._parts:
                if part is not source and type(event) in part.listens:
                    waiting += [(part, each) for each in step(part, now_us, [event])[0]]
        return outputs

    def handle(self, now_us: int, event: Event) -> list[Event]:
        return self._spread(now_us, deque([(None, event)]))

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(part.deadline_us for part in self._parts))

    def tick(self, now_us: int) -> list[Event]:
        due = [(part, each) for part in self._parts for each in step(part, now_us, [])[0]]
        return self._spread(now_us, deque(due))
