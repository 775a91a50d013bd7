"""All that the report shows of an execution once it is opened. The page's script unpacks it only then.

Executions share most of their messages. So a message is decoded into a block of arrows, and a chart holds
only its place. One that no chart has needed for long is forgotten, and decoded again when it comes back.
"""

from __future__ import annotations

import base64
import gzip
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import IO, TextIO

from etcslab.observation.decoding import content_of
from etcslab.results.record import ExecutionResult
from etcslab.results.reports.page.arrows import arrow_of
from etcslab.results.reports.page.sequence import Reading, compact, read_sequence
from etcslab.results.store import writing
from labcore.events.serialization import event_from_json

_ARROWS_OF_BLOCK = 200
"""A block ends with the chart that brings it to so many."""


class Details:
    """The details of all executions.

    They wait in the spool, since the head of the page must tell of traces that cannot be read.
    """

    def __init__(self, folder: Path, spool: IO[str]) -> None:
        self._folder = folder
        self._spool = spool
        self._ahead: dict[str, int] = {}
        """The number of each chart that was drawn ahead, by the name of its trace."""
        self._arrows: list[str] = []
        """The arrows that are in no block yet."""
        self._charts = self._blocks = 0
        self._read = lru_cache(maxsize=2048)(self._new_reading)

    def _new_reading(self, kind: str, text: str, baseline: int, before: str, radio_version: int) -> Reading:
        fields = json.loads(text)
        event = event_from_json(kind, fields)
        content = content_of(event, baseline, radio_version)
        self._arrows.append(
            compact(arrow_of(event, content, baseline, fields, json.loads(before) if before else {}))
        )
        return Reading(event, content, f"[{self._blocks},{len(self._arrows) - 1}]")

    def _pack(self, name: str, text: str) -> None:
        """The details compressed, in base64, which has no character that could end the element around it."""
        packed = base64.b64encode(gzip.compress(text.encode(), compresslevel=3, mtime=0)).decode()
        self._spool.write(f'<script type="text/plain" id="{name}-data">{packed}</script>\n')

    def _end_block(self) -> None:
        self._pack(f"arrows-{self._blocks}", f"[{','.join(self._arrows)}]")
        self._arrows.clear()
        self._blocks += 1

    def _drawn(self, execution: ExecutionResult) -> str:
        return read_sequence(self._folder / execution.trace, execution, self._read)

    def _keep(self, chart: str) -> int:
        self._charts += 1
        self._pack(f"chart-{self._charts}", chart)
        if len(self._arrows) >= _ARROWS_OF_BLOCK:
            self._end_block()
        return self._charts

    def draw_ahead(self, execution: ExecutionResult) -> None:
        """Draws an execution that has just ended, while its messages are still decoded. Raises StoreError."""
        chart = ""
        # A chart must not end the run. `add` meets the same problem, once the verdicts have been written.
        with suppress(Exception):
            chart = execution.trace and self._drawn(execution)
        if chart:
            with writing(self._folder):
                self._ahead[execution.trace] = self._keep(chart)

    def _chart(self, execution: ExecutionResult) -> tuple[int | None, str]:
        if execution.trace in self._ahead:
            return self._ahead[execution.trace], ""
        try:
            chart = self._drawn(execution)
        except (OSError, ValueError, KeyError, TypeError) as error:
            return None, f"its trace, {execution.trace}, cannot be read: {error}"
        return self._keep(chart), ""

    def add(self, anchor: str, execution: ExecutionResult, as_json: str, damage: str) -> str:
        """Gives the damage to the trace, with what reading it shows. A damaged one is not shown or linked."""
        chart, damage = self._chart(execution) if execution.trace and not damage else (None, damage)
        self._pack(anchor, f'{{"result":{as_json},"chart":{json.dumps(chart)}}}')
        return damage

    def write(self, file: TextIO) -> None:
        if self._arrows:
            self._end_block()
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, file)


@contextmanager
def spooled(folder: Path) -> Iterator[Details]:
    """Raises StoreError."""
    with writing(folder):
        spool = tempfile.TemporaryFile("w+", encoding="ascii", dir=folder)  # noqa: SIM115
    try:
        yield Details(folder, spool)
    finally:
        # What a full disk left unwritten is of no more use.
        with suppress(OSError):
            spool.close()
