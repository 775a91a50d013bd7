"""What the adapters and the operator tell about real equipment, besides its outputs."""

from enum import StrEnum

from ertms.values import value_class
from labcore.events.base import Event, Interface


@value_class
class Lateness(Event):
    """Delays of a service that end at the time of this event. They widen the measuring uncertainty there."""

    interface = Interface.LAB
    input_us: int
    """The delay from an input's time in the trace until the device was known to have it."""
    stamp_us: int
    """How long the adapter's process stood still, or was behind with an input or a timer."""


@value_class
class DeviceStall(Event):
    """A software build says that its machine has just kept it from running."""

    interface = Interface.LAB
    duration_us: int


@value_class
class EmulatorMark(Event):
    """What is attached as real equipment has shown itself to be `etcslab device`."""

    interface = Interface.LAB
    name: str
    """What it calls itself, with its fault and liberties where it can tell them."""


@value_class
class Hindrance(Event):
    """A driver could not give an input."""

    interface = Interface.LAB
    reason: str


@value_class
class Undelivered(Event):
    """A telegram of the lab's went on the bus, and its receiver did not take it."""

    interface = Interface.BUS
    source: int
    destination: int
    sap: int
    reason: str


@value_class
class Overheard(Event):
    """A telegram as the monitor on the line heard it. No verdict rests on it."""

    interface = Interface.BUS
    source: int
    destination: int
    sap: int
    data: bytes


@value_class
class MonitorStatus(Event):
    """What is wrong with the monitor on the line, from now on. It is a remark, and changes no verdict."""

    interface = Interface.LAB
    warnings: tuple[str, ...]


@value_class
class StationProbe(Event):
    """Asks whether the device's station is on the bus."""

    interface = Interface.LAB


@value_class
class StationStatus(Event):
    """The answer, stamped with the time at which the probe left."""

    interface = Interface.BUS
    address: int
    answers: bool


@value_class
class UnknownCommands(Event):
    """The fields of TrainCommands that the test adaptor does not tell, from now on."""

    interface = Interface.TIU
    names: tuple[str, ...]


@value_class
class OperatorPrompt(Event):
    interface = Interface.LAB
    number: int
    text: str


class Answer(StrEnum):
    YES = "yes"
    """Or done, where something was to be done."""
    NO = "no"
    UNSURE = "unsure"


@value_class
class OperatorAnswer(Event):
    interface = Interface.LAB
    number: int
    """The number of the prompt that is answered."""
    answer: Answer


@value_class
class Finding(Event):
    """One result of a survey of the bench. Where it is a problem, the words say what to fix."""

    interface = Interface.LAB
    subject: str
    words: str
    problem: bool = False
