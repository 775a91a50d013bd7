"""run --variant, -v and --until, and trace."""

import json
import os
import pty
import re
import shutil
import sqlite3
import urllib.request
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from typer.testing import CliRunner

from etcslab.cases.variants import having
from etcslab.cli import build
from etcslab.cli.terminal import Terminal
from labcore.files.mistakes import Mistake
from tests.running import HEADER, etcslab, executions, start

QUICK = ("--transport", "inprocess")
CASE = ("074-2/8b.1", "--side", "onboard")
VARIED = HEADER + (
    "variants: {k: [1, 2, 3], word: [a, B]}\nstart: {stm: CS}\nstm:\n"
    '  - {title: "\\e]0;x\\a\\x9b2J", forbid: {STM-21: any}, within: 1s}\n'
)


def call(*arguments):
    """Runs a command in this process. Raises Mistake."""
    return CliRunner().invoke(build(arguments[:1]), list(map(str, arguments)), catch_exceptions=False)


def messages(done):
    return [line for line in done.stdout.splitlines() if re.match(r" *[0-9.]+  #", line)]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    return folder, call("run", *CASE, *QUICK, "-v", "--out", folder).stdout


@pytest.fixture
def varied(tmp_path):
    (tmp_path / "case.yaml").write_text(VARIED)
    return tmp_path / "case.yaml"


def test_keys_narrow_the_choice_and_values_of_one_key_widen_it():
    variants = [{"k": 1, "w": "a"}, {"k": 2, "w": "B"}, {"k": 3, "w": "B"}, {}]
    assert having(["k=1", "K=2"], variants) == [True, True, False, False]
    assert having(["k=1", "k=2", "w=b"], variants) == [False, True, False, False]
    mistakes = {"k": "not KEY=VALUE", "x=1": "the key x", "k=1 k=4": "has k=4", "k=1 w=B": "together"}
    for asked, words in mistakes.items():
        with pytest.raises(Mistake, match=words):
            having(asked.split(), variants)


def test_shards_of_chosen_variants_are_merged_and_resumed_with_them(varied, tmp_path):
    whole = tmp_path / "whole"
    flags = ("--variant", "word=b", "--variant", "k=1", "--variant", "k=3", *QUICK)
    assert call("run", varied, *flags, "--shard", "2/2", "--out", tmp_path / "two").exit_code == 0
    assert call("merge", tmp_path / "two", "--out", whole).exit_code == 1
    with pytest.raises(Mistake, match="--variant"):
        call("run", "--resume", "--variant", "k=2", "--out", whole)
    resumed = call("run", "--resume", "-v", "--out", whole)
    assert resumed.exit_code == 0
    assert [each["variant"] for each in executions(whole)] == [{"k": 1, "word": "B"}, {"k": 3, "word": "B"}]
    assert "Variants were left out." in (whole / "report.html").read_text()
    traced = call("trace", whole, "trial", "--variant", "k=3")
    assert "k=3" in traced.stdout and "k=1" not in traced.stdout
    for text in (resumed.stdout, traced.stdout):
        assert r"\x1b]0;x\x07\x9b2J" in text and text.replace("\n", "").isprintable()


def test_a_trace_has_its_steps_messages_and_checks_in_order(run):
    text = call("trace", run[0], "074-2/8B*").stdout
    wanted = (
        r"==  step 1: The STM connects\n.*STM 8 -> On-board +PROF control +STM-1 \(N_VERMAJOR=4.*"
        r"#(\d+) +On-board -> STM 8[^\n]*\n[^\n]*PASS +step 1 [^\n]*\[#\1\]\n.*==  step 2.*==  end conditions"
    )
    assert re.search(wanted, text, re.DOTALL)
    assert text.endswith("\npass           074-2/8b.1 onboard\n")


def test_a_verbose_run_prints_the_lines_of_its_trace(run):
    assert sorted(run[1].splitlines()[:-2]) == sorted(call("trace", run[0]).stdout.splitlines())


def test_filters_choose_messages_and_cyclic_ones_must_be_asked_for(run):
    def shown(*flags):
        return messages(call("trace", run[0], *flags))

    assert [" V_MAIN=100 km/h" in line for line in shown("--packet", "p12")] == [True]
    assert {line.split()[5] for line in shown("--interface", "btm", "--interface", "DMI")} == {"BTM", "DMI"}
    assert not any("record-1 " in line for line in shown())
    assert any("record-1 " in line for line in shown("--cyclic")) and shown("--packet", "record-1")
    last = shown()[-1].split()[0]
    assert shown("--from", last, "--to", f"{last}s") == [each for each in shown() if each.split()[0] == last]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--packet", "V_MAIN"), "no name such as"),
        (("--from", "1,5"), "no time in seconds"),
        (("--from", "2", "--to", "1"), "is before"),
        (("--side", "stm"), "no execution"),
        (("074-2/8b.2",), "did you mean"),
    ],
)
def test_a_bad_filter_is_named(run, flags, words):
    with pytest.raises(Mistake, match=words):
        call("trace", run[0], *flags)


def test_an_altered_trace_is_not_told(run, tmp_path):
    copy = shutil.copytree(run[0], tmp_path / "copy")
    (copy / executions(copy)[0]["trace"]).write_text("{}")
    done = call("trace", copy)
    assert (done.exit_code, "was altered" in done.stderr, "pass" in done.stdout) == (2, True, False)


def test_a_trace_of_the_first_release_is_told(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[1] / "stored/format_1", tmp_path / "old")
    with closing(sqlite3.connect(folder / "run.sqlite")) as store:
        store.executescript((folder / "run.sql").read_text())
    done = call("trace", folder)
    assert done.exit_code == 0
    assert re.search(r"==  starting conditions.*==  step 1.*STM-1 \(.*PASS +step 1", done.stdout, re.DOTALL)


def test_the_progress_bar_names_the_case_and_its_step(varied, tmp_path, monkeypatch):
    named = []
    monkeypatch.setattr(Terminal, "has_bar", True)
    monkeypatch.setattr(Terminal, "begin", lambda _, name: named.append(name))
    call("run", varied, *QUICK, "--variant", "k=1", "--variant", "word=a", "--out", tmp_path / "out")
    assert "trial stm k=1 word=a, step 1" in named


def test_without_a_terminal_until_shows_the_state_and_ends(tmp_path):
    done = etcslab("run", *CASE, *QUICK, "--until", 2, "--out", tmp_path, input="c\n")
    assert done.returncode == 1
    assert "before step 2" in done.stdout and "    mode: FS\n" in done.stdout and "stm 8: PO" in done.stdout
    (result,) = executions(tmp_path)
    assert (result["verdict"], result["failed_step"]) == ("inconclusive", "2")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--until", "9"), "has a step 9; use one of start, 1, 2, end"),
        (("--until", "1", "--time", "real"), "real time cannot pause"),
        (("--until", "1", "--lab", "examples/rehearsal.yaml"), "real equipment, which cannot pause"),
        (("--until", "1", "--jobs", 2), "cannot go with --jobs"),
    ],
)
def test_until_is_refused_where_it_cannot_stop(flags, words, tmp_path, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[3])
    monkeypatch.setattr("etcslab.orchestrator.bench.router.Router.launch_ahead", lambda *_: None)
    with pytest.raises(Mistake, match=words):
        call("run", *CASE, *flags, "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()


@contextmanager
def stopped(folder, step):
    """Gives a function that reads up to a line with some words, and one that types."""
    keyboard, terminal = pty.openpty()
    with start("run", *CASE, *QUICK, "--until", step, "--out", folder, stdin=terminal) as process:
        try:
            yield (
                lambda words: next(line for line in process.stdout if words in line),
                lambda keys: os.write(keyboard, keys.encode()),
            )
            process.communicate(timeout=120)
        finally:
            process.kill()
            os.close(keyboard)
            os.close(terminal)
    assert process.returncode == 1


def test_stepping_changes_no_trace_and_gives_no_pass(run, tmp_path):
    with stopped(tmp_path, "start") as (read, press):
        read("before starting conditions")
        press("\n")
        read("before step 1")
        press("c\n")
        read("PASS    step 2")
    (result,) = executions(tmp_path)
    assert (result["verdict"], "never a pass" in result["reason"]) == ("inconclusive", True)
    assert result["trace_digest"] == executions(run[0])[0]["trace_digest"]


@pytest.mark.thorough
def test_a_person_drives_on_from_a_step_and_the_trace_holds_it(tmp_path):
    with stopped(tmp_path, "2") as (read, press):
        press("d\n")
        url = re.search(r"http://\S+", read("Drive at"))[0]
        with urllib.request.urlopen(f"{url}frames", timeout=120) as stream:
            frames = map(json.loads, stream)
            first = next(frame for frame in frames if frame["desk"])
            assert (first["display"]["mode"], first["desk"]["inputs"]["cab"]) == ("FS", "A")
            order = json.dumps({"to": "desk", "direction": "forward", "lever_kmh": 20}).encode()
            request = urllib.request.Request(f"{url}orders", order, {"Content-Type": "application/json"})
            urllib.request.urlopen(request, timeout=120).close()
            next(frame for frame in frames if frame["display"]["speed_kmh"])
        press("\n")
    (result,) = executions(tmp_path)
    assert (result["verdict"], "driven by hand" in result["reason"]) == ("inconclusive", True)
    assert "desk order: direction=forward, lever_kmh=20" in call("trace", tmp_path).stdout


def test_a_recorded_text_is_shown_whole(tmp_path):
    (tmp_path / "text.yaml").write_text(
        HEADER + "start: {mode: SR, train: moving}\nonboard:\n"
        "  - send: {balise_group: {balises: [P72: {Q_DIR: both, Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 1, "
        "X_TEXT: Hello}]}}\n    expect: {record-18: {}}\n    within: 5s\n"
    )
    shown = call("run", tmp_path / "text.yaml", *QUICK, "-v", "--out", tmp_path / "out").stdout
    assert 'L_TEXT=5, X_TEXT="Hello"' in shown
