"""How much text a case may unfold to. Parameters, loops, procedures and variants all multiply it."""

from __future__ import annotations

from math import prod
from typing import Any

from etcslab.cases.model import CaseFile, SideModel
from labcore.files.mistakes import OverLimit, Place

MAX_OF_EXECUTION = 4_000_000
MAX_OF_SIDE = 100_000_000
MAX_STEPS = 5000
"""Counted with procedures and loops unfolded, and with the steps that `when` leaves out."""
VALUE = 8
"""What a value counts for besides its text, so that empty ones are not free."""


def size_of(node: Any) -> int:
    if isinstance(node, dict):
        return VALUE + sum(map(size_of, (*node, *node.values())))
    if isinstance(node, list):
        return VALUE + sum(map(size_of, node))
    return VALUE + (len(node) if isinstance(node, str) else 0)


def _executions(variants: Any) -> int:
    groups = [
        each for each in (variants if isinstance(variants, list) else [variants]) if isinstance(each, dict)
    ]
    return sum(
        prod(len(each) if isinstance(each, list) else 1 for each in group.values()) for group in groups
    )


class SizeLimit:
    """The characters and the steps that one execution has left."""

    def __init__(self, case: CaseFile, own: SideModel) -> None:
        executions = _executions((own if "variants" in own.given() else case).variants)
        self.characters = self._limit = min(MAX_OF_EXECUTION, MAX_OF_SIDE // max(executions, 1))
        self.steps = MAX_STEPS
        # The result of every execution repeats these.
        for key in ("title", "source", "identity", "requirements", "deviations", "open_items"):
            self.take(size_of(case.raw(key)), case.where(key))

    def take(self, characters: int, place: Place) -> None:
        self.characters -= characters
        if self.characters < 0:
            cause = f"here an execution unfolds to more than the limit of {self._limit} characters"
            raise OverLimit(
                place, cause + "; fewer variants leave each more" * (self._limit < MAX_OF_EXECUTION)
            )

    def take_step(self, place: Place) -> None:
        self.steps -= 1
        if self.steps < 0:
            raise OverLimit(place, f"the case unfolds to more than the limit of {MAX_STEPS} steps")
