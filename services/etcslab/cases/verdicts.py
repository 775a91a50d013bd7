"""The verdicts, and the names of what they are given for."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any


class Verdict(StrEnum):
    """The verdicts, from best to worst."""

    NOT_APPLICABLE = "not_applicable"
    PASS = "pass"
    INCONCLUSIVE = "inconclusive"
    FAIL = "fail"
    ERROR = "error"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index, default=Verdict.NOT_APPLICABLE)


class Phase(StrEnum):
    SETUP = "setup"
    START = "start"
    STEPS = "steps"
    END = "end"


def execution_name(case: str, side: str, variant: dict[str, Any]) -> str:
    return " ".join([case, side, *(f"{key}={value}" for key, value in variant.items())])
