"""The page that follows one case's verdicts and delays from run to run."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from flask import Blueprint, render_template, request

from etcslab.server.console.context import PAGE_SIZE, operations
from etcslab.server.run_index import Delay, Outcome

pages = Blueprint("history", __name__)

MAX_CHARTS = 12


@dataclass(frozen=True)
class Point:
    along: float
    """From 0 for the oldest run shown to 1 for the newest."""
    delay: Delay
    outcome: Outcome

    @property
    def is_late(self) -> bool:
        return self.delay.limit_us is not None and self.delay.delay_us > self.delay.limit_us


@dataclass(frozen=True)
class Chart:
    """One expected output over the runs."""

    points: Sequence[Point]

    @property
    def top_us(self) -> int:
        return max(1, *(max(each.delay.delay_us, each.delay.limit_us or 0) for each in self.points))

    @property
    def share(self) -> float:
        """The largest share of its limit that a delay took."""
        delays = (each.delay for each in self.points)
        return max((each.delay_us / each.limit_us for each in delays if each.limit_us), default=0.0)


def _charts(oldest_first: Sequence[Outcome]) -> list[Chart]:
    """The one nearest to its limit comes first."""
    points = defaultdict(list)
    for number, outcome in enumerate(oldest_first):
        for delay in outcome.delays:
            point = Point((number + 0.5) / len(oldest_first), delay, outcome)
            points[delay.step, delay.expected, delay.occurrence].append(point)
    return sorted(map(Chart, points.values()), key=lambda chart: -chart.share)


@pages.get("/history")
def show() -> str:
    index, case = operations().run_queue.index, request.args.get("case", "").strip()
    names = index.executions_of(case)
    name = request.args.get("name") or next(iter(names), "")
    outcomes, older = index.history(case, name, PAGE_SIZE, request.args.get("before", ""))
    charts = _charts(outcomes[::-1])
    return render_template(
        "history.html",
        case=case,
        names=names,
        name=name,
        outcomes=outcomes,
        older=older,
        charts=charts[:MAX_CHARTS],
        undrawn=len(charts[MAX_CHARTS:]),
    )
