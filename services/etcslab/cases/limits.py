"""A supervision limit that a case names as a place, such as `before(EBI)` or `after(I, LOA)`."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from ertms.braking import Limit, TargetKind
from labcore.files.models import choose, words_of

CALCULATED = "calculated"
"""In a state, the release speed that the lab calculates."""
RSM, MAR = "RSM", "MAR"
"""The start of release speed monitoring, and the place at which a new movement authority is asked for."""

_LIMITS = {name: name for name in (*(each.value for each in Limit), RSM, MAR)}
_TARGETS = {
    "EOA": (TargetKind.EOA, TargetKind.SVL),
    "SvL": (TargetKind.SVL,),
    "LOA": (TargetKind.LOA,),
    "MRSP": (TargetKind.MRSP, TargetKind.TSR),
    "SR": (TargetKind.SR_DISTANCE,),
}


class Edge(StrEnum):
    BEFORE = "before"
    """No correct on-board has met the limit yet."""
    LIMIT = "limit"
    """An on-board that measures without error meets it."""
    AFTER = "after"
    """Every correct on-board has met it, and has reacted."""


class NamedLimit(NamedTuple):
    edge: Edge
    limit: str
    target: str = ""
    """Empty for whichever target brings the limit first."""

    @staticmethod
    def read(edge: str, words: list[str]) -> NamedLimit:
        """Raises ValueError."""
        if not 1 <= len(words) <= 2:
            raise ValueError(
                f"{edge} takes a limit and perhaps a target, as in {edge}(EBI) or {edge}(I, LOA)"
            )
        limit = choose(words[0], _LIMITS, "limit")
        if limit in (RSM, MAR) and words[1:]:
            raise ValueError(f"{limit} belongs to the end of the authority, and takes no target")
        targets = [choose(each, {name: name for name in _TARGETS}, "target") for each in words[1:]]
        return NamedLimit(choose(edge, words_of(Edge), "function"), limit, *targets)

    @property
    def kinds(self) -> tuple[TargetKind, ...]:
        return _TARGETS[self.target] if self.target else tuple(TargetKind)

    def __str__(self) -> str:
        return f"{self.edge}({self.limit}{f', {self.target}' * bool(self.target)})"
