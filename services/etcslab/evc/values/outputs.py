"""What leaves the kernel."""

from dataclasses import field

from ertms.codec import Values
from ertms.juridical import Record
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from labcore.events import Event


@value_class
class Output(Effect):
    event: Event


@value_class
class WriteRecord(Effect):
    """A juridical record, still without its header."""

    record: Record
    content: Values = field(default_factory=dict)


@value_class
class RecordDriverAction(Effect):
    name: str
    """That of a value of M_DRIVERACTIONS, 027 §4.2.4.11."""
