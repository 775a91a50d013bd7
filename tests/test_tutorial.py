"""Follows docs/tutorial.md: saves its files, makes its edits, and compares what its commands print."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

from tests.running import COMMAND

PAGE = (Path(__file__).parents[1] / "docs" / "tutorial.md").read_text()
BLOCK = re.compile(r"(?ms)(?:Save it as `(\S+)`:\n\n)?^```(\w+)\n(.*?)^```$")
PROMPT = re.compile(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?")


def evened(text):
    """Without the trace's times and numbers, which any change to the set-up shifts."""
    return re.sub(r" *(\b\d+\.\d{3,}\b|#\d+) *", " N ", text)


def pattern_of(shown):
    """`...` stands for any lines where it is alone, and otherwise for a part of its line."""
    return "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in evened(shown).splitlines()
    )


def edit(file, diff):
    old, new = ("".join(re.findall(rf"(?m)^[{sign}](.*\n)", diff)) for sign in "-+")
    assert file.read_text().count(old) == 1
    file.write_text(file.read_text().replace(old, new))


def type_in(folder, command, shown, status):
    script = f'etcslab() {{ {shlex.join(COMMAND)} "$@"; }}; {command}'
    ran = subprocess.run(
        ["bash", "-o", "pipefail", "-c", f"exec 2>&1; {script}"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        text=True,
        timeout=900,
        check=False,
    )
    assert re.fullmatch(pattern_of(shown), evened(ran.stdout)), f"{command} printed:\n{ran.stdout}"
    assert ran.returncode == int(status or 0), command


@pytest.mark.thorough
def test_each_command_prints_what_the_page_shows(tmp_path):
    (_, install, _), *blocks = BLOCK.findall(PAGE)
    assert install == "sh"
    typed = 0
    for name, language, text in blocks:
        if name:
            file = tmp_path / name
            file.write_text(text)
        elif language == "diff":
            edit(file, text)
        else:
            assert language == "console"
            for prompt in PROMPT.findall(text):
                type_in(tmp_path, *prompt)
                typed += 1
    assert typed == PAGE.count("\n$ etcslab ") > 0
