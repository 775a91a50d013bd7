"""The keys of a state, in words."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping

from ertms.stm.connections import Connection
from etcslab.observation.signals import ACTIVE_DMI, ON_DISPLAY, RECORDED, SIGNALS
from labcore.events.display import Action, ObjectKind, Sound
from labcore.events.train import TrainCommands, TrainInputs

_OBJECTS = f"Its kind is one of {', '.join(ObjectKind)}"
_ACTIONS = f"It is one of {', '.join(Action)}"
_ABOUT = {
    **{each.name: "An input of the on-board's train interface" for each in dataclasses.fields(TrainInputs)},
    **{each.name: "A command of the on-board to the train" for each in dataclasses.fields(TrainCommands)},
    **dict.fromkeys(ON_DISPLAY, "As the DMI shows it"),
    **dict.fromkeys(RECORDED, "As the DMI shows it or, while it does not, as the juridical records tell it"),
    **dict.fromkeys(map(str, Connection), "That connection of the STM"),
    ACTIVE_DMI: "The STM's connection to the active DMI channel",
    **{f"{each}_sound": "The DMI plays that sound, or the juridical records tell so" for each in Sound},
    "displayed_target": "The target speed on the dial of the DMI, or in the juridical records",
    "target_speed": "The next lower speed in the planning area of the DMI",
    "brake": "The on-board commands the emergency brake or the service brake",
    "service_brake_status": "An input of the on-board's train interface",
    "emergency_brake_status": "An input of the on-board's train interface",
    "train": "The motion of the train",
    "radio": "Whether there is any safe radio connection",
    "bus": "The clock of the STMs that the lab plays",
    "stm": "The state that the STM last reported",
    "stm_isolated": "The STM's isolation switch",
    "address": "The STM's bus address, once it has connected",
    "address_kind": "The kind of the STM's bus address",
    "stms": "The states of other STMs, as {$Y: CS, $Z: {stm: DA, tiu: open}}",
    "shows": f"An object on the DMI, as {{kind: text, text: Hello}}. {_OBJECTS}",
    "shows_no": "An object that is not on the DMI, written as for `shows`",
    "shows_only": "The only objects of their kinds on the DMI, written as for `shows`",
    "offers": f"An action that the DMI offers to the driver. {_ACTIONS}",
    "offers_no": "An action that the DMI does not offer, written as for `offers`",
}


def state_summary(key: str) -> str:
    about = f"{_ABOUT[key]}. " if key in _ABOUT else ""
    signal = SIGNALS.get(key)
    if signal is None:
        return about.strip()
    if isinstance(signal.words, Mapping):
        return f"{about}One of {', '.join(signal.words)}."
    return about + (
        "true or false." if signal.words is bool else f"A number{f' in {signal.unit}' * bool(signal.unit)}."
    )
