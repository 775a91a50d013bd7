"""One execution, ready to run: every name is resolved and every message is checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, TypeAlias

from ertms.braking import Train
from ertms.stm.connections import Connection, Party
from ertms.values import value_class
from etcslab.cases.expressions import Expression
from etcslab.cases.messages import MessageTemplate
from etcslab.cases.model import CaseFile
from etcslab.cases.patterns import EventPattern
from etcslab.cases.states import StatePattern
from etcslab.cases.trackside import Balise, Loop
from etcslab.cases.verdicts import Phase, Verdict, execution_name
from etcslab.observation.signals import ActiveDmi
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.display import DriverAction
from labcore.events.euroradio import RadioFault
from labcore.events.link import LinkFault, LinkVerb
from labcore.events.safety_layer import PeerOrder, SaRequest
from labcore.events.trackside import RadioPeer
from labcore.files.mistakes import Mistake
from labcore.labfile.bundled_trains import DEFAULT_TRAIN
from labcore.labfile.options import OnboardOptions, RbcOptions, StmOptions


@value_class
class Emit:
    event: Event
    words: str


@value_class
class GiveToLayer:
    """An input of the radio's safety layer."""

    event: PeerOrder | SaRequest
    words: str


@value_class
class OrderLink:
    """Opens or closes a connection."""

    verb: LinkVerb
    nid_stm: int
    connection: Connection | ActiveDmi
    final: bool = False
    safety_level: int | None = None
    address: int | None = None


@value_class
class DisturbLink:
    fault: LinkFault
    connection: Connection | ActiveDmi | None
    """The connection is resolved only when the fault is due, since the active DMI channel may change."""


@value_class
class SendMessage:
    message: MessageTemplate
    fill: tuple[str, ...] = ()
    """The variables that the RBC is to set."""


@value_class
class Lay:
    """Lays a balise group or a loop.

    With no position it is laid just ahead of the train, and the step waits until it has been read.
    """

    what: list[Balise] | Loop
    position: Expression | None


@value_class
class ActAsDriver:
    action: DriverAction


@value_class
class SetInputs:
    changes: dict[str, Any]


@value_class
class SetPolicy:
    changes: dict[str, Any]
    peer: RadioPeer | None = None
    """None for every RBC and radio infill unit."""


@value_class
class DisturbRadio:
    fault: RadioFault


@value_class
class DriveTrain:
    speed_mm_s: float
    acceleration_mm_s2: float
    stop_at: Expression | None
    braking_mm_s2: float | None
    permille: float = 0


@value_class
class StartRule:
    """Sends in the background: `delay_us` after each trigger or, with no trigger, now and at that period."""

    name: str
    trigger: EventPattern | None
    delay_us: int
    messages: list[SendMessage]


@value_class
class StopRule:
    name: str


@value_class
class Measure:
    """Captures a distance, in metres."""

    name: str
    distance: Expression


@value_class
class Wait:
    duration_us: int


Input: TypeAlias = (
    Emit
    | GiveToLayer
    | OrderLink
    | DisturbLink
    | DisturbRadio
    | SendMessage
    | Lay
    | ActAsDriver
    | SetInputs
    | SetPolicy
    | DriveTrain
    | StartRule
    | StopRule
    | Measure
    | Wait
)


class CheckKind(StrEnum):
    EXPECT = "expect"
    FORBID = "forbid"
    HOLD = "hold"


@value_class
class Check:
    kind: CheckKind
    pattern: EventPattern | StatePattern
    within: Expression | None = None
    until: Expression | None = None
    """With neither `within` nor `until`, the window lasts to the end of the case."""
    since: Expression | None = None
    not_before: Expression | None = None
    marks: tuple[str, ...] = ()
    """The marks that the check sets. Each is set once all the checks that carry it are met."""
    optional: bool = False
    strict: bool | None = None
    """None leaves the choice to the pattern."""
    clause: str = ""
    skipped: str = ""
    """Why this bench cannot observe it. Its window passes all the same, so that the case keeps its pace."""

    @property
    def blocks(self) -> bool:
        """Whether a later step with no time of its own waits for it."""
        return self.kind is CheckKind.EXPECT or self.within is not None

    @property
    def window_words(self) -> str:
        limits = {
            "since": self.since,
            "not before": self.not_before,
            "within": self.within,
            "until": self.until,
        }
        words = [f"{name} {limit.words}" for name, limit in limits.items() if limit and limit.text]
        return ", ".join(words if self.within or self.until else [*words, "until the end"])


@dataclass
class Step:
    phase: Phase
    label: str
    title: str = ""
    preparatory: bool = False
    at: Expression | None = None
    guard: StatePattern | None = None
    """Unless it holds, this step and the `guarded` ones after it are skipped."""
    guarded: int = 0
    inputs: list[Input] = field(default_factory=list)
    marks: list[str] = field(default_factory=list)
    """Set to the step's time."""
    checks: list[Check] = field(default_factory=list)
    purpose: str = ""
    """The step's title, or that of the nearest group or procedure around it."""

    @property
    def is_told(self) -> bool:
        """Whether a reader would know it as a step. Others only set a mark or open a group."""
        return bool(self.inputs or self.checks or self.title)


@dataclass
class Plan:
    case: CaseFile
    side: Party
    variant: dict[str, Any]
    onboard: OnboardOptions
    stm: StmOptions
    liberties: Sequence[Liberty] = ()
    steps: list[Step] = field(default_factory=list)
    ruled_out: tuple[Verdict, str] | None = None
    """The verdict and the reason, where it is not to be run."""
    no_pass: str = ""
    """Why it is inconclusive at best."""
    remarks: list[str] = field(default_factory=list)
    unobserved: list[str] = field(default_factory=list)
    """The requirements that only skipped checks would test."""
    warnings: list[Mistake] = field(default_factory=list)
    nid_stm: int = 0
    """The NID_STM of X."""
    train: Train = DEFAULT_TRAIN
    rbc: RbcOptions = field(default_factory=RbcOptions)
    tests_layer: bool = False
    """The other end of the radio is the scripted peer."""
    safety_user: bool = False
    """The lab is the user of the radio's safety layer."""
    needs_named_calls: bool = False
    """It tells the RBCs apart, and no safety layer says whom the device calls."""

    @property
    def needs_train(self) -> bool:
        """Whether it rests on something that the lab calculates from the train."""
        inputs = [each for step in self.steps for each in step.inputs]
        checks = [each for step in self.steps for each in step.checks]
        places = (
            *(step.at for step in self.steps),
            *(each.until for each in checks),
            *(each.distance for each in inputs if isinstance(each, Measure)),
            *(each.position for each in inputs if isinstance(each, Lay)),
            *(each.stop_at for each in inputs if isinstance(each, DriveTrain)),
        )
        return any(each and each.limits for each in places) or any(
            isinstance(each.pattern, StatePattern) and each.pattern.is_calculated for each in checks
        )

    @property
    def name(self) -> str:
        return execution_name(self.case.id, self.side, self.variant)
