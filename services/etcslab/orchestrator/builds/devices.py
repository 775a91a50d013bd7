"""A build as the device of one execution, by each of the two ways to power it."""

from __future__ import annotations

from typing import Any

from ertms.stm.connections import Connection, Party
from etcslab.cases.plan import Plan
from etcslab.orchestrator.builds.host import BuildHost
from etcslab.orchestrator.builds.outputs import COMMANDS, Outputs
from etcslab.orchestrator.builds.session import Session
from labcore.emulation.emulator import Setup
from labcore.events import Event
from labcore.events.display import Display
from labcore.events.link import LinkClose, LinkOpen
from labcore.events.power import NationalCondition, NationalInput, OnboardPower, StmPower
from labcore.events.serialization import to_json
from labcore.events.trackside import Antenna, BtmAlarm
from labcore.events.traffic import traffic_of
from labcore.events.train import Motion, TrainInputs

SOURCE = "build"
"""The source of a build's records in the trace."""


def _start_of(plan: Plan, interfaces: list[str], seed: int) -> dict[str, Any]:
    """The device's configuration, and nothing that tells which case is running."""
    identity = {"nid_stm": plan.nid_stm} if plan.side is Party.STM else {}
    return {
        "start": plan.side.value,
        "now_us": 0,
        **identity,
        "seed": seed,
        "epoch_s": Setup().epoch_s,
        "interfaces": interfaces,
        "options": to_json(getattr(plan, plan.side)),
    }


class PoweredByEvent:
    """The Participant for a build that runs all the time, and is told of its power."""

    def __init__(self, host: BuildHost, plan: Plan, seed: int) -> None:
        interfaces = host.build.interfaces
        self.listens = traffic_of(plan.side, interfaces).inputs
        self._host, self._side = host, plan.side
        self._start = _start_of(plan, interfaces, seed)
        self._outputs = Outputs(plan.side, interfaces)
        self._session: Session | None = None
        self._now_us = 0

    def run(self, now_us: int, events: list[Event], until_us: int) -> tuple[int, list[Event]]:
        self._session = self._session or self._host.start(self._start, self._outputs)
        self._now_us, outputs = self._session.run(now_us, events, until_us)
        return self._now_us, outputs

    def finish(self) -> None:
        if self._session:
            self._session.confirm(self._now_us)


def _lasts(event: Event) -> bool:
    """Whether it is a state of the device's inputs, which a new process has to be told."""
    if isinstance(event, NationalInput):
        return event.condition is NationalCondition.ADDRESS
    return isinstance(event, TrainInputs | Motion | Antenna | BtmAlarm)


class PoweredByProcess(PoweredByEvent):
    """Starts the build at power-on. At power-off it kills it, and shows in its place that all is off."""

    def __init__(self, host: BuildHost, plan: Plan, seed: int) -> None:
        super().__init__(host, plan, seed)
        self._states: dict[type[Event], Event] = {}
        self._links: dict[tuple[int, Connection], None] = {}
        self._display: Display | None = None

    def _follow(self, events: list[Event]) -> None:
        for event in events:
            if _lasts(event):
                self._states[type(event)] = event
            elif isinstance(event, Display):
                self._display = event
            elif isinstance(event, LinkOpen) and self._session:
                self._links[event.nid_stm, event.connection] = None
            elif isinstance(event, LinkClose):
                self._links.pop((event.nid_stm, event.connection), None)

    def _give(self, now_us: int, events: list[Event], until_us: int) -> tuple[int, list[Event]]:
        self._follow(events)
        self._now_us, outputs = super().run(now_us, events, until_us) if self._session else (until_us, [])
        self._follow(outputs)
        return self._now_us, outputs

    def _switch_on(self, now_us: int, power: Event) -> list[Event]:
        self._session = self._host.start(self._start | {"now_us": now_us}, self._outputs)
        return self._give(now_us, [*self._states.values(), power], now_us)[1]

    def _switch_off(self) -> list[Event]:
        self.finish()
        self._host.stop(at_once=True)
        links, display = self._links, self._display
        self._session, self._links, self._display = None, {}, None
        lost = [LinkClose(self._side, *link, final=False, reason="power off", lost=True) for link in links]
        dark = [Display(unknown=display.unknown)] if display else []
        return [*lost, *dark, *(self._outputs.unknown(COMMANDS) if self._side is Party.ONBOARD else ())]

    def run(self, now_us: int, events: list[Event], until_us: int) -> tuple[int, list[Event]]:
        if not any(isinstance(event, OnboardPower | StmPower) for event in events):
            return self._give(now_us, events, until_us)
        outputs = []
        for event in events:
            if not isinstance(event, OnboardPower | StmPower):
                outputs += self._give(now_us, [event], now_us)[1]
            elif event.on != bool(self._session):
                outputs += self._switch_on(now_us, event) if event.on else self._switch_off()
        return now_us, outputs


def device_of(host: BuildHost, plan: Plan, seed: int) -> PoweredByEvent:
    """Makes the Participant for one execution. Raises LabError."""
    if host.build.power == "process":
        return PoweredByProcess(host, plan, seed)
    host.launch()
    return PoweredByEvent(host, plan, seed)
