"""The files that are made from a run store."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TextIO

from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.reports import junit, metrics, page, results_json
from etcslab.results.reports.page.details import DrawnAhead
from etcslab.results.store import REPORTS, Store, writing

REPORT = "report.html"


def write_all(store: Store, ahead: DrawnAhead | None = None) -> Path:
    """Gives the report. A file is replaced only by a whole one. Raises Mistake or StoreError."""
    writers: dict[str, Callable[[Store, TextIO], None]] = {
        "results.json": results_json.write,
        "junit.xml": junit.write,
        "metrics.prom": metrics.write,
        REPORT: partial(page.write, ahead=ahead),
    }
    check_replaceable(store.folder / name for name in REPORTS)
    with writing(store.folder):
        for name, write in writers.items():
            with (
                replacing(store.folder / name) as draft,
                draft.open("w", encoding="utf-8", errors="backslashreplace") as file,
            ):
                write(store, file)
    return store.folder / REPORT
