"""What every monitor gives, and what they share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from ertms.codec import Packet
from etcslab.cases.verdicts import Verdict
from etcslab.observation.observation import Observation


class Violation(NamedTuple):
    clause: str
    words: str
    verdict: Verdict = Verdict.FAIL


class Monitor(Protocol):
    def see(self, seen: Observation) -> Iterator[Violation]: ...


def packets_of(seen: Observation) -> list[Packet]:
    return seen.content.message.packets if seen.content and seen.content.message else []


def cited(clause: str) -> str:
    """`058 §7.2.1` as cases cite it."""
    return clause.replace(" §", "/")
