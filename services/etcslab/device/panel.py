"""The device's front panel, on its terminal: what an operator looks at and works."""

from __future__ import annotations

import os
import threading
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

from ertms.modes import Level
from etcslab.device.ports import Inside, Port
from labcore.events import Event
from labcore.events.display import Action, Display, DisplayObject, DriverAction, ObjectKind
from labcore.events.power import NationalCondition, NationalInput, StmPower
from labcore.events.serialization import to_json
from labcore.events.train import SWITCHES, Availability
from labcore.files.models import choose, words_of

_HELP = {
    "dmi": "ACTION [VALUE | LEVEL [NID_NTC]] [KEY=VALUE...], as `select_level L1`",
    "switches": "`isolated_stms [NID_STM...]`, `service_brake STATE` or `emergency_brake STATE`",
    "power": "`on` or `off`",
    "national": ", ".join(f"`{each}`" for each in NationalCondition) + ", with [SPEED [DISTANCE]] or ADDRESS",
}
_FOR_AN_STM = (
    Action.SELECT_NTC_DATA,
    Action.VALIDATE_NTC_DATA,
    Action.PERMIT_STM_TEST,
    Action.PRESS_BUTTON,
    Action.RELEASE_BUTTON,
)


def _shown(record: Display | DisplayObject, blank: Display | DisplayObject) -> str:
    defaults = to_json(blank)
    return ", ".join(
        f"{name}: {' '.join(map(str, value)) if isinstance(value, list) else value}"
        for name, value in to_json(record).items()
        if value != defaults.get(name) and name not in ("objects", "kind", "serial")
    )


def _lines() -> Iterator[str]:
    # Not sys.stdin, whose lock the interpreter needs when it exits.
    yield from os.fdopen(os.dup(0), errors="replace")


class Panel(Port):
    def __init__(self, inside: Inside, interfaces: Collection[str], nid_stm: int) -> None:
        self.words = "by hand, type " + "; ".join(_HELP[each] for each in interfaces)
        self._inside = inside
        self._interfaces = interfaces
        self._nid_stm = nid_stm
        threading.Thread(target=self._read, name="panel", daemon=True).start()

    def _read(self) -> None:
        for line in _lines():
            if words := line.split():
                self._inside.later(partial(self._obey, *words))

    def _obey(self, word: str, *arguments: str) -> None:
        known: dict[str, dict[str, Any]] = {
            "dmi": words_of(Action),
            "switches": {name: name for name in SWITCHES},
            "power": {"on": True, "off": False},
            "national": words_of(NationalCondition),
        }
        try:
            choices = {name: value for each in self._interfaces for name, value in known[each].items()}
            self._work(choose(word, choices, "control of this panel"), arguments)
        except ValueError as error:
            print(error, flush=True)

    def _work(self, control: object, arguments: tuple[str, ...]) -> None:
        if isinstance(control, Action):
            self._inside.give(self._action(control, arguments))
        elif control is NationalCondition.ADDRESS:
            self._inside.give(NationalInput(self._nid_stm, control, address=int("".join(arguments[:1]))))
        elif isinstance(control, NationalCondition):
            self._inside.give(NationalInput(self._nid_stm, control, *map(int, arguments[:2])))
        elif isinstance(control, bool):
            self._inside.give(StmPower(self._nid_stm, control))
        elif control == "isolated_stms":
            self._inside.set_inputs(isolated_stms=tuple(map(int, arguments)))
        else:
            state = choose(" ".join(arguments), words_of(Availability), "state of a brake")
            self._inside.set_inputs(**{str(control): state})

    def _action(self, action: Action, arguments: tuple[str, ...]) -> DriverAction:
        plain = [each for each in arguments if "=" not in each]
        if action is Action.SELECT_LEVEL:
            level = choose("".join(plain[:1]), words_of(Level), "level")
            return DriverAction(action, level=level, nid_ntc=int(plain[1]) if plain[1:] else None)
        data = tuple(each.partition("=")[::2] for each in arguments if "=" in each)
        nid_stm = self._nid_stm if action in _FOR_AN_STM else None
        return DriverAction(action, " ".join(plain), nid_stm=nid_stm, data=data)

    def put_out(self, event: Event) -> None:
        if isinstance(event, Display) and "dmi" in self._interfaces:
            print(f"DMI {_shown(event, Display()) or 'blank'}", flush=True)
            for each in event.objects:
                print(f"    {each.kind} {_shown(each, DisplayObject(ObjectKind.TEXT))}", flush=True)
