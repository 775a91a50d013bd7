"""A reference device as a software build, which the lab runs in virtual time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ertms.braking import Train
from ertms.stm.connections import Party
from etcslab.device.unit import Unit, as_seen_outside, name_of, services_of
from etcslab.gateway import Gateway
from labcore.emulation.emulator import Setup
from labcore.emulation.liberties import Liberty, options_of, train_with
from labcore.events import Event
from labcore.events.serialization import event_from_json, from_json
from labcore.events.traffic import traffic_of
from labcore.files.mistakes import Mistake, Place, located
from labcore.network import lines


class ReferenceBuild(Gateway):
    """A reference device behind the build protocol. Its methods raise Mistake."""

    reusable = True

    def __init__(
        self, side: Party, fault: str, response_us: int | None, liberties: Sequence[Liberty], train: Train
    ) -> None:
        self._side, self._fault, self._liberties = side, fault, liberties
        self._train = train_with(liberties, train)
        self._services = services_of(side, response_us)
        self.name = name_of(side, fault, response_us, liberties)

    def start(self, setup: dict[str, Any]) -> None:
        side, place = self._side, Place("etcslab device")
        if setup["start"] != side:
            raise Mistake(place, f"it was started as the {side}, and the lab tests the {setup['start']}")
        with located(place):
            told = from_json(Setup, {side.value: setup["options"]})
            own = replace(
                told,
                fault=self._fault,
                train=self._train,
                seed=setup["seed"],
                epoch_s=setup["epoch_s"],
                bare_link="link" in setup["interfaces"],
                bare_radio=True,
                liberties=tuple(each.name for each in self._liberties),
                **{side.value: replace(getattr(told, side), **options_of(self._liberties))},
            )
            self._unit = Unit(self._services, own)
        self._outputs = traffic_of(side, setup["interfaces"]).outputs

    def _put_out(self, events: list[Event]) -> None:
        for event in events:
            if type(event) in self._outputs:
                self.send(type(event).__name__, **lines.fields_of(as_seen_outside(event)))

    def take(self, kind: str, fields: dict[str, Any]) -> None:
        self._put_out(self._unit.handle(self.now_us, event_from_json(kind, fields)))

    def cycle(self) -> None:
        self._put_out(self._unit.tick(self.now_us))

    def next_cycle_us(self) -> int | None:
        return self._unit.deadline_us
