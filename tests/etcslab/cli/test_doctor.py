"""The doctor walks a build through a start of mission, and docs/your-build.md leads to a verdict."""

import os
import re
import sys
from pathlib import Path

import pytest
from typer import Exit

from ertms.stm.connections import Party
from etcslab import gateway
from etcslab.cli import doctor
from etcslab.orchestrator.start_of_mission import walk
from tests.running import case_and_lab, etcslab, executions

ROOT = Path(__file__).parents[3]
EXAMPLE = {name: (ROOT / "examples" / "python" / name).read_text() for name in ("small_stm.py", "lab.yaml")}
ONBOARD = """
from gateway import Gateway

class Onboard(Gateway):
    def next_cycle_us(self):
        return None

    def take(self, kind, fields):
        if kind == "OnboardPower":
            self.send("Display", %s)
        elif kind == "DriverAction":
            print("no keyboard yet")
            self.refuse("the keyboard is not wired")

Onboard().serve()
"""


@pytest.fixture
def diagnose(tmp_path, capsys):
    """Gives the status and the output. The kit is copied, which the docs allow, and so starts sooner."""
    (tmp_path / "gateway.py").write_text(Path(gateway.__file__).read_text())

    def run(program, side, interfaces, **flags):
        (tmp_path / "build.py").write_text(program.replace("etcslab.gateway", "gateway"))
        build = f"{{command: ['{sys.executable}', -S, build.py], interfaces: [{interfaces}]}}"
        (tmp_path / "lab.yaml").write_text(f"format: 1\n{side}: {{equipment: real, build: {build}}}")
        try:
            doctor.command(tmp_path / "lab.yaml", **flags)
        except Exit as ended:
            return ended.exit_code, capsys.readouterr().out
        return 0, capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("side", "options", "steps"),
    [("onboard", "{}", 8), ("stm", "{needs_data: true}", 4), ("stm", "{baseline: 2}", 4)],
)
def test_a_reference_device_takes_every_step(side, options, steps):
    interfaces = "[bus, dmi, balise]" if side == "onboard" else "bus"
    device = (
        f"{{equipment: reference, options: {options}, build: {{command: [no], interfaces: {interfaces}}}}}"
    )
    _, lab = case_and_lab("stm: []", f"{side}: {device}")
    findings = list(walk(lab, Party(side)))
    assert [each.words for each in findings if each.problem] == []
    assert len(findings) == steps


def test_the_first_step_that_an_stm_misses_is_named_with_what_it_must_do(diagnose):
    program = EXAMPLE["small_stm.py"].replace("number == 184", "number == 185")
    status, shown = diagnose(program, "stm", "link")
    assert status == 3
    assert (
        "ok       stm, start-up: It asks for CO and enters it\nPROBLEM  stm, start-up: it stops at: " in shown
    )
    assert "It takes the train data and enters CS" in shown
    assert "ask for CS with STM-13" in shown
    assert "HS and DA" not in shown


@pytest.mark.parametrize(
    ("display", "interfaces", "words"),
    [
        ('level="L1"', "dmi", ["stops at: It starts in SB", "no interface has shown `mode`"]),
        ('mode="SB"', "dmi", ["stops at: The driver enters an", "is not wired", "log: no keyboard yet"]),
        ('mode="SB"', "balise", ["the `interfaces` of the build have no `dmi`"]),
        ("mode=1 / 0", "dmi", ["stops at: It starts in SB", "ZeroDivisionError"]),
    ],
)
def test_what_the_lab_cannot_see_or_give_is_named(diagnose, display, interfaces, words):
    status, shown = diagnose(ONBOARD % display, "onboard", interfaces)
    assert (status, shown.count("PROBLEM")) == (3, 1)
    assert [each for each in words if each not in shown] == []


def test_a_reusable_build_that_keeps_its_state_is_found_out(diagnose):
    start = "self.stm, self.inbox = None, []\n\n"
    program = EXAMPLE["small_stm.py"].replace(start, start.replace("None", "vars(self).get('stm')"))
    status, shown = diagnose(program, "stm", "link")
    assert status == 3
    assert "HS and DA\nPROBLEM  stm, start-up: it works once, but not again" in shown
    assert "leave out `reusable`" in shown


def test_a_build_is_not_started_against_the_users_word(diagnose, tmp_path):
    status, shown = diagnose("open('started', 'w')", "stm", "link", power_up=False)
    assert (status, shown.split()[0]) == (0, "skipped")
    assert not (tmp_path / "started").exists()


def test_the_files_on_the_page_are_the_example_and_lead_to_a_verdict(tmp_path, monkeypatch, capsys):
    blocks = re.findall(r"(?ms)^```\w+\n(.*?)^```$", (ROOT / "docs" / "your-build.md").read_text())
    for name, text in EXAMPLE.items():
        assert text in blocks
        (tmp_path / name).write_text(text)
    assert len(EXAMPLE["small_stm.py"].splitlines()) < 100
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    doctor.command(tmp_path / "lab.yaml")
    assert capsys.readouterr().out.endswith("It obeys the orders to HS and DA\nThe bench is ready.\n")
    cases = ("074-2/1a.2", "074-2/2a.3", "074-2/11a.1")
    flags = ("--side", "stm", "--lab", "lab.yaml", "--transport", "inprocess", "--out", "results")
    assert etcslab("run", *cases, *flags, cwd=tmp_path).returncode == 1
    judged = {(each["case"], each["verdict"]) for each in executions(tmp_path / "results") if each["trace"]}
    assert judged == set(zip(cases, ("pass", "fail", "pass"), strict=True))
