"""The train's events as test messages, and back."""

from __future__ import annotations

from dataclasses import fields
from enum import StrEnum
from typing import Any

from ertms.codec import Values
from etcslab.test_adaptor.language import Datagram, number_of
from labcore.events import Event
from labcore.events.equipment import UnknownCommands
from labcore.events.train import Cab, ColdMovement, Direction, Integrity, Motion, TrainCommands, TrainInputs
from labcore.hosting.adapter import UnableError

TICK_US = 10_000
"""The unit of T_TEST."""

_MAX_SPEED_MM_S = 262_142
_MAX_ACCELERATION_MM_S2 = 4094

_INPUTS = {
    "sleeping": ("M_SLEEPING_ST", "active", "not_active"),
    "passive_shunting": ("M_PASSIVESHUNTING_ST", "permitted", "not_permitted"),
    "non_leading": ("M_NONLEADING_ST", "permitted", "not_permitted"),
    "traction": ("M_TRACTION_ST", "on", "off"),
}
_TRAIN_DATA = {  # The variable, and its unit
    "length_m": ("L_TRAIN", 1),
    "max_speed_kmh": ("V_MAXTRAIN", 5),
    "axle_load_category": ("M_AXLELOADCAT", 1),
    "loading_gauge": ("M_LOADINGGAUGE", 1),
}
_COMMANDS = {
    "TIU-2-O-1": {
        "service_brake": ("M_SERVICEBRAKE_CM", "apply", "release"),
        "emergency_brake": ("M_EMERGENCYBRAKE_CM", "apply", "release"),
    },
    "TIU-2-O-2": {
        "regenerative_brake_inhibited": ("M_REGENERATIVEBRAKE_CM", "inhibit", "allow"),
        "magnetic_shoe_brake_inhibited": ("M_MAGNETICSHOEBRAKE_CM", "inhibit", "allow"),
    },
    "TIU-4-O-1": {
        "pantograph_lowered": ("M_PANTOGRAPH_CM", "lower", "raise"),
        "air_flaps_closed": ("M_AIRTIGHTNESS_CM", "active", "not_active"),
        "main_switch_open": ("M_MAINPOWERSWITCH_CM", "open", "close"),
        "traction_cut_off": ("M_TRACTIONCUTOFF_CM", "apply", "release"),
    },
}
"""For each field of TrainCommands, its variable and the words for true and false."""
_EDDY = "M_EDDYCURRENTBRAKE_CM"
_EDDY_FIELDS = {
    "sb": "eddy_current_service_brake_inhibited",
    "eb": "eddy_current_emergency_brake_inhibited",
}


def status_of(inputs: TrainInputs) -> Datagram:
    values = {name: yes if getattr(inputs, field) else no for field, (name, yes, no) in _INPUTS.items()}
    levers = {"M_CAB_ST": inputs.cab.value, "M_DIRECTIONCONTROLLER_ST": inputs.direction.value}
    return Datagram("TIU-1-I-1", values | levers | {"M_TRAININTEGRITY_ST": inputs.integrity.value})


def train_data_of(inputs: TrainInputs) -> Values:
    """The variables of TIU-3-I-2 that a case has given."""
    given = ((name, getattr(inputs, field), unit) for field, (name, unit) in _TRAIN_DATA.items())
    return {name: value // unit for name, value, unit in given if value is not None}


def inputs_in(datagram: Datagram) -> dict[str, Any]:
    """The fields of TrainInputs that TIU-1-I-1, TIU-3-I-2 or CMD-1 sets.

    A value that the events lack, such as both desks open, counts as the rest position.
    """
    values = datagram.values

    def member(name: str, rest: StrEnum) -> StrEnum:
        return next((each for each in type(rest) if each == values[name]), rest)

    if datagram.name == "CMD-1":
        return {"cold_movement": member("M_COLDMOVEMENT", ColdMovement.NOT_AVAILABLE)}
    if datagram.name == "TIU-3-I-2":
        return {field: unit * number_of(datagram, name) for field, (name, unit) in _TRAIN_DATA.items()}
    return {
        "cab": member("M_CAB_ST", Cab.NONE),
        "direction": member("M_DIRECTIONCONTROLLER_ST", Direction.NEUTRAL),
        "integrity": member("M_TRAININTEGRITY_ST", Integrity.NOT_AVAILABLE),
        **{field: values[name] == yes for field, (name, yes, _) in _INPUTS.items()},
    }


def odometry_of(motion: Motion, now_us: int) -> Datagram:
    """Raises UnableError."""
    position_mm, speed_mm_s = motion.position_at(now_us), round(abs(motion.speed_at(now_us)))
    gain_mm_s2 = round(motion.acceleration_mm_s2 * motion.direction)
    if speed_mm_s > _MAX_SPEED_MM_S or abs(gain_mm_s2) > _MAX_ACCELERATION_MM_S2:
        raise UnableError(f"ODO-1 cannot hold {speed_mm_s} mm/s with {abs(gain_mm_s2)} mm/s²")
    values = {
        "T_TEST": now_us // TICK_US,
        "Q_TEST_DIST": "negative" if position_mm < 0 else "positive",
        "D_TEST": round(abs(position_mm) / 10),
        "Q_TEST_VEL": "backward" if motion.direction < 0 else "forward",
        "V_TEST": speed_mm_s,
        "Q_TEST_ACC": "braking" if gain_mm_s2 < 0 else "accelerating",
        "A_TEST": abs(gain_mm_s2),
    }
    return Datagram("ODO-1", values)


def motion_of(odometry: Datagram, now_us: int) -> Motion | None:
    """None where it holds no measurement."""
    values = odometry.values
    if "unknown" in (values["D_TEST"], values["V_TEST"], values["A_TEST"]):
        return None
    heading = -1 if values["Q_TEST_VEL"] == "backward" else 1
    gain_mm_s2 = values["A_TEST"] * (-1 if values["Q_TEST_ACC"] == "braking" else 1)
    return Motion(
        now_us,
        10.0 * values["D_TEST"] * (-1 if values["Q_TEST_DIST"] == "negative" else 1),
        float(heading * values["V_TEST"]),
        # A train that has stopped is not set going the other way by its brakes.
        float(heading * gain_mm_s2) if values["V_TEST"] or gain_mm_s2 > 0 else 0.0,
    )


def datagrams_of(commands: TrainCommands) -> list[Datagram]:
    inhibited = {brake: getattr(commands, field) for brake, field in _EDDY_FIELDS.items()}
    if inhibited["sb"] == inhibited["eb"]:
        inhibited = {"both": inhibited["sb"]}
    eddy = [{_EDDY: f"{'inhibit' if value else 'allow'}_{brake}"} for brake, value in inhibited.items()]
    return [
        Datagram(
            name,
            {key: yes if getattr(commands, field) else no for field, (key, yes, no) in rows.items()} | own,
        )
        for name, rows in _COMMANDS.items()
        for own in (eddy if name == "TIU-2-O-2" else [{}])
    ]


class Commands:
    """The on-board's commands, as far as its adaptor has told them."""

    def __init__(self) -> None:
        self._known: dict[str, bool | None] = dict.fromkeys(field.name for field in fields(TrainCommands))
        self._unknown: tuple[str, ...] = ()
        self._told: TrainCommands | None = None

    def see(self, datagram: Datagram) -> list[Event]:
        if datagram.name not in _COMMANDS:
            return []
        for field, (key, yes, no) in _COMMANDS[datagram.name].items():
            self._known[field] = {yes: True, no: False}.get(datagram.values[key])
        if _EDDY in datagram.values:
            # A value that names one brake leaves the other as it was.
            verb, _, brakes = datagram.values[_EDDY].partition("_")
            for brake, field in _EDDY_FIELDS.items():
                if brakes == brake or brakes not in _EDDY_FIELDS:
                    self._known[field] = {"inhibit": True, "allow": False}.get(verb)
        unknown = tuple(field for field, value in self._known.items() if value is None)
        commands = TrainCommands(**{field: bool(value) for field, value in self._known.items()})
        news: list[Event] = [UnknownCommands(unknown)] if unknown != self._unknown else []
        if news or commands != self._told:
            news.append(commands)
        self._unknown, self._told = unknown, commands
        return news
