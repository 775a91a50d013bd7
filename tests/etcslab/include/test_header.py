"""The C library, and the example STM that stands on it. Both run under the sanitizers."""

import json
import re
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from ertms.stm.connections import Party
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request, Transport
from labcore.events.display import Action, Display, DriverAction, Level
from labcore.events.serialization import from_json, to_json
from tests.running import etcslab

ROOT = Path(__file__).parents[3]
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
SANITIZED = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
START = {"start": "onboard", "now_us": 100}


def cc(folder, *arguments):
    subprocess.run(["cc", *STRICT, *SANITIZED, "-I.", *arguments], cwd=folder, check=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, missing):
    """Built as a supplier would, with the header that the command prints."""
    if not shutil.which("cc"):
        missing("there is no C compiler called cc")
    folder = shutil.copytree(ROOT / "examples" / "c", tmp_path_factory.mktemp("c") / "example")
    (folder / "etcslab.h").write_text(etcslab("header").stdout)
    cc(folder, "-c", "gateway.c")
    cc(folder, "-o", "stm", "gateway.o", "stm.c")
    cc(folder, "-o", "echo", Path(__file__).with_name("echo.c"))
    with pytest.MonkeyPatch.context() as patch:
        # Nothing allocates, and the search for leaks needs ptrace, which a container may forbid.
        patch.setenv("ASAN_OPTIONS", "detect_leaks=0")
        yield folder


def results(folder, *cases):
    lab = str(folder / "lab.yaml")
    campaign = prepare(Request(list(cases), lab, transport=Transport.INPROCESS, side=Party.STM))
    with closing(TaskRunner(campaign.run, campaign.lab, None)) as task_runner:
        return [task_runner.run(task)[0] for task in campaign.tasks]


def echo(folder, *lines):
    text = "".join(f"{each if isinstance(each, str) else json.dumps(each)}\n" for each in (START, *lines))
    return subprocess.run([folder / "echo"], input=text, capture_output=True, encoding="utf-8", check=False)


def answers(folder, *lines):
    done = echo(folder, *lines)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.split("\n")[:-1]]


def test_the_example_passes_the_start_up_the_data_entry_and_the_test_procedure(folder):
    found = results(folder, "074-2/1[abc].*", "074-2/10a.1", "074-2/11a.1")
    assert [(each.name, each.reason) for each in found if each.verdict != "pass"] == []
    assert {each.identity for each in found} == {"074-2/1", "074-2/10", "074-2/11"}


def test_a_build_that_cannot_go_from_cs_to_da_fails(folder, tmp_path):
    broken = shutil.copytree(folder, tmp_path / "broken")
    source = broken / "stm.c"
    source.write_text(source.read_text().replace("[DA] = 1 << CS | 1 << HS", "[DA] = 1 << HS"))
    cc(broken, "-o", "stm", "gateway.o", "stm.c")
    (result,) = results(broken, "074-2/1a.1")
    assert result.verdict == "fail"
    assert "035/9.2.1.2 9" in result.reason


def test_the_gateway_on_the_page_compiles(folder):
    (frame,) = re.findall(r"(?ms)^```c\n(.*?)^```$", (ROOT / "docs" / "your-build.md").read_text())
    (folder / "frame.c").write_text(frame)
    cc(folder, "-fsyntax-only", "frame.c")


@pytest.mark.parametrize("escaped", [True, False])
def test_texts_and_lists_come_through_unchanged(folder, escaped):
    texts = ["", 'a"b\\c/\n\t\x01', "Zugart für € 🚆", '"}], "level": "L2"', "x" * 31]
    action = DriverAction(Action.VALIDATE_NTC_DATA, level=Level.L1, data=tuple(("1", each) for each in texts))
    line = json.dumps({"kind": "DriverAction", "fields": to_json(action)}, ensure_ascii=escaped)
    (answer,) = answers(folder, line)
    display = from_json(Display, answer["fields"])
    assert [each.text for each in display.objects] == texts
    assert (display.level, display.mode, display.override) == (Level.L1, None, False)


def test_bytes_and_numbers_come_through_unchanged(folder):
    data = (bytes(range(250)) * 20).hex()
    motion = (
        '{"kind":"Motion","fields":{"since_us":9007199254740993,"position_mm":-1.25e+3,"speed_mm_s":0.125}}'
    )
    assert answers(folder, {"kind": "RadioData", "fields": {"data": data.upper()}}, motion) == [
        {"kind": "JuridicalRecord", "fields": {"data": data}},
        {"kind": "Numbers", "fields": {"since_us": 2**53 + 1, "position_mm": -1250, "speed_um_s": 125}},
    ]


def test_a_grant_ends_at_the_first_output_and_printing_goes_to_the_log(folder):
    lines = [
        {"hello": "build", "format": 1, "unknown": [{}]},
        {"kind": "OnboardPower", "fields": {"on": True}},
        *({"run_until_us": each} for each in (799, 5000, 5000)),
        {"kind": "Antenna", "fields": {}},
        {"run_until_us": 9000},
    ]
    assert answers(folder, *lines) == [
        {"hello": "build", "format": 1, "reusable": False},
        {"reached_us": 799, "next_us": 800},
        {"kind": "TrainCommands", "fields": {}},
        {"reached_us": 800, "next_us": None},
        {"reached_us": 5000, "next_us": None},
        {"refused": "Antenna"},
        {"reached_us": 5000, "next_us": None},
    ]
    assert echo(folder, *lines).stderr == "took OnboardPower\ntook Antenna\n"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ({"kind": "OnboardPower", "fields": {}}, "on is not in the lab's line"),
        ({"kind": "OnboardPower", "fields": {"on": 1}}, "on is neither true nor false"),
        ({"kind": "RadioData", "fields": {"data": "abc"}}, "data is not bytes in hex"),
        ({"kind": "RadioData", "fields": {"data": "00" * 5001}}, "data is too long for its buffer"),
        ({"kind": "DriverAction", "fields": {"level": None, "data": [["1", "x" * 32]]}}, "too long for its"),
        ({"kind": "DriverAction", "fields": {"level": None, "data": [["1"]]}}, "beyond the end of its list"),
        ({"run_until_us": 2**63}, "run_until_us is out of range"),
        ('{"kind": "Unfinished", "fields": {}}\n{"run_until_us": 100}', "an output lacks its etcslab_end"),
        ({"padding": "x" * 20000}, "a line is longer than"),
        *((line, "a line is no JSON object") for line in ('{"a": "\\u12', '{"a": [1,', '{"a":' + "[" * 999)),
    ],
    ids=lambda each: str(each)[:30],
)
def test_a_mistake_ends_the_build_with_its_cause(folder, line, words):
    done = echo(folder, line)
    assert done.returncode == 70
    assert words in done.stderr
