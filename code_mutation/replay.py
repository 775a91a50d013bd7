"""Gives a mutant the healthy device's inputs, without the rest of the lab."""

from __future__ import annotations

import pickle

from code_mutation.recordings import Tape
from labcore.emulation.emulator import Emulator


def _is_silent(emulator: Emulator, from_us: int, before_us: int) -> bool:
    """Whether the mutant sends nothing and comes to rest, when woken at its deadlines in this time."""
    woken_us = None
    while (deadline_us := emulator.deadline_us) is not None and deadline_us < before_us:
        now_us = max(deadline_us, from_us)
        if (woken_us is not None and now_us <= woken_us) or emulator.tick(now_us):
            return False
        woken_us = now_us
    return True


def repeats(emulator: Emulator, tape: Tape, end_us: int) -> bool:
    """Whether it gives the recorded outputs. Then the execution would be the healthy one again."""
    if frozenset(emulator.listens) != tape.listens:
        return False
    last_us = 0
    for now_us, event, outputs in pickle.loads(tape.calls):
        # At a new instant a timer that is due comes before the inputs.
        if now_us > last_us and not _is_silent(emulator, last_us, now_us + (event is not None)):
            return False
        last_us = now_us
        if event is not None:
            given = emulator.handle(now_us, event)
        else:
            deadline_us = emulator.deadline_us
            given = emulator.tick(now_us) if deadline_us is not None and deadline_us <= now_us else []
        if list(given) != outputs:
            return False
    return _is_silent(emulator, last_us, end_us + 1)
