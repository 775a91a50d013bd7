"""A change that a lab file makes to the cases: a declared delay, or a replaced definition."""

from dataclasses import dataclass
from enum import StrEnum

from ertms.stm.connections import Party
from labcore.files.quantities import seconds

FAR_FACTOR = 5
"""A declared delay is flagged where it is more than this many times the reference's."""


@dataclass
class DeclaredDelay:
    identity: str
    name: str
    side: Party
    title: str
    declared_us: int
    reference_us: int
    by_default: bool = False
    """The lab file does not list it, and its `default_delay` sets it."""

    @property
    def is_far(self) -> bool:
        return self.declared_us > FAR_FACTOR * self.reference_us

    @property
    def words(self) -> str:
        source = "The lab file's default_delay" if self.by_default else "The lab file"
        declared = f"{source} declares {self.name} of {self.identity} as {seconds(self.declared_us)}"
        return f"{declared}, and the reference's is {seconds(self.reference_us)}."


class Effect(StrEnum):
    SUPPLIER = "supplier"
    """The replacement is used, and was the supplier's to give."""
    IGNORED = "ignored"
    """The case has a definition of its own, which is used."""
    NO_PASS = "no_pass"
    """The replacement is used, so the case is no longer the one that was written."""


_CONSEQUENCES = {
    Effect.SUPPLIER: "It is the supplier's to give.",
    Effect.IGNORED: "The case has its own, which is used.",
    Effect.NO_PASS: "No execution that uses it can pass.",
}


@dataclass(frozen=True)
class Replacement:
    """A definition in the lab file's procedure files, of a name that the cases have too."""

    kind: str
    """`procedure`, `message`, or a delay as `074-2/8 delay`."""
    name: str
    place: str
    effect: Effect

    @property
    def cause(self) -> str:
        return f"{self.place} defines the {self.kind} {self.name}"

    @property
    def consequence(self) -> str:
        return _CONSEQUENCES[self.effect]

    @property
    def words(self) -> str:
        return f"{self.cause}. {self.consequence}"
