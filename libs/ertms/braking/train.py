"""The train's inputs to speed and distance monitoring (026 §3.13.2.2)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, Flag, auto
from functools import reduce
from operator import or_
from typing import Generic, TypeVar

from ertms.braking.steps import Steps

T = TypeVar("T")
_NO_CORRECTION = Steps.constant(0.0)


class BrakePosition(Enum):
    PASSENGER_P = "passenger_P"
    FREIGHT_P = "freight_P"
    FREIGHT_G = "freight_G"


class SpecialBrake(Flag):
    NONE = 0
    REGENERATIVE = auto()
    EDDY_CURRENT = auto()
    MAGNETIC_SHOE = auto()
    EP = auto()
    ADDITIONAL = auto()
    """The additional brake has no model, and counts only under reduced adhesion (026 §3.13.2.2.6.4)."""


@dataclass(frozen=True)
class ByCombination(Generic[T]):
    """A brake parameter, by the special brakes that are out of use (026 §3.13.2.2.6.2).

    A brake that no key names does not affect the parameter. Each combination of the others needs a value.
    """

    values: Mapping[SpecialBrake, T]

    @property
    def affected_by(self) -> SpecialBrake:
        return reduce(or_, self.values)

    def without(self, brakes: SpecialBrake) -> T:
        return self.values[brakes & self.affected_by]


@dataclass(frozen=True)
class Gamma:
    """Braking models that are train data (026 §3.13.2.2.3), with their correction factors (§3.13.2.2.9.1)."""

    a_brake_emergency: ByCombination[Steps[float]]
    a_brake_service: ByCombination[Steps[float]]
    t_brake_emergency: ByCombination[float]
    t_brake_service: ByCombination[float]
    kdry_rst: ByCombination[tuple[Steps[float], ...]]
    """A correction factor for each value of M_NVEBCL."""
    kwet_rst: ByCombination[Steps[float]]


@dataclass(frozen=True)
class Lambda:
    """A brake percentage, for the conversion model (026 §3.13.2.2.5)."""

    brake_percentage: float
    t_brake_service: ByCombination[float] | None = None
    """For a target speed of zero, where the brake is quicker than the reference (026 §A.3.9.6)."""


@dataclass(frozen=True)
class Train:
    brakes: Gamma | Lambda
    brake_position: BrakePosition
    length_m: float
    max_speed_m_s: float = math.inf
    rotating_mass_percent: float | None = None
    t_traction_cut_off: float = 0
    traction_cut_off_interface: bool = False
    service_brake_command: bool = False
    service_brake_feedback: bool = False
    antenna_to_front_m: float = 0
    a_brake_normal_service: Steps[Steps[float]] | None = None
    """The set for its brake position, by A_brake_service at speed zero (026 §3.13.2.2.3.1.10)."""
    kn_plus: Steps[float] = _NO_CORRECTION
    kn_minus: Steps[float] = _NO_CORRECTION
    adhesion_independent_brakes: SpecialBrake = SpecialBrake.NONE
    """The special brakes that may count under reduced adhesion (026 §3.13.2.2.6.4)."""
    regenerative_brake_needs_catenary: bool = True
    emergency_model_ignores_status: SpecialBrake = SpecialBrake.NONE
    """The brakes whose status does not affect that model (026 §3.13.2.2.6.1). Track conditions still do."""
    service_model_ignores_status: SpecialBrake = SpecialBrake.NONE

    def adhesion_class(self, inactive: SpecialBrake = SpecialBrake.NONE) -> int:
        """Which of A_NVMAXREDADH1 to 3 holds (026 §3.13.6.2.1.6, §3.13.2.3.7.7)."""
        if self.brake_position is not BrakePosition.PASSENGER_P:
            return 3
        return 1 if self.adhesion_independent_brakes & ~inactive else 2
