"""What the operator types after a no."""

import os
import pty
import select

import pytest

from etcslab.orchestrator.bench import console
from labcore.events.equipment import Answer


@pytest.fixture
def answer(monkeypatch):
    keyboard, terminal = pty.openpty()
    monkeypatch.setattr(console, "_STDIN", terminal)

    def type_in(prompt, typed):
        asking = console.Console("case", 600)
        asking.post(prompt)
        os.write(keyboard, typed)
        select.select([terminal], [], [], 60)
        return asking.poll()

    yield type_in
    os.close(keyboard)
    os.close(terminal)


@pytest.mark.parametrize(("typed", "note"), [(b"17 Still Red\n", "17 Still Red"), (b"\n", ""), (b"\x04", "")])
def test_a_note_is_kept_as_typed_and_may_be_left_out(answer, typed, note):
    prompt = console.Prompt(1, "Where?", is_order=False, is_note=True)
    assert answer(prompt, typed) == (prompt, Answer.YES)
    assert prompt.note == note


@pytest.mark.parametrize("typed", [b"\n", b"yes, mostly\n"])
def test_an_unclear_line_answers_no_question(answer, typed):
    assert answer(console.Prompt(1, "Was it so?", is_order=False), typed) is None
