"""The file that describes a train, a track and a target."""

from __future__ import annotations

import dataclasses
import math
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from ertms.braking import Inhibition, NationalValues, PassengerKv, SpecialBrake, Steps, TargetKind, Track
from labcore.files.measures import (
    ACCELERATION,
    DECELERATION,
    FACTOR,
    GRADIENT,
    LENGTH,
    LOCATION,
    PERCENTAGE,
    SPEED,
    Rows,
    table,
)
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import Format, Model, choose, fold, one_of
from labcore.files.nodes import Map, read_yaml
from labcore.labfile.train import (
    Brakes,
    ConfidenceLevel,
    Deceleration,
    Factors,
    Length,
    Speed,
    TrainDescription,
    need_each_other,
)

_KINDS = {kind.value: kind for kind in TargetKind if kind is not TargetKind.SVL}
_RELEASE_SPEEDS = {"calculated": "calculated", "national": "national"}


def _maximum(value: Any) -> float:
    return math.inf if fold(value) == "none" else DECELERATION.read(value)


def _release_speed(value: Any) -> float | str:
    is_word = isinstance(value, str) and value.strip()[:1].isalpha()
    return choose(value, _RELEASE_SPEEDS, "release speed") if is_word else SPEED.read(value)


def _left_out() -> Any:
    return Field(default={}, validate_default=True)


Location = Annotated[float, LOCATION.field()]
Maximum = Annotated[float, PlainValidator(_maximum)]


class National(Model):
    """What is left out has the default of 026 §A.3.2."""

    q_nvsbtsmperm: bool | None = None
    q_nvguiperm: bool | None = None
    q_nvsbfbperm: bool | None = None
    q_nvinhsmicperm: bool | None = None
    m_nvavadh: Annotated[float, FACTOR._replace(most=1).field()] | None = None
    m_nvebcl: ConfidenceLevel | None = None
    a_nvmaxredadh1: Maximum | None = None
    a_nvmaxredadh2: Maximum | None = None
    a_nvmaxredadh3: Maximum | None = None
    kv_int: Factors | None = None
    kv_int_a: Factors | None = None
    kv_int_b: Factors | None = None
    a_nvp12: Deceleration | None = None
    a_nvp23: Deceleration | None = None
    kr_int: Annotated[Rows, table(LENGTH, FACTOR)] | None = None
    kt_int: Annotated[float, FACTOR.field()] | None = None
    v_nvrel: Speed = SPEED.read("40 km/h")
    q_nvlocacc: Length = 12

    @model_validator(mode="after")
    def _passenger_set_is_whole(self) -> Self:
        need_each_other(self, "kv_int_a", "kv_int_b", "a_nvp12", "a_nvp23")
        if (self.a_nvp23 or 0) < (self.a_nvp12 or 0):
            raise Mistake(self.where("a_nvp23"), "a_nvp23: it must not be lower than `a_nvp12`")
        return self

    def values(self) -> NationalValues:
        names = {field.name for field in dataclasses.fields(NationalValues)}
        given: dict[str, Any] = {
            key: Steps.of(value) if isinstance(value, tuple) else value
            for key, value in self
            if key in names and value is not None
        }
        if self.kv_int_a and self.kv_int_b:
            subsets = Steps.of(self.kv_int_a), Steps.of(self.kv_int_b)
            given["kv_int_passenger"] = PassengerKv(*subsets, self.a_nvp12 or 0, self.a_nvp23 or 0)
        return NationalValues(**given)


class Stretch(Model):
    start: Location
    end: Location

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.end < self.start:
            raise Mistake(self.where("end"), "end: it must not lie in rear of the start")
        return self


class Condition(Model):
    kind: Annotated[Inhibition, one_of(Inhibition, "brake inhibition")]
    start: Location


class TrackDescription(Model):
    gradient: Annotated[Rows, table(LOCATION, GRADIENT)] = ()
    default_gradient_for_tsr: Annotated[float, GRADIENT.field()] = 0
    mrsp: Annotated[Rows, table(LOCATION, SPEED)] = ((-math.inf, math.inf),)
    reduced_adhesion: list[Stretch] = []
    brake_inhibitions: list[Condition] = []

    def track(self, *, slippery_rail: bool) -> Track:
        uncovered: list[tuple[float, float | None]] = [(-math.inf, None)]
        is_covered = self.gradient and self.gradient[0][0] == -math.inf
        return Track(
            Steps.of([*([] if is_covered else uncovered), *self.gradient]),
            self.default_gradient_for_tsr,
            tuple((each.start, each.end) for each in self.reduced_adhesion),
            slippery_rail,
            tuple((each.start, each.kind) for each in self.brake_inhibitions),
        )


class TargetDescription(Model):
    kind: Annotated[TargetKind, one_of(_KINDS, "kind of target")]
    location: Location
    speed: Speed | None = None
    svl: Location | None = None
    release_speed: (
        Annotated[float | Literal["calculated", "national"], PlainValidator(_release_speed)] | None
    ) = None

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        if self.kind.has_speed and self.speed is None:
            raise Mistake(self.where(), "`speed` is missing")
        if self.speed and not self.kind.has_speed:
            raise Mistake(self.where("speed"), f"speed: that of an {self.kind.value} target is zero")
        for key in ("svl", "release_speed"):
            if getattr(self, key) is not None and self.kind is not TargetKind.EOA:
                raise Mistake(self.where(key), f"only an EOA has `{key}`")
        if self.svl is not None and self.svl < self.location:
            raise Mistake(self.where("svl"), "svl: it must not lie in rear of `location`")
        return self


class Approach(Model):
    """The state of the train, and of its odometer."""

    acceleration: Annotated[float, ACCELERATION.field()] = 0
    speed_inaccuracy: Speed | None = None
    position_inaccuracy: Length = 0
    position_drift: Annotated[float, PERCENTAGE.field()] = 0
    last_balise_group: Location = 0
    level: Annotated[int, Field(ge=1, le=3)] = 1
    slippery_rail: bool = False
    inactive_brakes: Brakes = SpecialBrake.NONE


class CurvesFile(Model):
    format: Format
    train: TrainDescription
    national_values: National = _left_out()
    track: TrackDescription = _left_out()
    target: TargetDescription
    approach: Approach = _left_out()
    speeds: list[Speed] | None = None

    @model_validator(mode="after")
    def _is_enough(self) -> Self:
        if self.speeds is None and self.train.max_speed is None and "mrsp" not in self.track.model_fields_set:
            raise Mistake(self.where(), "give `speeds`, the train's `max_speed` or the track's `mrsp`")
        if self.target.release_speed is not None and self.approach.last_balise_group > self.target.location:
            cause = "a release speed needs a `last_balise_group` in rear of the EOA"
            raise Mistake(self.target.where("release_speed"), cause)
        return self


def is_curves_file(node: Map) -> bool:
    return "target" in (str(key).lower() for key in node)


def read_curves(path: Path) -> CurvesFile:
    if path.suffix.lower() == ".jsonl":
        raise Mistake(Place(str(path)), "give JSON lines on standard input: etcslab curves - < FILE")
    node = read_yaml(path)
    return CurvesFile.read(node, node.place)
