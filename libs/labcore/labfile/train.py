"""The description of a train (094 §6.1.1.2c): what its braking curves depend on (026 §3.13.2.2)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import reduce
from operator import or_
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BeforeValidator, Field, model_validator

from ertms.braking import BrakePosition, ByCombination, Gamma, Lambda, SpecialBrake, Steps, Train, conversion
from labcore.files.measures import DECELERATION, FACTOR, LENGTH, PERCENTAGE, SPEED, TIME, Measure, Rows, table
from labcore.files.mistakes import Mistake
from labcore.files.models import Model, choose, one_of

T = TypeVar("T")

_BRAKES = {str(brake.name).lower(): brake for brake in SpecialBrake}
_BRAKE_PERCENTAGE = Measure(PERCENTAGE.units, "%", *conversion.BRAKE_PERCENTAGES)
_ELECTRIC = SpecialBrake.REGENERATIVE | SpecialBrake.EDDY_CURRENT
_AFFECTED_BY = {  # 026 §3.13.2.2.6.2, §3.13.2.2.9.1.2
    "a_brake_emergency": _ELECTRIC | SpecialBrake.MAGNETIC_SHOE,
    "t_brake_emergency": _ELECTRIC | SpecialBrake.MAGNETIC_SHOE | SpecialBrake.EP,
    "a_brake_service": _ELECTRIC,
    "t_brake_service": _ELECTRIC | SpecialBrake.EP,
    "kdry_rst": _ELECTRIC | SpecialBrake.MAGNETIC_SHOE,
    "kwet_rst": _ELECTRIC | SpecialBrake.MAGNETIC_SHOE,
}


def _brakes(words: Any) -> SpecialBrake:
    named = (
        choose(word, _BRAKES, "special brake") for word in (words if isinstance(words, list) else [words])
    )
    return reduce(or_, named, SpecialBrake.NONE)


def _confidence_level(value: Any) -> Any:
    if isinstance(value, str) and not value.isdecimal():
        raise ValueError(f"{value} is no confidence level; write its number, from 0 (50 %) to 9")
    return value


def _names(brakes: SpecialBrake) -> str:
    return ", ".join(name for name, brake in _BRAKES.items() if brake in brakes)


Brakes = Annotated[SpecialBrake, BeforeValidator(_brakes, json_schema_input_type=str | list[str])]
Decelerations = Annotated[Rows, table(SPEED, DECELERATION)]
Deceleration = Annotated[float, DECELERATION.field()]
Factors = Annotated[Rows, table(SPEED, FACTOR)]
Length = Annotated[float, LENGTH.field()]
Speed = Annotated[float, SPEED.field()]
Time = Annotated[float, TIME.field()]
ConfidenceLevel = Annotated[int, Field(ge=0, le=9), BeforeValidator(_confidence_level)]


def need_each_other(model: Model, *keys: str) -> None:
    given = [key for key in keys if getattr(model, key) is not None]
    if given and (missing := [key for key in keys if key not in given]):
        raise Mistake(model.where(given[0]), f"`{given[0]}` needs `{missing[0]}`")


class _BrakeModels(Model):
    a_brake_emergency: Decelerations | None = None
    a_brake_service: Decelerations | None = None
    t_brake_emergency: Time | None = None
    t_brake_service: Time | None = None
    kdry_rst: Factors | None = None
    kdry_rst_by_level: dict[ConfidenceLevel, Factors] = {}
    """For single values of M_NVEBCL. The others take `Kdry_rst`."""
    kwet_rst: Factors | None = None

    def kdry_for_each_level(self) -> tuple[Steps[float], ...]:
        return tuple(Steps.of(self.kdry_rst_by_level.get(level, self.kdry_rst or ())) for level in range(10))

    @model_validator(mode="after")
    def _levels_have_a_default(self) -> Self:
        if self.kdry_rst_by_level:
            need_each_other(self, "kdry_rst_by_level", "kdry_rst")
        return self


class Combination(_BrakeModels):
    """The values that differ when some special brakes are out of use."""

    without: Brakes

    @model_validator(mode="after")
    def _brakes_affect_the_values(self) -> Self:
        if not self.without:
            raise Mistake(self.where("without"), "without: name at least one special brake")
        for key, possible in _AFFECTED_BY.items():
            if getattr(self, key) is not None and (stray := self.without & ~possible):
                cause = f"`{key}` does not depend on {_names(stray)} (026 §3.13.2.2.6.2)"
                raise Mistake(self.where(key), cause)
        return self


class TrainDescription(_BrakeModels):
    model: Annotated[
        Literal["gamma", "lambda"], one_of({"gamma": "gamma", "lambda": "lambda"}, "brake model")
    ]
    """A gamma train has its own braking models. A lambda train has a brake percentage."""
    brake_position: Annotated[BrakePosition, one_of(BrakePosition, "brake position")]
    length: Length
    max_speed: Speed | None = None
    brake_percentage: Annotated[float, _BRAKE_PERCENTAGE.field()] | None = None
    m_rotating_nom: Annotated[float, PERCENTAGE.field()] | None = None
    t_traction_cut_off: Time = 0
    traction_cut_off_interface: bool = False
    service_brake_command: bool = False
    service_brake_feedback: bool = False
    antenna_to_front: Length = 0
    a_brake_normal_service: Decelerations | None = None
    a_sb01: Deceleration | None = None
    a_brake_normal_service_1: Decelerations | None = None
    """The normal service brake where `A_brake_service` at standstill is above `A_SB01`."""
    a_sb12: Deceleration | None = None
    a_brake_normal_service_2: Decelerations | None = None
    """The normal service brake where `A_brake_service` at standstill is above `A_SB12`."""
    kn_plus: Decelerations = ((0, 0),)
    kn_minus: Decelerations = ((0, 0),)
    special_brakes: list[Combination] = []
    adhesion_independent_brakes: Brakes = SpecialBrake.NONE
    regenerative_brake_needs_catenary: bool = True
    emergency_model_ignores_status: Brakes = SpecialBrake.NONE
    service_model_ignores_status: Brakes = SpecialBrake.NONE

    def _by_combination(self, key: str, value: Callable[[_BrakeModels], T]) -> ByCombination[T]:
        values = {SpecialBrake.NONE: value(self)}
        for each in self.special_brakes:
            if getattr(each, key) is not None:
                if each.without in values:
                    raise Mistake(each.where(key), f"`{key}` without {_names(each.without)} is given twice")
                values[each.without] = value(each)
        found = ByCombination(values)
        for brakes in (SpecialBrake(bits) & found.affected_by for bits in range(found.affected_by.value + 1)):
            if brakes not in values:
                cause = f"special_brakes: `{key}` is missing for the train without {_names(brakes)}"
                raise Mistake(self.where("special_brakes"), cause)
        return found

    def _tables(self, key: str) -> ByCombination[Steps[float]]:
        return self._by_combination(key, lambda models: Steps.of(getattr(models, key)))

    def _times(self, key: str) -> ByCombination[float]:
        return self._by_combination(key, lambda models: getattr(models, key))

    def _refuse(self, keys: Iterable[str]) -> None:
        for models in (self, *self.special_brakes):
            for key in keys:
                if getattr(models, key, None) is not None:
                    raise Mistake(models.where(key), f"a {self.model} train has no `{key}`")

    def _require(self, keys: Iterable[str]) -> None:
        for key in keys:
            if getattr(self, key) is None:
                raise Mistake(self.where(), f"`{key}` is missing, which this {self.model} train needs")

    def _gamma(self) -> Gamma:
        self._require(_AFFECTED_BY)
        self._refuse(["brake_percentage"])
        return Gamma(
            self._tables("a_brake_emergency"),
            self._tables("a_brake_service"),
            self._times("t_brake_emergency"),
            self._times("t_brake_service"),
            self._by_combination("kdry_rst", _BrakeModels.kdry_for_each_level),
            self._tables("kwet_rst"),
        )

    def _lambda(self) -> Lambda:
        self._require(["brake_percentage", *["t_brake_service"] * bool(self.special_brakes)])
        self._refuse([key for key in _AFFECTED_BY if key != "t_brake_service"])  # 026 §3.13.2.2.6.3
        longest_m = conversion.MAX_LENGTH_M[self.brake_position]
        slowest_s = conversion.t_brake_basic_sb(self.brake_position, self.length)
        bounds: list[tuple[Model, str, float, str]] = [
            (self, "max_speed", conversion.MAX_SPEED_M_S, "200 km/h (026 §3.13.3.2.1)"),
            (self, "length", longest_m, f"{longest_m} m in this brake position (026 §3.13.3.2.1)"),
            *(
                (each, "t_brake_service", slowest_s, f"{slowest_s:g} s for this train (026 §A.3.9.6)")
                for each in (self, *self.special_brakes)
            ),
        ]
        for owner, key, most, words in bounds:
            if (getattr(owner, key) or 0) > most + 0.005:
                cause = f"{key}: the conversion model holds up to {words}; describe a gamma train"
                raise Mistake(owner.where(key), cause)
        assert self.brake_percentage is not None
        quicker = None if self.t_brake_service is None else self._times("t_brake_service")
        return Lambda(self.brake_percentage, quicker)

    def _normal_service(self) -> Steps[Steps[float]] | None:
        need_each_other(self, "a_sb01", "a_brake_normal_service_1")
        need_each_other(self, "a_sb12", "a_brake_normal_service_2")
        if self.a_sb01 is not None:
            self._require(["a_brake_normal_service"])
        if self.a_sb12 is not None and (self.a_sb01 is None or self.a_sb12 <= self.a_sb01):
            raise Mistake(self.where("a_sb12"), "`a_sb12` needs a lower `a_sb01`")
        pivots = (0, self.a_sb01 or 0, self.a_sb12 or 0)
        models = (self.a_brake_normal_service, self.a_brake_normal_service_1, self.a_brake_normal_service_2)
        rows = [(pivot, Steps.of(model)) for pivot, model in zip(pivots, models, strict=True) if model]
        return Steps.of(rows) if rows else None

    def train(self) -> Train:
        return Train(
            brakes=self._gamma() if self.model == "gamma" else self._lambda(),
            brake_position=self.brake_position,
            length_m=self.length,
            max_speed_m_s=math.inf if self.max_speed is None else self.max_speed,
            rotating_mass_percent=self.m_rotating_nom,
            t_traction_cut_off=self.t_traction_cut_off,
            traction_cut_off_interface=self.traction_cut_off_interface,
            service_brake_command=self.service_brake_command,
            service_brake_feedback=self.service_brake_feedback,
            antenna_to_front_m=self.antenna_to_front,
            a_brake_normal_service=self._normal_service(),
            kn_plus=Steps.of(self.kn_plus),
            kn_minus=Steps.of(self.kn_minus),
            adhesion_independent_brakes=self.adhesion_independent_brakes,
            regenerative_brake_needs_catenary=self.regenerative_brake_needs_catenary,
            emergency_model_ignores_status=self.emergency_model_ignores_status,
            service_model_ignores_status=self.service_model_ignores_status,
        )

    @model_validator(mode="after")
    def _describes_a_train(self) -> Self:
        self.train()
        return self
