"""A train's brakes in the variables of 027 §4.2.4.2, some of which STMs are told too (035 §10.4.1.4)."""

import math

from ertms.braking import KMH, BrakePosition, Gamma, SpecialBrake, Steps, Train, conversion
from ertms.braking.nominal import emergency_brake, service_brake
from ertms.braking.steps import combined
from ertms.codec import Values

_ALL = ~SpecialBrake.NONE
_UNKNOWN_MASS = 16
_MOST_SECTIONS = 7


def _time(seconds: float, step_s: float = 0.05) -> int:
    """Rounded up, which is the safe side."""
    return min(math.ceil(seconds / step_s - 1e-6), 4095)


def _down(value: float, step: float, most: int) -> int:
    return min(int(value / step + 1e-6), most)


def brake_times(train: Train) -> Values:
    """With none of the special brakes in use."""
    return {
        "T_BRAKE_SERVICE": _time(service_brake(train, _ALL).build_up_s),
        "T_BRAKE_EMERGENCY": _time(emergency_brake(train, _ALL).build_up_s),
        "T_TRACTION_CUT_OFF": _time(train.t_traction_cut_off, 0.01),
        "M_BRAKE_POSITION": list(BrakePosition).index(train.brake_position),
    }


def _sections(steps: Steps[Values], speed: str) -> list[Values]:
    rows = zip((0, *steps.bounds), steps.values, strict=True)
    return [{speed: round(bound / KMH), **values} for bound, values in rows][:_MOST_SECTIONS]


def _emergency_section(a: float, kwet: float, *kdry: float) -> Values:
    by_level = {f"M_KDRY_RST_{level}": _down(each, 0.05, 31) for level, each in enumerate(kdry)}
    return {"A_BRAKE_EMERGENCY_COMP": _down(a, 0.01, 255), "M_KWET_RST": _down(kwet, 0.05, 31), **by_level}


def _gamma(brakes: Gamma, without: SpecialBrake) -> Values:
    models = brakes.a_brake_emergency.without(without), brakes.kwet_rst.without(without)
    emergency = combined(_emergency_section, *models, *brakes.kdry_rst.without(without))
    service = combined(
        lambda a: {"A_BRAKE_SERVICE_COMP": _down(a, 0.01, 255)}, brakes.a_brake_service.without(without)
    )
    return {
        "T_BRAKE_EMERGENCY": _time(brakes.t_brake_emergency.without(without)),
        "emergency_sections": _sections(emergency, "V_BRAKE_EMERGENCY_COMP"),
        "T_BRAKE_SERVICE": _time(brakes.t_brake_service.without(without)),
        "service_sections": _sections(service, "V_BRAKE_SERVICE_COMP"),
    }


def recorded_brakes(train: Train) -> Values:
    """For an on-board with no interface to special brakes, which has one configuration."""
    times, mass = brake_times(train), train.rotating_mass_percent
    values = {key: times[key] for key in ("T_TRACTION_CUT_OFF", "M_BRAKE_POSITION")}
    values["M_NOM_ROT_MASS"] = _UNKNOWN_MASS if mass is None else min(round(mass), _UNKNOWN_MASS - 1)
    if isinstance(train.brakes, Gamma):
        configuration = {"M_BRAKE_GAMMA_CONF": 0} | _gamma(train.brakes, _ALL)
        return values | {"Q_BRAKE_CAPT_TYPE": 1, "gamma_configurations": [configuration]}
    to_a_speed_s = service_brake(train, _ALL).build_up_s * conversion.kto(train.brake_position, 1)
    configuration = {
        "M_BRAKE_LAMBDA_CONF": 0,
        "T_BRAKE_SERVICE": times["T_BRAKE_SERVICE"],
        "T_BRAKE_SERVICE_2": _time(to_a_speed_s),
    }
    return values | {
        "Q_BRAKE_CAPT_TYPE": 0,
        "M_BRAKE_PERCENTAGE": int(train.brakes.brake_percentage),
        "lambda_configurations": [configuration],
    }
