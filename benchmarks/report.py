"""How long the whole catalogue's report takes to open in Chromium, until its first frame after loading."""

from __future__ import annotations

import shutil
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.catalogue import QUICK, TWO_JOBS
from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, RowError, Target

_PROGRAMS = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
_PAINTED = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def opening_seconds(browser: Browser, report: Path) -> float:
    with closing(browser.new_context(viewport={"width": 1400, "height": 900})) as context:
        page = context.new_page()
        began = time.perf_counter()
        page.goto(report.as_uri(), wait_until="load")
        page.evaluate(_PAINTED)
        return time.perf_counter() - began


def measure(effort: Effort) -> Iterator[Figure]:
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    if program is None:
        raise RowError("chromium is not on the PATH")
    done = run(effort, *[QUICK] * effort.quick, *TWO_JOBS.split(), "--shard", f"1/{effort.every}")
    report = done.folder / "report.html"
    with (
        sync_playwright() as playwright,
        closing(playwright.chromium.launch(executable_path=program, args=_FLAGS)) as browser,
    ):
        seconds = effort.interleave(5, {"ours": lambda: opening_seconds(browser, report)})["ours"]
    size = f"{report.stat().st_size / 2**20:.1f} MiB"
    yield Figure(f"Opening the catalogue's report ({size}), s", seconds, target=Target(at_most=2))
