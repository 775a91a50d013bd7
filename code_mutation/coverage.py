"""Which lines of the device run."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Iterable, Mapping
from types import FrameType
from typing import Any, TypeVar

from code_mutation.device import DeviceCopy
from code_mutation.mutants import ROOT
from ertms.stm.connections import Party

T = TypeVar("T")


class Coverage:
    """Collects the lines that run inside `during`.

    Outside it, the lab's end of the bus runs the same files.
    """

    def __init__(self, files: Iterable[str]) -> None:
        self.lines: dict[str, set[int]] = {file: set() for file in files}
        self._tracers = {str(ROOT / file): self._tracer(lines.add) for file, lines in self.lines.items()}

    @staticmethod
    def _tracer(add: Callable[[int], None]) -> Any:
        def trace(frame: FrameType, event: str, argument: Any) -> Any:
            add(frame.f_lineno)
            return trace

        return trace

    def _enter(self, frame: FrameType, event: str, argument: Any) -> Any:
        return self._tracers.get(frame.f_code.co_filename)

    def during(self, function: Callable[..., T], *arguments: Any) -> T:
        before = sys.gettrace()
        sys.settrace(self._enter)
        try:
            return function(*arguments)
        finally:
            sys.settrace(before)

    def take(self) -> dict[str, set[int]]:
        """The lines since the last call."""
        taken = {file: set(lines) for file, lines in self.lines.items() if lines}
        for lines in self.lines.values():
            lines.clear()
        return taken


class _OfFunctions(Coverage):
    def _enter(self, frame: FrameType, event: str, argument: Any) -> Any:
        code = frame.f_code
        is_function = code.co_flags & inspect.CO_OPTIMIZED and not code.co_name.endswith(("comp>", "expr>"))
        return super()._enter(frame, event, argument) if is_function else None


def at_import(sources: Mapping[str, str], side: Party) -> dict[str, set[int]]:
    """The files that this side's device loads, each with the functions' lines that run at import."""
    device, coverage = DeviceCopy(sources), _OfFunctions(sources)
    coverage.during(device.service, side)
    return {file: coverage.lines[file] for file in device.loaded_files}
