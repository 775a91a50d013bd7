"""The operator's terminal. It is that of the run, since services have none and may be on other machines."""

from __future__ import annotations

import os
import select
import sys
import termios
import time
from collections import deque
from dataclasses import dataclass

from labcore.events.equipment import Answer

NO_TERMINAL = "the operator answers at a terminal, and standard input is none; run it from one"

_STDIN = 0
_WORDS = {"y": Answer.YES, "yes": Answer.YES, "n": Answer.NO, "no": Answer.NO, "?": Answer.UNSURE}


class AbsenceError(Exception):
    """The operator has not answered."""


@dataclass(eq=False)
class Prompt:
    number: int
    text: str
    is_order: bool
    """Something is to be done, rather than to be told."""
    is_note: bool = False
    """Any line answers it, and so does none."""
    note: str = ""
    answer: Answer | None = None
    answered_us: int = 0
    record: int | None = None
    """The `n` of the answer in the trace."""


def has_terminal() -> bool:
    """A pipe or a file could say yes to everything."""
    return os.isatty(_STDIN)


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else "?" for each in text)


class Console:
    """Shows one prompt at a time, and never waits."""

    def __init__(self, heading: str, patience_s: float) -> None:
        self._heading = heading
        self._patience_s = patience_s
        self._waiting: deque[Prompt] = deque()
        self._shown_s = 0.0

    @property
    def busy(self) -> bool:
        return bool(self._waiting)

    def post(self, prompt: Prompt) -> None:
        """Queues a prompt. An order goes first, since an open question may be about its effect."""
        self._waiting.insert(0 if prompt.is_order else len(self._waiting), prompt)
        if self._waiting[0] is prompt:
            self._show()

    def tell(self, text: str) -> None:
        """Prints a line that needs no answer."""
        print("\n" * self.busy + _printable(text), file=sys.stderr, flush=True)

    def _show(self) -> None:
        prompt = self._waiting[0]
        keys = "Enter: done, n: cannot" if prompt.is_order else "y: yes, n: no, ?: cannot tell"
        keys = "Enter: go on" if prompt.is_note else keys
        # What was typed before the prompt was there is no answer to it.
        termios.tcflush(_STDIN, termios.TCIFLUSH)
        text = _printable(f"{self._heading}: {prompt.text}")
        print(f"\n{text}\n[{keys}] ", end="", file=sys.stderr, flush=True)
        self._shown_s = time.monotonic()

    def _line(self, prompt: Prompt) -> str | None:
        if not select.select([_STDIN], [], [], 0)[0]:
            if time.monotonic() - self._shown_s > self._patience_s:
                raise AbsenceError(f'the operator did not answer "{prompt.text}" in {self._patience_s:g} s')
            return None
        try:
            line = os.read(_STDIN, 4096)
        except OSError:
            line = b""
        if not line:
            raise AbsenceError(f'the operator closed the terminal at "{prompt.text}"')
        return line.decode(errors="replace").strip()

    def poll(self) -> tuple[Prompt, Answer] | None:
        """Raises AbsenceError."""
        if not self._waiting:
            return None
        prompt = self._waiting[0]
        try:
            line = self._line(prompt)
        except AbsenceError:
            if not prompt.is_note:
                raise
            line = ""
        if line is None:
            return None
        if prompt.is_note:
            prompt.note = _printable(line)
        answer = Answer.YES if prompt.is_note or (prompt.is_order and not line) else _WORDS.get(line.lower())
        if answer:
            self._waiting.popleft()
        if self._waiting:
            self._show()
        return (prompt, answer) if answer else None

    def close(self) -> None:
        if self._waiting:
            self._waiting.clear()
            print("\nThe execution has ended; no answer is needed.", file=sys.stderr, flush=True)
