"""The structure of case files and procedure files. The published JSON Schemas are made from it.

Steps are validated only once their parameters are known, so the models that hold them skip validation.
"""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, SkipValidation, StrictBool, WithJsonSchema

from ertms.modes import Level
from ertms.stm.connections import BUS_PARTIES, Connection, Party
from etcslab.observation.signals import ACTIVE_DMI, ActiveDmi
from labcore.events.display import Action
from labcore.events.link import Disturbance, TelegramKind
from labcore.events.power import NationalCondition
from labcore.events.safety_layer import PeerAction, Request
from labcore.events.trackside import RadioEnd
from labcore.files.measures import GRADIENT
from labcore.files.models import Duration, Format, Model, Text, one_of, words_of
from labcore.labfile.lab import NidStm

Channel = Annotated[
    Connection | ActiveDmi, one_of({**words_of(Connection), ACTIVE_DMI: ACTIVE_DMI}, "connection")
]
_OF_RADIO = {
    name: Disturbance(name) for name in ("drop", "repeat", "reorder", "corrupt", "delay", "cut", "restore")
}
_RADIO_ENDS = {"onboard": RadioEnd.TRAIN, "trackside": RadioEnd.RBC}
Switch = Annotated[bool, one_of({"on": True, "off": False}, "position of a switch")]
Name = Annotated[str, Field(pattern=r"^[A-Za-z_][A-Za-z0-9_]*$")]
Messages = str | dict[str, Any] | list[Any]
BusParty = Annotated[Party, one_of({each.value: each for each in BUS_PARTIES}, "side")]
Octet = Annotated[int, Field(ge=0, le=255, strict=True)]
_MAX_SA_OCTETS = 2000
_OR_QUANTITY = WithJsonSchema({"type": ["integer", "string"]})


def _sa_data(node: Any) -> bytes:
    if isinstance(node, dict) and list(node) == ["octets"]:
        if type(count := node["octets"]) is not int or not 0 <= count <= _MAX_SA_OCTETS:
            raise ValueError(f"`octets` should be a whole number from 0 to {_MAX_SA_OCTETS}")
        return bytes(index % 251 for index in range(count))  # A prime, so that no two blocks are alike.
    with suppress(TypeError, ValueError):
        if len(data := bytes.fromhex(node)) <= _MAX_SA_OCTETS:
            return data
    raise ValueError(f'give up to {_MAX_SA_OCTETS} octets as "0a 1b", or a test pattern as {{octets: 20}}')


SaData = Annotated[bytes, BeforeValidator(_sa_data, json_schema_input_type=str | dict[str, int | str])]


class PowerModel(Model):
    onboard: Switch | None = None
    stm: Switch | None = None


class OpenModel(Model):
    shorthand = "connection"
    connection: Channel
    safety_level: Literal[0, 2, 4] | None = None
    address: Annotated[int, Field(ge=0, le=126)] | None = None


class CloseModel(Model):
    shorthand = "connection"
    connection: Channel
    final: StrictBool = False


class LinkFaultModel(Model):
    shorthand = "kind"
    kind: Annotated[Disturbance, one_of(Disturbance, "link fault")]
    connection: Channel | None = None
    """The connection to disturb. By default, every point-to-point connection of the STM."""
    towards: BusParty | None = None
    """The side whose incoming telegrams are disturbed. By default, both."""
    count: Annotated[int, Field(ge=1, le=1000)] = 1
    by: Duration = 0
    """How long a delay is, or how far a time stamp is moved."""
    telegram: Annotated[TelegramKind, one_of(TelegramKind, "telegram")] | None = None
    """The kind of telegram to disturb. By default, those that carry a message."""
    bit: Annotated[int, Field(ge=0, lt=8 * 242)] | None = None
    """The bit of the net data that `forge` inverts, from 0 for the highest of the first byte."""
    command: Annotated[int, Field(ge=0, le=63)] | None = None
    """The command number that `forge` gives the telegram, without the two bits of the safety level."""


class RadioFaultModel(Model):
    kind: Annotated[Disturbance, one_of(_OF_RADIO, "link fault of the radio")]
    connection: Literal["radio"] = "radio"
    rbc: Text | None = None
    """The RBC whose connection is disturbed, as NID_C/NID_RBC. By default, every radio connection."""
    riu: Text | None = None
    """The radio infill unit whose connection is disturbed, as NID_C/NID_RIU."""
    towards: Annotated[RadioEnd, one_of(_RADIO_ENDS, "end of the radio")] | None = None
    """The end whose incoming telegrams are disturbed. By default, both."""
    count: Annotated[int, Field(ge=1, le=1000)] = 1
    by: Duration = 0
    """How long a delay is."""


class DriverModel(Model):
    shorthand = "action"
    action: Annotated[Action, one_of(Action, "driver's action")]
    value: Text = ""
    level: Annotated[Level, one_of(Level, "level")] | None = None
    ntc: NidStm | None = None
    data: dict[Text, Text] = {}


class DriveModel(Model):
    shorthand = "speed"
    speed: Text
    """Negative towards cab B."""
    acceleration: Text = "1 m/s2"
    stop_at: Text | None = None
    braking: Text | None = None
    """The deceleration that a brake command of the on-board gives. With 0 no command acts on the train."""
    gradient: Annotated[float, GRADIENT.field()] = 0
    """The gradient that the brakes of the declared train feel, uphill forward from cab A."""


class NationalModel(Model):
    shorthand = "condition"
    condition: Annotated[NationalCondition, one_of(NationalCondition, "national condition")]
    speed: Annotated[int, Field(ge=0, le=600), _OR_QUANTITY] = 0
    """In km/h."""
    distance: Annotated[int, Field(ge=0, le=327_670), _OR_QUANTITY] = 0
    """In metres."""
    address: Annotated[int, Field(ge=50, le=69)] | None = None


class SaPeerModel(Model):
    shorthand = "send"
    send: Annotated[PeerAction, one_of(PeerAction, "SaPDU")]
    ety: Annotated[int, Field(ge=0, le=7, strict=True)] | None = None
    mti: Annotated[int, Field(ge=0, le=15, strict=True)] | None = None
    df: Literal["right", "wrong"] = "right"
    sa: Literal["own", "other", "without_key"] = "own"
    """`other` is an RBC that was not called, and `without_key` the option `engine_without_key`."""
    saf: Octet = 1
    mac: Literal["right", "wrong"] = "right"
    length: Literal["right", "short", "long", "empty"] = "right"
    """One octet less, one more, or no SaPDU at all in the transport's primitive."""
    data: SaData = b""
    reason: Octet = 0
    sub_reason: Octet = 0


class SaUserModel(Model):
    shorthand = "primitive"
    primitive: Annotated[Request, one_of(Request, "request")]
    called: Literal["rbc", "unknown"] = "rbc"
    application_type: Octet | None = None
    sub_reason: Octet = 0
    data: SaData = b""


class WheneverModel(Model):
    name: Name
    on: SkipValidation[Messages]
    send: SkipValidation[Messages]
    after: Duration = 0


class EveryModel(Model):
    name: Name
    period: Annotated[Duration, Field(ge=10_000)]
    send: SkipValidation[Messages]


class Window(Model):
    """What a step sets for all its checks, and a check may set for itself."""

    within: Text | None = None
    """The time limit, from the step's time."""
    until: Text | None = None
    """The time or position at which the window ends, or `end`."""
    since: Text | None = None
    """The time at which the window opens, where that is not the step's."""
    not_before: Text | None = None
    """An expected output that comes sooner than this after the step's time fails."""
    clause: Text = ""


class CheckOptions(Window):
    mark: Name | None = None
    optional: StrictBool = False
    strict: StrictBool | None = None


class StepModel(Window):
    step: Text = ""
    """The step's number in the source document."""
    title: Text = ""
    when: dict[str, Any] = {}
    """The step exists only where these parameters have these values."""
    for_each: dict[str, Any] = {}
    if_: SkipValidation[dict[str, Any]] = Field(default={}, alias="if")
    """The step is skipped unless this state holds when it is due."""
    preparatory: StrictBool = False
    """The step only leads to what is tested, so whatever goes wrong in it is inconclusive."""
    stm: NidStm | None = None
    """The STM that it is about, where that is not X."""
    at: Text | None = None
    """A time or position. `T1 = T0+5s` also sets a mark."""
    mark: Name | None = None
    """Set when its expected outputs have all come."""
    use: Name | None = None
    with_: SkipValidation[dict[str, Any]] = Field(default={}, alias="with")
    steps: SkipValidation[list[StepModel]] = []
    power: SkipValidation[PowerModel | None] = None
    open: SkipValidation[OpenModel | str | list[OpenModel | str] | None] = None
    close: SkipValidation[CloseModel | str | list[CloseModel | str] | None] = None
    link: SkipValidation[
        LinkFaultModel | RadioFaultModel | str | list[LinkFaultModel | RadioFaultModel | str] | None
    ] = None
    send: SkipValidation[Messages | None] = None
    place: SkipValidation[Messages | None] = None
    driver: SkipValidation[DriverModel | str | list[DriverModel | str] | None] = None
    inputs: SkipValidation[dict[str, Any] | None] = None
    drive: SkipValidation[DriveModel | str | None] = None
    antenna: Literal[0, 1, 2, 3, "none"] | None = None
    btm_alarm: Switch | None = None
    national: SkipValidation[NationalModel | str | None] = None
    sa_peer: SkipValidation[SaPeerModel | str | list[SaPeerModel | str] | None] = None
    sa_user: SkipValidation[SaUserModel | str | list[SaUserModel | str] | None] = None
    rbc: SkipValidation[dict[str, Any] | list[dict[str, Any]] | None] = None
    riu: SkipValidation[dict[str, Any] | list[dict[str, Any]] | None] = None
    whenever: SkipValidation[WheneverModel | list[WheneverModel] | None] = None
    every: SkipValidation[EveryModel | list[EveryModel] | None] = None
    stop: SkipValidation[str | list[str] | None] = None
    measure: SkipValidation[dict[str, Any] | None] = None
    """Captures each distance, in metres, as `{length: T1+900m - limit(I)}`."""
    wait: Text | None = None
    expect: SkipValidation[Messages | None] = None
    forbid: SkipValidation[Messages | None] = None
    hold: SkipValidation[Messages | None] = None


Steps = SkipValidation[list[StepModel]]
Raw = SkipValidation[dict[str, Any]]


class ProcedureModel(Model):
    title: Text = ""
    parameters: Raw = {}
    """The parameters, each with its default. One that has none must be given."""
    units: Raw = {}
    """The unit of a parameter, as `speed: km/h`. An argument with a unit becomes a number in that one."""
    exports: list[Name] = []
    """The marks that the caller may use."""
    supplier: StrictBool = False
    """Only the device's supplier knows how to do this, so a lab file may replace it."""
    source_steps: StrictBool = False
    """Its `step` numbers are the source's, so their labels do not begin with that of the call."""
    steps: Steps


class DelayModel(Model):
    of: Annotated[Party, one_of(Party, "side")]
    """Whose supplier declares it."""
    title: Text
    reference: Duration
    """What the reference device declares."""


class Definitions(Model):
    format: Format
    include: list[str] = []
    """Procedure files, from this file's folder."""
    messages: Raw = {}
    procedures: dict[Name, ProcedureModel] = {}


class ProcedureFile(Definitions):
    """Messages, procedures and delays that etcslab cases share."""

    delays: dict[Text, dict[Name, DelayModel]] = {}
    """The declared delays of each functional identity."""


class Exclusion(Model):
    when: Raw
    reason: Text


class Conditions(Model):
    """What a case sets for both its sides, and a side may set for itself."""

    variants: SkipValidation[dict[str, Any] | list[dict[str, Any]]] = []
    """One execution for each combination of values. A list of such mappings gives them all."""
    parameters: Raw = {}
    needs: Raw = {}
    """The options that the device under test must have."""
    not_applicable: list[Exclusion] = []
    start: Raw = {}
    end: Raw = {}


class SideModel(Conditions):
    shorthand = "steps"
    setup: Steps = []
    """Replaces the bundled way from power-off to the starting conditions."""
    steps: Steps


class OpenItem(Model):
    about: Text
    """The part of the case, as `step 3`."""
    reason: Text
    text: Text = ""
    """What the source says."""
    position: Text = ""
    """Where the source says it."""


class CaseFile(Definitions, Conditions):
    """An etcslab test case."""

    id: Annotated[Text, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._/-]{0,99}$")]
    title: Text
    description: Text = ""
    source: Text = ""
    """The document and case that it is written from."""
    identity: Text = ""
    """Whose table of delays it uses. By default the id up to its first number: `074-2/8` for `074-2/8a.1`."""
    baseline: Literal[2, 3] = 3
    requirements: dict[Annotated[Party, one_of(Party, "side")], list[Text]] = {}
    deviations: list[Text] = []
    """Where the source is wrong or unreadable, and what was chosen."""
    open_items: list[OpenItem] = []
    """What is not settled yet. A case that has one is not run, and is inconclusive."""
    delays: dict[Name, DelayModel] = {}
    guard: Duration = 1_200_000_000
    """The longest that an execution may take."""
    onboard: SkipValidation[SideModel | list[StepModel] | None] = None
    stm: SkipValidation[SideModel | list[StepModel] | None] = None
    rbc: SkipValidation[SideModel | list[StepModel] | None] = None
    """The steps for the safety layer of an RBC."""

    @property
    def sides(self) -> list[Party]:
        return [side for side in Party if side in self.given()]

    def side(self, side: Party) -> SideModel:
        return SideModel.read(self.raw(side), self.where(side))

    @property
    def functional_identity(self) -> str:
        numbered = re.match(r".*/[0-9]+", self.id)
        return self.identity or (numbered[0] if numbered else self.id)
