"""A train's brakes as they are described, before any correction factor (026 §3.13.2.2.3, §3.13.3)."""

from typing import NamedTuple

from ertms.braking import conversion
from ertms.braking.steps import Steps
from ertms.braking.train import Gamma, SpecialBrake, Train


class Brake(NamedTuple):
    deceleration: Steps[float]
    build_up_s: float
    """The equivalent time, for a target speed of zero."""


def emergency_brake(train: Train, without: SpecialBrake = SpecialBrake.NONE) -> Brake:
    brakes = train.brakes
    if isinstance(brakes, Gamma):
        return Brake(brakes.a_brake_emergency.without(without), brakes.t_brake_emergency.without(without))
    basic_s = conversion.t_brake_basic_eb(train.brake_position, train.length_m)
    return Brake(conversion.a_brake_emergency(brakes.brake_percentage), basic_s)


def service_brake(train: Train, without: SpecialBrake = SpecialBrake.NONE) -> Brake:
    brakes = train.brakes
    if isinstance(brakes, Gamma):
        return Brake(brakes.a_brake_service.without(without), brakes.t_brake_service.without(without))
    build_up_s = conversion.t_brake_basic_sb(train.brake_position, train.length_m)
    if brakes.t_brake_service:  # 026 §A.3.9.6
        build_up_s = min(build_up_s, brakes.t_brake_service.without(without))
    return Brake(conversion.a_brake_service(brakes.brake_percentage), build_up_s)
