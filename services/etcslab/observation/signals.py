"""The state of the bench, as far as the outside interfaces have shown it."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from ertms.codec import Message
from ertms.juridical import Record
from ertms.juridical.variables import D_TARGET, V_RELEASE, V_SBI, V_TARGET
from ertms.modes import Level, Mode
from ertms.station.addresses import CONFIGURABLE_STM_ADDRESSES
from ertms.stm.connections import DMI_CHANNELS, Connection, Party
from ertms.stm.states import StateOrder, StmState
from labcore.bus.addressing import nid_stm_at
from labcore.events import Event
from labcore.events.display import (
    Acknowledgement,
    Colour,
    Display,
    Monitoring,
    Sound,
    SupervisionStatus,
    Window,
)
from labcore.events.equipment import UnknownCommands
from labcore.events.link import BusSynchronised, LinkClose, LinkData, LinkOpen, LinkRuns
from labcore.events.power import OnboardPower, StmPower
from labcore.events.trackside import RadioConnect, RadioDisconnect, RadioEnd, RadioPeer
from labcore.events.train import (
    Availability,
    Cab,
    Direction,
    JuridicalRecord,
    Motion,
    TrainCommands,
    TrainInputs,
)
from labcore.files.models import words_of

State: TypeAlias = Mapping[str, Any]
"""Never changed once it is handed out. A signal that no interface shows at present is absent."""

ActiveDmi: TypeAlias = Literal["dmi"]
ACTIVE_DMI: ActiveDmi = "dmi"
"""Stands for the DMI channel that the on-board last named as active, 035 §10.1.1.5."""


class Signal(NamedTuple):
    words: Mapping[str, Any] | type[int] | type[bool]
    per_stm: bool = False
    initial: Any = None
    """The initial value of a signal that is kept for each STM."""
    unit: str = ""


def _same(*words: str) -> dict[str, str]:
    return {word: word for word in words}


_IN_RECORD_20 = {
    "displayed_target": ("displayed_target_kmh", V_TARGET),
    "target_distance": ("target_distance_m", D_TARGET),
    "release_speed": ("release_speed_kmh", V_RELEASE),
    "intervention_speed": ("intervention_speed_kmh", V_SBI),
}
_SOUNDS = {f"{sound}_sound": sound for sound in Sound}
"""In the order of their bits in DMI_SOUND_STATUS, 027 §4.2.4.22."""
_MONITORED = {"monitoring": "monitoring", **{name: field for name, (field, _) in _IN_RECORD_20.items()}}
_FROM_DISPLAY = {
    **_MONITORED,
    "time_to_indication": "time_to_indication_s",
    "mode_symbol": "mode",
    "level_symbol": "level",
    "announced_level": "announced_level",
    "announced_ntc": "announced_ntc",
    "speed": "speed_kmh",
    "permitted_speed": "permitted_speed_kmh",
    "target_speed": "target_speed_kmh",
    "status": "status",
    "acknowledgement": "acknowledgement",
    "window": "window",
    "override": "override",
    "brake_indication": "brake_indication",
    "offers": "offers",
    "objects": "objects",
}
IN_EVERY_RECORD = {"mode": "mode", "level": "level", "ntc": "nid_ntc"}
RECORDED = {**IN_EVERY_RECORD, **_MONITORED, **dict.fromkeys(_SOUNDS, "sounds")}
"""The signals that the juridical records tell while the display does not, each with its field of Display."""
_IF_REPORTED = {
    "speed_dial": "speed_dial_kmh",
    "pointer": "pointer_colour",
    "moved_areas": "moved_areas",
    "stm_texts": "stm_texts",
    "slippery": "slippery",
    "radio_symbol": "radio_failed",
    "clock": "clock",
}
"""The signals that are unknown while their field of Display is None."""
DISPLAY_FIELDS = {**_FROM_DISPLAY, **_IF_REPORTED, **RECORDED, "train_data": "train_data_valid"}
ON_DISPLAY = frozenset(DISPLAY_FIELDS)
_UNPOWERED = {"mode": Mode.NP, "train_data": "invalid"}  # 026 §4.4.4.1.1, §4.10
_UNKNOWN = object()
OF_ADDRESS = ("address", "address_kind")
_COMMANDS = [field.name for field in dataclasses.fields(TrainCommands)]
_INPUTS = {
    "cab": ("cab", Signal(words_of(Cab))),
    "direction": ("direction", Signal(words_of(Direction))),
    "service_brake_status": ("service_brake", Signal(words_of(Availability))),
    "emergency_brake_status": ("emergency_brake", Signal(words_of(Availability))),
    **{name: (name, Signal(bool)) for name in ("sleeping", "passive_shunting", "non_leading", "traction")},
}

SIGNALS: dict[str, Signal] = {
    "mode": Signal(words_of(Mode)),
    "level": Signal(words_of(Level)),
    "ntc": Signal(int),
    "mode_symbol": Signal(words_of(Mode)),
    "level_symbol": Signal(words_of(Level)),
    "announced_level": Signal(words_of(Level)),
    "announced_ntc": Signal(int),
    "speed": Signal(int, unit="km/h"),
    "permitted_speed": Signal(int, unit="km/h"),
    "target_speed": Signal(int, unit="km/h"),
    **dict.fromkeys(("displayed_target", "release_speed", "intervention_speed"), Signal(int, unit="km/h")),
    "target_distance": Signal(int, unit="m"),
    "time_to_indication": Signal(int, unit="s"),
    "monitoring": Signal(words_of(Monitoring)),
    **dict.fromkeys(_SOUNDS, Signal(bool)),
    "status": Signal(words_of(SupervisionStatus)),
    "acknowledgement": Signal(words_of(Acknowledgement)),
    "window": Signal(words_of(Window)),
    "override": Signal(bool),
    "brake_indication": Signal(bool),
    "speed_dial": Signal(int, unit="km/h"),
    "pointer": Signal(words_of(Colour)),
    "moved_areas": Signal(_same("none", "configured")),
    "stm_texts": Signal(_same("none")),
    "slippery": Signal(bool),
    "radio_symbol": Signal(_same("none", "up", "failed")),
    "clock": Signal(bool),
    "train_data": Signal(_same("valid", "invalid")),
    "train": Signal(_same("standstill", "moving")),
    "radio": Signal(_same("connected", "disconnected")),
    "bus": Signal(_same("synchronised", "unsynchronised")),
    "stm": Signal(words_of(StmState), True, StmState.NP),
    "address": Signal(int, True),
    "address_kind": Signal(_same("default", "configurable", "borrowed", "foreign"), True),
    "stm_isolated": Signal(bool, True, False),
    **{
        str(each): Signal(_same("open", "closed"), True, "closed")
        for each in (*Connection, ACTIVE_DMI)
        if each != Connection.ODOMETER
    },
    **dict.fromkeys((*_COMMANDS, "brake"), Signal(bool)),
    **{name: signal for name, (_, signal) in _INPUTS.items()},
}


class Source(Enum):
    """Whose doing a signal is."""

    LAB = auto()
    DEVICE = auto()
    BOTH = auto()


_CONNECTIONS = {*map(str, Connection), ACTIVE_DMI}


def source_of(key: str, side: Party) -> Source:
    name = key.partition(" ")[0]
    if side is Party.STM:
        return (
            Source.DEVICE
            if name in ("stm", *OF_ADDRESS)
            else Source.BOTH
            if name in _CONNECTIONS
            else Source.LAB
        )
    if name in (*_INPUTS, *OF_ADDRESS, "stm_isolated"):
        return Source.LAB
    return Source.BOTH if name in (*_CONNECTIONS, "stm", "train") else Source.DEVICE


def signal_key(name: str, nid_stm: int) -> str:
    return f"{name} {nid_stm}" if SIGNALS[name].per_stm else name


def connection_of(state: State, nid_stm: int, name: Connection | ActiveDmi) -> Connection:
    active: Connection = state.get(f"channel {nid_stm}", Connection.DMI1)
    return name if isinstance(name, Connection) else active


def signal_value(state: State, key: str) -> Any:
    """Raises KeyError for one that has not been observed."""
    if key.startswith(f"{ACTIVE_DMI} "):
        nid_stm = int(key.partition(" ")[2])
        key = signal_key(connection_of(state, nid_stm, ACTIVE_DMI), nid_stm)
    if key in state or " " not in key:
        return state[key]
    return SIGNALS[key.partition(" ")[0]].initial


def is_left_out(state: State, name: str) -> bool:
    """Whether the device says nothing of a signal of its display, not even that it is not shown."""
    return DISPLAY_FIELDS.get(name) in state.get("left out", ())


def recorded_after(before: State, record: Message) -> dict[str, Any]:
    """The RECORDED signals after one more juridical record."""
    recorded = {**before, "mode": _member(Mode, record["M_MODE"])}
    recorded["level"] = _member(Level, record["M_LEVEL"])
    if record["NID_MESSAGE"] == Record.NTC_SELECTED:
        recorded["ntc"] = record["NID_NTC"]
    elif recorded["level"] != Level.NTC:
        recorded["ntc"] = None
    elif before.get("ntc") is None:
        recorded.pop("ntc", None)
    if record["NID_MESSAGE"] == Record.SPEED_AND_DISTANCE:
        recorded["monitoring"] = dict(enumerate(Monitoring)).get(record["M_SDMTYPE"], record["M_SDMTYPE"])
        for name, (_, variable) in _IN_RECORD_20.items():
            recorded[name] = None if record[variable.name] in variable.names else record[variable.name]
    elif record["NID_MESSAGE"] == Record.DMI_SOUNDS:
        recorded |= {name: bool(record["DMI_SOUND_STATUS"] >> bit & 1) for bit, name in enumerate(_SOUNDS)}
    return recorded


def _reported_on(display: Display) -> dict[str, Any]:
    told = {
        name: value for name, field in _IF_REPORTED.items() if (value := getattr(display, field)) is not None
    }
    if told.get("speed_dial") == 0:
        told["speed_dial"] = None
    if display.moved_areas:
        told["moved_areas"] = tuple(sorted(display.moved_areas))
    if told.pop("radio_symbol", None):
        told["radio_symbol"] = "failed"
    elif display.radio_failed is not None and "radio_connected" not in display.unknown:
        told["radio_symbol"] = "up" if display.radio_connected else "none"
    return told


def _shown_on(display: Display) -> dict[str, Any]:
    """The signals that the display shows. A dark display shows no mode, level or train data."""
    shown = {name: getattr(display, field) for name, field in _FROM_DISPLAY.items()} | _reported_on(display)
    shown |= {name: sound in display.sounds for name, sound in _SOUNDS.items()}
    if display.mode is not None:
        shown["mode"] = display.mode
    if display.level is not None:
        shown |= {"level": display.level, "ntc": display.nid_ntc}
    if display.train_data_valid is not None:
        shown["train_data"] = "valid" if display.train_data_valid else "invalid"
    if display.unknown:
        return {name: value for name, value in shown.items() if DISPLAY_FIELDS[name] not in display.unknown}
    return shown


def _inputs(inputs: TrainInputs) -> dict[str, Any]:
    return {"inputs": inputs} | {name: getattr(inputs, field) for name, (field, _) in _INPUTS.items()}


def _kind(nid_stm: int, addresses: Mapping[int, int]) -> str:
    """035 §6.4.1.2 to §6.4.1.4."""
    owner = nid_stm_at(addresses[nid_stm])
    if owner is None:
        return "configurable" if addresses[nid_stm] in CONFIGURABLE_STM_ADDRESSES else "foreign"
    return (
        "default"
        if owner == nid_stm
        else "borrowed"
        if addresses.get(owner) == addresses[nid_stm]
        else "foreign"
    )


class Signals:
    def __init__(self, side: Party, *, late_records: bool = False) -> None:
        """A record that may be late says nothing of the present."""
        self._side = side
        self._late_records = late_records
        self._recorded: dict[str, Any] = {}
        self._shown: dict[str, Any] = {}
        self._unknown: tuple[str, ...] = ()
        self._addresses: dict[int, int] = {}
        self._radio_peers: set[RadioPeer] = set()
        self.state: State = {
            **_UNPOWERED,
            "train": "standstill",
            "radio": "disconnected",
            "bus": "synchronised",
            **_inputs(TrainInputs()),
        }

    def see(self, event: Event, message: Message | None) -> None:
        if isinstance(event, LinkData):
            if not (message and event.connection is Connection.CONTROL):
                return
            changes = self._control(event, message)
        else:
            changes = self._onboard(event, message) or self._link(event) or self._train(event)
        for key, value in changes.items():
            if self.state.get(key, _UNKNOWN) != value:
                self._change(changes)
                return

    def _change(self, changes: dict[str, Any]) -> None:
        state = self.state = {**self.state, **changes}
        for key in [key for key, value in changes.items() if value is _UNKNOWN]:
            del state[key]

    def _link(self, event: Event) -> dict[str, Any]:
        match event:
            case BusSynchronised():
                return {"bus": "synchronised" if event.synchronised else "unsynchronised"}
            case LinkOpen():
                link = f"{event.connection} {event.nid_stm}"
                return {link: "open", f"safety level of {link}": event.safety_level}
            case LinkRuns():
                self._addresses[event.nid_stm] = event.stm_address
                kinds = {f"address_kind {each}": _kind(each, self._addresses) for each in self._addresses}
                return {f"address {event.nid_stm}": event.stm_address, **kinds}
            case LinkClose():
                return {f"{event.connection} {event.nid_stm}": "closed"}
            case StmPower(on=False):
                off = dict.fromkeys((f"stm {event.nid_stm}", f"reported {event.nid_stm}"), StmState.NP)
                return off | {f"power {event.nid_stm}": False}
            case StmPower():
                return {f"power {event.nid_stm}": True}
        return {}

    def _control(self, event: LinkData, message: Message) -> dict[str, Any]:
        changes: dict[str, Any] = {}
        for packet in message.packets:
            if packet.number == 15 and event.origin is Party.STM:
                state = _member(StmState, packet["NID_STMSTATE"])
                changes |= dict.fromkeys((f"stm {event.nid_stm}", f"reported {event.nid_stm}"), state)
            elif packet.number == 2:
                changes[f"addresses {event.nid_stm}"] = packet.values
            elif packet.number == 31 and 1 <= packet["NID_DMICHANNEL"] <= len(DMI_CHANNELS):
                changes[f"channel {event.nid_stm}"] = DMI_CHANNELS[packet["NID_DMICHANNEL"] - 1]
            elif self._side is Party.ONBOARD:
                # An on-board takes an STM for failed once it has ordered so, 035 §10.3.2.3.
                if packet.number == 14 and packet["NID_STMSTATEORDER"] == StateOrder.FA:
                    changes[f"stm {event.nid_stm}"] = StmState.FA
            elif packet.number == 5 and event.origin is Party.ONBOARD:
                changes |= {"mode": _member(Mode, packet["M_MODESTM"]), "ntc": packet.values.get("NID_NTC")}
                changes["level"] = _member(Level, packet["M_LEVEL"])
            elif packet.number == 175 and event.origin is Party.ONBOARD:
                changes["train_data"] = "valid"
        return changes

    def _told(self, powered: bool) -> dict[str, Any]:
        """The mode and the level: those of the display or, while it shows none, those of the last record."""
        unknown = dict.fromkeys((*RECORDED, "train_data"), _UNKNOWN)
        return unknown | (self._recorded if powered else _UNPOWERED) | self._shown

    def _display(self, display: Display) -> dict[str, Any]:
        shown = _shown_on(display)
        for name in RECORDED.keys() & shown.keys() & self._recorded.keys():
            if shown[name] not in (self._shown.get(name), self._recorded[name]):
                del self._recorded[name]  # The record is older than this change.
        self._shown = shown
        told = dict.fromkeys((*_FROM_DISPLAY, *_IF_REPORTED), _UNKNOWN) | self._told(
            self.state.get("power", bool(self._recorded))
        )
        return told | {"left out": display.unknown, "starting": False}

    def _onboard(self, event: Event, message: Message | None) -> dict[str, Any]:
        match event:
            case Display():
                return self._display(event)
            case JuridicalRecord() if message and self.state.get("power", True) and not self._late_records:
                self._recorded = recorded_after(self._recorded, message)
                return self._told(powered=True) | {"starting": False}
            case OnboardPower() if self._side is Party.STM:
                return {"power": event.on} | ({} if event.on else _UNPOWERED)
            case OnboardPower() if event.on != self.state.get("power"):
                self._shown, self._recorded = {}, {}
                return self._told(event.on) | {"power": event.on, "starting": event.on}
            case TrainCommands():
                known = {name: getattr(event, name) for name in _COMMANDS if name not in self._unknown}
                if {"service_brake", "emergency_brake"} <= known.keys():
                    known["brake"] = event.service_brake or event.emergency_brake
                return known
            case UnknownCommands():
                self._unknown = event.names
                brake = {"brake"} if {"service_brake", "emergency_brake"} & {*event.names} else set()
                return dict.fromkeys((*event.names, *brake), _UNKNOWN)
        return {}

    def _train(self, event: Event) -> dict[str, Any]:
        match event:
            case Motion():
                return {"train": "standstill" if event.standstill else "moving"}
            case TrainInputs():
                were = {f"stm_isolated {nid_stm}": False for nid_stm in self.state["inputs"].isolated_stms}
                return (
                    _inputs(event)
                    | were
                    | {f"stm_isolated {nid_stm}": True for nid_stm in event.isolated_stms}
                )
            case RadioConnect(origin=RadioEnd.RBC):
                self._radio_peers.add(event.peer)
                return {"radio": "connected"}
            case RadioDisconnect():
                self._radio_peers.discard(event.peer)
                return {"radio": "connected" if self._radio_peers else "disconnected"}
        return {}


@lru_cache(maxsize=128)
def _member(kind: type[Mode | Level | StmState], value: int) -> int:
    """The member for the value. A spare value stays a number, which no word matches."""
    try:
        return kind(value)
    except ValueError:
        return value
