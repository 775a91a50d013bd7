"""Checks on the DMI that the operator watches one after another, and answers for together."""

from __future__ import annotations

from collections.abc import Sequence

from etcslab.cases.expressions import Kind
from etcslab.cases.plan import Check, CheckKind, Step
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.bench.console import Prompt
from etcslab.orchestrator.equipment.pictures import beyond_the_eye
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from labcore.events.equipment import Answer
from labcore.files.quantities import seconds
from labcore.labfile.attachments import GLANCE_US

FEWEST_PICTURES = 10
MOST_PICTURES = 60
_OF_TIME_LIMITS = ("041/", "059/")


def beyond_watching(step: Step, check: Check) -> str | None:
    """Why an operator cannot answer for the check, if so."""
    if check.since or check.not_before:
        return "an operator cannot tell how early something was shown"
    if check.kind is CheckKind.EXPECT:
        return None
    if step.phase is not Phase.STEPS:
        return "an operator watches a window only in the case's own steps"
    if check.until and (check.until.kind is Kind.POSITION or check.until.limits):
        return "an operator cannot tell at which place something was shown"
    return None


def is_watched(step: Step, check: Check, clauses: str, limit_us: int | None) -> bool:
    """Whether it is answered for with its group. The others each have a question of their own."""
    if step.phase is not Phase.STEPS or check.kind is not CheckKind.EXPECT:
        return step.phase is Phase.STEPS
    # Where the time itself is what is tested or taken, it must not go unjudged.
    needs_time = check.marks or any(each in clauses for each in _OF_TIME_LIMITS)
    is_quick = limit_us is not None and limit_us < GLANCE_US
    return is_quick and not (needs_time or check.optional or check.until or step.preparatory)


class WatchedCheck(Watch):
    """It stays open until its group is answered for. The case goes on after the check's own time."""

    picture = 0
    shown_us = 0
    is_running = True
    """The operator is still to look out for it."""
    too_brief = False
    """The case's own times left nobody the time to see it."""
    unearned = ""
    """Why a yes need not be the device's doing."""
    doubt = ""
    """Why a no need not be the device's fault."""

    @property
    def expiry_us(self) -> None:
        return None

    @property
    def watched_until_us(self) -> int | None:
        return self.end_us if self.check.until or self.limit_us is None else self.shown_us + self.limit_us

    @property
    def unjudged(self) -> list[str]:
        timed = self.check.kind is CheckKind.EXPECT and self.limit_us is not None
        time = (
            f"the time limit of {seconds(self.limit_us or 0)}"
            if timed
            else "a flicker, and the window's edges"
        )
        return [time, *beyond_the_eye(self.check)]

    def close(self, end: Moment) -> None:
        if not self.decided_at:
            self._decide(Verdict.INCONCLUSIVE, "that the operator was not asked", end)

    def hear(self, verdict: Verdict, words: str, prompt: Prompt, at: Moment) -> None:
        if verdict is Verdict.PASS and self.too_brief:
            verdict = Verdict.INCONCLUSIVE
            words += f", but the case's times left less than {seconds(GLANCE_US)} to see it"
        elif verdict is Verdict.PASS and self.unearned:
            verdict, words = Verdict.INCONCLUSIVE, f"{words}, but {self.unearned}"
        elif verdict is Verdict.PASS:
            words += f"; not judged: {'; '.join(self.unjudged)}"
        self.met = verdict is Verdict.PASS and self.check.kind is CheckKind.EXPECT
        self._decide(verdict, words, at)
        self.result.record = prompt.record


def pictures_words(group: Sequence[WatchedCheck]) -> str:
    first, last = group[0].picture, group[-1].picture
    return f"picture {first}" if first == last else f"pictures {first} to {last}"


def decide(group: Sequence[WatchedCheck], prompt: Prompt, where: str, at: Moment) -> list[WatchedCheck]:
    """Decides the checks by the answer. `where` may begin with the number of the first wrong picture.

    Gives the checks that it has decided. After a no to one picture, the others stay undecided.
    """
    verdict, words = Verdict.PASS, f"the operator's yes to {pictures_words(group)}"
    if prompt.answer is Answer.NO:
        number = next(iter(where.replace(":", " ").replace(",", " ").split()), "")
        group = [each for each in group if str(each.picture) == number] or group
        words = f"the operator's no to {pictures_words(group)}" + f' ("{where}")' * bool(where)
        doubt = next((each.doubt for each in group if each.doubt), "")
        verdict, words = (Verdict.INCONCLUSIVE, f"{words}, but {doubt}") if doubt else (Verdict.FAIL, words)
    elif prompt.answer is not Answer.YES:
        verdict, words = Verdict.INCONCLUSIVE, f"that the operator could not tell for {pictures_words(group)}"
    for each in group:
        each.hear(verdict, words, prompt, at)
    return list(group)
