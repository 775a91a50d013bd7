"""The page that compares two runs, as `etcslab compare` does."""

from __future__ import annotations

from functools import lru_cache

from flask import Blueprint, render_template, request

from etcslab.results.reports.comparison import Comparison, compare
from etcslab.server import limits
from etcslab.server.console.context import Page, operations
from etcslab.server.operations import CallLimit

pages = Blueprint("comparing", __name__)

_at_once = CallLimit("comparisons at once", limits.MAX_COMPARISONS)


@lru_cache(maxsize=4)
def _compared(first: str, second: str) -> Comparison:
    """It is kept for the next page of the list, since runs that have ended do not change."""
    with _at_once.place(), operations().results(first) as before, operations().results(second) as after:
        return compare(before, after)


@pages.get("/compare")
def show() -> str:
    ids = {each.strip() for each in request.args.getlist("run")} - {""}
    if len(ids) != 2:
        raise limits.invalid("choose two different runs to compare")
    first, second = sorted(map(operations().run_queue.entry, ids), key=lambda entry: entry.ticket)
    found = _compared(first.id, second.id)
    verdicts = sorted([*found.verdicts, *found.added, *found.missing], key=lambda change: not change.worse)
    page = Page.of([*(("verdict", each) for each in verdicts), *(("delay", each) for each in found.delays)])
    return render_template("compare.html", first=first, second=second, found=found, page=page)
