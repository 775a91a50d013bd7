"""The files that are made from a run store."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TextIO

from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.reports import junit, metrics, page, results_json
from etcslab.results.reports.evidence import damages
from etcslab.results.reports.page.details import Details, spooled
from etcslab.results.store import REPORTS, Store, writing

REPORT = "report.html"


def write_all(store: Store, damaged: Mapping[int, str] | None = None, details: Details | None = None) -> Path:
    """Gives the report. A file is replaced only by a whole one. Raises Mistake or StoreError.

    A caller that has the store's `damages`, or details that were drawn ahead, spares making them again.
    """
    check_replaceable(store.folder / name for name in REPORTS)
    damaged = damages(store) if damaged is None else damaged
    with writing(store.folder), nullcontext(details) if details else spooled(store.folder) as drawn:
        writers: dict[str, Callable[[Store, TextIO], None]] = {
            "results.json": results_json.write,
            "junit.xml": partial(junit.write, damaged=damaged),
            "metrics.prom": metrics.write,
            REPORT: partial(page.write, damaged=damaged, details=drawn),
        }
        for name, write in writers.items():
            with (
                replacing(store.folder / name) as draft,
                draft.open("w", encoding="utf-8", errors="backslashreplace") as file,
            ):
                write(store, file)
    return store.folder / REPORT
