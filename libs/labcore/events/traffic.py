"""The events that each interface of a device carries."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ertms.stm.connections import Party
from labcore.events.base import Event
from labcore.events.display import Display, DriverAction
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.link import BusTelegram, LinkClose, LinkData, LinkOpen
from labcore.events.power import NationalInput, OnboardPower, StmPower
from labcore.events.safety_layer import SaIndication, SaRequest
from labcore.events.trackside import (
    Antenna,
    BaliseTelegram,
    BtmAlarm,
    LoopTelegram,
    RadioConnect,
    RadioData,
    RadioDisconnect,
    RadioEnd,
)
from labcore.events.train import JuridicalRecord, Motion, TrackConditionOutput, TrainCommands, TrainInputs


class Traffic(NamedTuple):
    inputs: tuple[type[Event], ...]
    outputs: tuple[type[Event], ...] = ()


_LINK = (LinkOpen, LinkData, LinkClose)
_RADIO = (RadioConnect, RadioData, RadioDisconnect)
INTERFACES = {
    "dmi": Traffic((DriverAction,), (Display,)),
    "balise": Traffic((BaliseTelegram, Antenna, BtmAlarm)),
    "loop": Traffic((LoopTelegram,)),
    "radio": Traffic(_RADIO, _RADIO),
    "switches": Traffic((TrainInputs,)),
    "power": Traffic((StmPower,)),
    "national": Traffic((NationalInput,)),
    "link": Traffic(_LINK, _LINK),
    "safety_user": Traffic((SaRequest,), (SaIndication,)),
}
"""The inputs and outputs of each interface that a driver serves, by its key in the lab file."""
BELOW_EURORADIO = Traffic((RadioTelegram, ChannelClose), (ChannelOpen, RadioTelegram, ChannelClose))
"""What `radio` carries in their place, where it is attached below the safety layer."""
BELOW_AN_RBC = Traffic(BELOW_EURORADIO.outputs, BELOW_EURORADIO.inputs)
_OF_A_BUILD = INTERFACES | {
    "bus": Traffic((BusTelegram,), (BusTelegram,)),
    "records": Traffic((), (JuridicalRecord,)),
    "track_conditions": Traffic((), (TrackConditionOutput,)),
}
_ALWAYS = {
    Party.ONBOARD: Traffic((OnboardPower, TrainInputs, Motion), (TrainCommands,)),
    Party.STM: Traffic((StmPower,)),
}


def traffic_of(device: Party, interfaces: Collection[str]) -> Traffic:
    """All that a software build with these interfaces takes and gives."""
    carried = [_ALWAYS[device], *(_OF_A_BUILD[name] for name in interfaces)]
    inputs, outputs = (
        dict.fromkeys(kind for each in way for kind in each) for way in zip(*carried, strict=True)
    )
    # Only an STM opens a connection.
    (inputs if device is Party.STM else outputs).pop(LinkOpen, None)
    return Traffic(tuple(inputs), tuple(outputs))


def is_output(event: Event, device: Party) -> bool:
    """Whether the device is the one that sends it, of the events that the interfaces carry."""
    match event:
        case LinkOpen():
            return device is Party.STM
        case LinkData() | LinkClose():
            return event.origin is device
        case (
            RadioConnect()
            | RadioData()
            | RadioDisconnect()
            | ChannelOpen()
            | RadioTelegram()
            | ChannelClose()
        ):
            return (event.origin is RadioEnd.RBC) == (device is Party.RBC)
    return isinstance(event, Display | SaIndication)
