"""All that the report shows of one execution once it is opened."""

from __future__ import annotations

import base64
import gzip
import os
from pathlib import Path
from typing import IO

from etcslab.results.reports.evidence import damage
from etcslab.results.reports.page.sequence import compact, read_sequence
from etcslab.results.record import ExecutionResult
from etcslab.results.store import writing
from labcore.events.serialization import to_json


def _packed(details: str) -> str:
    """Base64 has no character that could end the element around it."""
    return base64.b64encode(gzip.compress(details.encode(), compresslevel=3, mtime=0)).decode()


def details_of(folder: Path, execution: ExecutionResult) -> tuple[str, str]:
    """The details as packed JSON, and the damage to the trace. A damaged one is neither drawn nor linked."""
    sequence = journey = "null"
    problem = damage(folder, execution)
    if execution.trace and not problem:
        try:
            sequence, journey = read_sequence(folder / execution.trace, execution)
        except (OSError, ValueError, KeyError, TypeError) as error:
            problem = f"its trace, {execution.trace}, cannot be read: {error}"
    result = compact(to_json(execution))
    return _packed(f'{{"result":{result},"sequence":{sequence},"journey":{journey}}}'), problem


class DrawnAhead:
    """Details that are made while other executions still run. They wait in the spool."""

    def __init__(self, folder: Path, spool: IO[bytes]) -> None:
        self._folder = folder
        self._spool = spool
        self._offsets: dict[str, int] = {}

    def add(self, execution: ExecutionResult) -> None:
        """Raises StoreError."""
        details, problem = details_of(self._folder, execution)
        if execution.trace and not problem:
            with writing(self._folder):
                offset = self._spool.seek(0, os.SEEK_END)
                self._spool.write(f"{details}\n".encode())
                self._spool.flush()
            self._offsets[execution.trace] = offset

    def take(self, execution: ExecutionResult) -> tuple[str, str]:
        """As `details_of`. The trace is checked again, since it may have changed meanwhile."""
        if execution.trace not in self._offsets or damage(self._folder, execution):
            return details_of(self._folder, execution)
        self._spool.seek(self._offsets[execution.trace])
        return self._spool.readline().decode().rstrip(), ""
