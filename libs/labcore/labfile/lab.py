"""The lab file: the bench, the device's options and its declared delays."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Collection, Mapping
from functools import cache
from itertools import count
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BeforeValidator, Field, PlainValidator, TypeAdapter, ValidationError, model_validator

from ertms.braking import Train
from ertms.stm.connections import Party
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.models import (
    Duration,
    Format,
    Model,
    Text,
    choose,
    listed,
    mistake_from,
    one_of,
    validated,
)
from labcore.files.nodes import Map, place_of, read_yaml
from labcore.files.quantities import duration_us
from labcore.labfile.attachments import (
    BY_HAND,
    EURORADIO,
    OPERATOR,
    Attached,
    Attachment,
    BusAttachment,
    Operator,
    SafetyLayers,
    Services,
    TestAdaptor,
    Wait,
)
from labcore.labfile.build import Build
from labcore.labfile.bundled_trains import BUNDLED_TRAINS, DEFAULT_TRAIN
from labcore.labfile.options import OnboardOptions, RbcOptions, StmOptions
from labcore.labfile.particulars import Versions, Words
from labcore.labfile.train import TrainDescription

Options = TypeVar("Options", OnboardOptions, StmOptions, RbcOptions)
NidStm = Annotated[int, Field(ge=0, le=254, strict=True)]
Delays = Annotated[
    dict[str, Duration],
    # An identity may stand there with all its delays still commented out.
    BeforeValidator(
        lambda table: {} if table is None else table, json_schema_input_type=dict[str, str] | None
    ),
]

DEFAULT_STMS = {"X": 8, "Y": 20, "Z": 6, "N": 9}
FURTHER_STMS = ("STM4", "STM5", "STM6", "STM7", "STM8", "STM9")
_FIRST_FURTHER = 21
StmName = Literal["X", "Y", "Z", "N", "STM4", "STM5", "STM6", "STM7", "STM8", "STM9"]


def _default_delay(value: Any) -> Any:
    if value is None or str(value).strip().lower() == "reference":
        return value and "reference"
    try:
        delay_us = duration_us(value)
    except ValueError as error:
        raise ValueError(f"{error}; or write `reference`") from None
    if not delay_us:
        raise ValueError(f"no device can answer within {value}")
    return delay_us


DefaultDelay = Annotated[
    int | Literal["reference"] | None, BeforeValidator(_default_delay, json_schema_input_type=str | None)
]


def _train(node: Any) -> Train:
    if isinstance(node, dict):
        return TrainDescription.model_validate(node).train()
    return choose(node, BUNDLED_TRAINS, "bundled train")


# Any, since pydantic would otherwise build a validator for each part of a Train.
DeclaredTrain = Annotated[Any, PlainValidator(_train, json_schema_input_type=str | TrainDescription)]


def _key_file(name: Any) -> str:
    """A key in place of the name would be quoted in the error about a missing file."""
    if not isinstance(name, str) or re.search(r"(?:[0-9a-f]{2}[\s:-]?){16}", Path(name).name, re.IGNORECASE):
        raise ValueError("give the name of a file; the keys themselves do not belong in a lab file")
    return name


class Device(Model):
    equipment: Annotated[
        Literal["reference", "real"], one_of({"reference": "reference", "real": "real"}, "kind of equipment")
    ] = "reference"
    """`real` is anything outside the lab, a supplier's software build too."""
    name: Text = ""
    """What the report calls the device."""
    manufacturer: Words = ""
    """Who made it, for the report."""
    type: Words = ""
    """Its type designation, for the report."""
    serial_number: Words = ""
    """That of the unit on the bench, for the report."""
    versions: Versions = {}
    """Its versions, for the report, as {software: 4.2.1, hardware: C}."""
    options: dict[str, Any] = {}
    """What the device is configured for. docs/lab-file.md lists the options."""
    build: Build | None = None
    """In place of every other attachment: a software build that the lab runs in virtual time."""
    bus: BusAttachment | None = None
    """The driver of the lab's PROFIBUS board, with its settings, or a list of several."""
    link: Attachment | None = None
    """In place of `bus`, for a software build without safety layers: the driver of its STM link."""
    monitor: Attachment | None = None
    """A PROFIBUS driver that only listens. The trace holds what it hears."""
    rehearsal_bus: Attachment | None = None
    """The board with which `etcslab device` joins the bus. A `bus` over tcp needs none."""
    off_time: Wait = 1_000_000
    """How long it is left without power before each execution."""

    @property
    def tested_build(self) -> Build | None:
        return self.build if self.equipment == "real" else None

    @property
    def needs_real_time(self) -> bool:
        return self.equipment == "real" and not self.build

    @property
    def is_shared(self) -> bool:
        """Whether there is only one such device, which then takes one execution at a time."""
        return self.equipment == "real" and not (self.build and self.build.command)

    def takes(self, option: str) -> bool:
        """Whether the lab may set the option as a case needs it."""
        return self.equipment != "real" or bool(self.build and self.build.takes(option))

    @property
    def attached(self) -> dict[str, Attached]:
        """Each driver by its key. Of several boards, only the first is given."""
        first = {key: value[0] if key == "bus" and isinstance(value, list) else value for key, value in self}
        return {key: value for key, value in first.items() if isinstance(value, Attached)}

    @property
    def interfaces(self) -> Collection[str]:
        """The interfaces that the device's build carries, or that have a driver."""
        return self.build.interfaces if self.build else self.attached.keys()

    @property
    def boards(self) -> list[tuple[Attached, Place]]:
        if not isinstance(self.bus, list):
            return [(self.bus, self.where("bus"))] if self.bus else []
        return list(zip(self.bus, (at for _, at in listed(self.raw("bus"), self.where("bus"))), strict=True))

    def by_hand(self, key: str) -> bool:
        return key in self.attached and self.attached[key].driver == OPERATOR

    @model_validator(mode="after")
    def _attachments_fit(self) -> Self:
        wired = [key for key in self.given() if key in (*self.attached, "adaptor", "build")]
        if wired and "equipment" not in self.given():
            cause = f"`{wired[0]}` attaches real equipment; add `equipment: real`, or the emulator is tested"
            raise Mistake(self.where(wired[0]), cause)
        for key in wired if self.build else ():
            if key != "build" and getattr(self, key):
                raise Mistake(self.where(key), f"`build` carries every interface; leave `{key}` out")
        if self.bus and self.link:
            raise Mistake(self.where("link"), "give `bus`, or `link` for a build without safety layers")
        for key in ("monitor", "rehearsal_bus"):
            if key in self.attached and not self.bus:
                raise Mistake(self.where(key), f"`{key}` needs `bus`")
        for key in filter(self.by_hand, self.attached):
            if key not in BY_HAND:
                raise Mistake(self.where(key), f"an operator cannot serve `{key}`; name a driver such as tcp")
            if self.attached[key].settings:
                raise Mistake(self.where(key), f"the operator has no settings here; write `{key}: operator`")
        return self


class Onboard(Device):
    adaptor: TestAdaptor | None = None
    """The test adaptor, which powers the on-board and joins it to the train."""
    stations: Annotated[int, Field(ge=1, le=77, strict=True)] | None = None
    """How many bus addresses the lab's STMs may have. Further STMs share one."""
    dmi: Attachment | None = None
    """The driver of its display and of the driver's actions, or `operator`."""
    balise: Attachment | None = None
    """The driver of its balise antenna."""
    loop: Attachment | None = None
    """The driver of its loop antenna."""
    radio: Attachment | None = None
    """The driver of its radio: `euroradio`, or one such as `tcp` that is attached above the safety layer."""
    safety_user: Attachment | None = None
    """The driver of the primitives above its radio's safety layer, where it offers them for tests."""
    switches: Attachment | None = None
    """The driver of the inputs that SUBSET-094 lacks, or `operator`: STM isolation and brake availability."""

    @property
    def euroradio(self) -> Attached | None:
        return self.radio if self.radio and self.radio.driver == EURORADIO else None

    @model_validator(mode="after")
    def _build_fits(self) -> Self:
        if self.build:
            interfaces = (
                "bus",
                "link",
                "dmi",
                "balise",
                "loop",
                "radio",
                "switches",
                "records",
                "track_conditions",
            )
            self.build.fit("an on-board", interfaces, OnboardOptions.__dataclass_fields__)
        return self


class Stm(Device):
    power: Attachment | None = None
    """The driver of its power supply, or `operator`."""
    national: Attachment | None = None
    """The driver of its national inputs, or `operator`."""

    @model_validator(mode="after")
    def _build_fits(self) -> Self:
        if self.build:
            self.build.fit(
                "an STM", ("bus", "link", "national"), ["nid_stm", *StmOptions.__dataclass_fields__]
            )
            if {"bus", "link"}.isdisjoint(self.build.interfaces):
                raise Mistake(self.build.where("interfaces"), "an STM needs `link` or `bus` among these")
        return self


class Rbc(Device):
    radio: Attachment | None = None
    """Where the lab calls it, as {driver: euroradio, connect: 192.0.2.30:7911}."""
    safety_user: Attachment | None = None
    """The driver of the primitives above its safety layer, where it offers them for tests."""

    @model_validator(mode="after")
    def _has_only_a_radio(self) -> Self:
        for key in {"build", "bus", "link"}.intersection(self.given()):
            raise Mistake(self.where(key), f"an RBC is tested only through its `radio`; leave `{key}` out")
        if self.equipment == "real" and not (self.radio and self.radio.driver == EURORADIO):
            cause = "a real RBC needs `radio: {driver: euroradio, connect: ADDRESS}`"
            raise Mistake(self.where("radio"), cause)
        return self


class Lab(Model):
    """An etcslab lab file."""

    format: Format
    name: Text = ""
    """What the report calls the bench."""
    laboratory: Words = ""
    """The name and address of the laboratory, for the report."""
    customer: Words = ""
    """For whom the test is made, for the report."""
    tester: Words = ""
    """Who makes the test, for the report."""
    onboard: Onboard = Field(default={}, validate_default=True)
    stm: Stm = Field(default={}, validate_default=True)
    rbc: Rbc = Field(default={}, validate_default=True)
    """The RBC whose safety layer is tested."""
    train: DeclaredTrain = None
    """The train that the on-board is fitted to: `lambda_passenger`, `lambda_freight`, `gamma` or your own."""
    stms: dict[Annotated[StmName, BeforeValidator(lambda name: str(name).upper())], NidStm] = {}
    """The NID_STM of the STMs that cases call X, Y and Z. X is the one under test on the STM side.

    N is a NID_NTC that is the NID_STM of none of them. STM4 to STM9 take free numbers unless they are given.
    """
    delays: dict[Text, Delays] = {}
    """The supplier's delays for each functional identity, as `074-2/8: {Ts1: 2s}`."""
    default_delay: DefaultDelay = None
    """Every delay of real equipment that `delays` does not list: a duration, or `reference` for its value."""
    uncertainty: Duration = 5000
    """How far a delay measured in real time may be from the true one, besides what the lab measures."""
    safety_layers: SafetyLayers | None = None
    """The timing of the lab's own safety layers, in real time."""
    services: Services | None = None
    """Services that are started by hand, as on another machine."""
    operator: Operator = Field(default={}, validate_default=True)
    """The person who answers at the terminal of the run."""
    procedures: list[str] = []
    """Procedure files, from this file's folder. They replace those procedures that are the supplier's."""

    radio_keys: Annotated[str, BeforeValidator(_key_file)] = ""
    """The file of Euroradio keys, from this file's folder. Without one, the test keys of SUBSET-094 §9."""

    def device(self, side: Party) -> Device:
        device: Device = getattr(self, side)
        return device

    @property
    def stm_identities(self) -> dict[str, int]:
        return DEFAULT_STMS | {str(name): nid_stm for name, nid_stm in self.stms.items()}

    def declared_train(self) -> Train:
        return self.train or DEFAULT_TRAIN

    @property
    def all_stm_identities(self) -> dict[str, int]:
        """With those of STM4 to STM9 that the file leaves out."""
        named = self.stm_identities
        free = (each for each in count(_FIRST_FURTHER) if each not in named.values())
        return named | {name: next(free) for name in FURTHER_STMS if name not in named}

    def onboard_options(self) -> OnboardOptions:
        default = OnboardOptions(installed_stms=(self.stm_identities["X"],))
        if self.onboard.equipment == "reference":
            default = dataclasses.replace(default, record_latency_ms=0)
        return with_options(default, self.onboard.raw("options") or {}, self.onboard.where("options"))

    def stm_options(self) -> StmOptions:
        return with_options(StmOptions(), self.stm.raw("options") or {}, self.stm.where("options"))

    def rbc_options(self) -> RbcOptions:
        return with_options(RbcOptions(), self.rbc.raw("options") or {}, self.rbc.where("options"))

    @property
    def radio_keys_path(self) -> str:
        """Empty without such a file."""
        return self.radio_keys and str((Path(self.where().file).parent / self.radio_keys).absolute())

    def procedure_paths(self) -> list[Path]:
        return [Path(self.where().file).parent / name for name in self.procedures]


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _spellings(node: Any) -> list[Any]:
    """The value as written, in lower case and in upper case."""

    def recased(node: Any, change: Any) -> Any:
        if isinstance(node, list):
            return [recased(item, change) for item in node]
        return change(node) if isinstance(node, str) else node

    return [node, recased(node, str.lower), recased(node, str.upper)]


def option_value(options: Any, name: object, node: Any, place: Place) -> tuple[str, Any]:
    """The name of a dataclass's field, and its validated value."""
    kinds: dict[str, Any] = {field.name: field.type for field in dataclasses.fields(options)}
    key = str(name).lower()
    if key not in kinds:
        raise Mistake(place, f"unknown option `{name}`{suggest(name, kinds)}")
    errors = []
    for spelling in _spellings(node):
        try:
            return key, validated(_adapter(kinds[key]).validate_python, spelling)
        except ValidationError as error:
            errors.append(error.errors()[0])
    mistake = mistake_from(errors[0], node, place)
    raise Mistake(mistake.place, f"{key}: {mistake.message}")


def with_options(options: Options, node: Mapping[Any, Any], place: Place) -> Options:
    values = (option_value(options, name, value, place_of(node, name, place)) for name, value in node.items())
    return dataclasses.replace(options, **dict(values))


def lab_from(node: Map) -> Lab:
    lab = Lab.read(node, node.place)
    lab.onboard_options()
    lab.stm_options()
    lab.rbc_options()
    if len(set(lab.stm_identities.values())) < len(lab.stm_identities):
        given = ", ".join(f"{name}: {number}" for name, number in lab.stm_identities.items())
        raise Mistake(
            lab.where("stms"),
            f"X, Y, Z and N must differ, and with their defaults are {{{given}}}; "
            "X is the STM under test, so give the other a free number",
        )
    return lab


def read_lab(path: Path | None) -> Lab:
    """Reads a lab file. With no file, everything is emulated."""
    return lab_from(read_yaml(path)) if path else Lab.model_validate({"format": 1})
