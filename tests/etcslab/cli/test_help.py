"""--help and shell completion, over all commands."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from etcslab.cli import build
from tests.running import COMMAND, etcslab


def commands(command, path=()):
    yield path, command
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))


@pytest.fixture(scope="module")
def root():
    return typer.main.get_command(build())


def test_the_help_of_every_command_has_an_example_that_parses_and_no_python_type(root, capsys):
    known = dict(commands(root))
    for path in known:
        assert root.main([*path, "--help"], "etcslab", standalone_mode=False) == 0
        text = capsys.readouterr().out
        assert not re.search(r"<[\w|\[\]]+>|list\[|\bNone\b|\b(str|int|bool|Path)\b|[{}]|<=x|\[\[", text), (
            text
        )
        examples = text.partition("\nExamples:\n")[2]
        assert " ".join(("etcslab", *path)) in examples, path
        for example in re.findall(r"etcslab ([^|<>\n]+)", examples):
            words = [word for word in shlex.split(example) if word != "--help"]
            depth = 2 if tuple(words[:2]) in known else 1
            known[tuple(words[:depth])].make_context(example, words[depth:])


def test_the_manual_lists_every_command_and_flag(root):
    page = (Path(__file__).parents[3] / "docs" / "commands.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", page))
    for path, command in commands(root):
        if not command.hidden:
            assert f"`{' '.join(path)}" in page
            names = {name for each in command.params for name in (*each.opts, *each.secondary_opts)}
            assert {name for name in names if name.startswith("-")} <= listed, path


def offered(line):
    words = {"COMP_WORDS": line, "COMP_CWORD": str(line.count(" ")), "_ETCSLAB_COMPLETE": "complete_bash"}
    return CliRunner().invoke(build(("run", "completion")), env=words, prog_name="etcslab").stdout.split()


def test_cases_faults_and_liberties_are_completed():
    from etcslab.cli.completion import load_shells

    load_shells()
    assert offered("etcslab run 074-2/8b") == ["074-2/8b.1"]
    assert offered("etcslab run ./") == []
    assert "evc.no_service_brake_command" in offered("etcslab run --liberty evc.no")
    assert offered("etcslab run --liberty ra") == ["random"]
    assert {name.partition(".")[0] for name in offered("etcslab run --fault stm")} == {"stm", "stm_control"}


ASKING = {
    "bash": 'COMP_WORDS=(etcslab run 074-2/8b); COMP_CWORD=2; _etcslab_completion etcslab; echo "$COMPREPLY"',
    "zsh": "_arguments() { echo $1 }; words=(etcslab run 074-2/8b); CURRENT=3; _etcslab_completion",
    "fish": "complete -C 'etcslab run 074-2/8b'",
}


@pytest.mark.thorough
@pytest.mark.parametrize("shell", ASKING)
def test_a_shell_completes_a_case_with_the_script(shell, tmp_path, missing):
    if not shutil.which(shell):
        missing(f"{shell} is not installed")
    (tmp_path / "etcslab").write_text(f'#!/bin/sh\nexec {shlex.join(COMMAND)} "$@"\n')
    (tmp_path / "etcslab").chmod(0o755)
    script = "compdef() { }\n" * (shell == "zsh") + etcslab("completion", shell).stdout + ASKING[shell]
    env = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    done = subprocess.run([shell, "-c", script], env=env, capture_output=True, text=True, check=True)
    assert "074-2/8b.1" in done.stdout
