import json
import shutil
import subprocess

import pytest

from labcore.events.trackside import BaliseTelegram
from tests.etcslab.results.reports.folders import result, stored, traced
from tests.running import etcslab, executions


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    assert (
        etcslab("run", "074-2/8a.1", "074-2/8b.1", "--transport", "inprocess", "--out", folder).returncode
        == 0
    )
    return folder


def test_tshark_reads_every_message_of_a_trace(run, tmp_path, missing):
    if not shutil.which("tshark"):
        missing("tshark is not installed")
    assert etcslab("export", run, "074-2/8B*", "--out", tmp_path).returncode == 0
    (capture,) = tmp_path.glob("*.pcapng")
    names = ("frame.time_epoch", "etcslab.malformed", "etcslab.stm.q_btm_alarm", "etcslab.balise.v_main")
    command = ["tshark", "-X", f"lua_script:{tmp_path / 'etcslab.lua'}", "-r", capture, "-T", "fields"]
    printed = subprocess.run(
        [*command, *(f"-e{name}" for name in names)], capture_output=True, text=True, check=True
    )
    times, malformed, alarms, speeds = zip(
        *(line.split("\t") for line in printed.stdout.splitlines()), strict=True
    )
    _, *records = map(json.loads, (run / executions(run)[1]["trace"]).read_text().splitlines())
    kinds = ("BusTelegram", "LinkData", "BaliseTelegram", "JuridicalRecord")
    assert [round(float(time) * 1e6) for time in times] == [
        r["time_us"] for r in records if r["kind"] in kinds
    ]
    assert (set(malformed), set(alarms), set(speeds)) == ({""}, {"", "0"}, {"", "20"})


def test_an_altered_trace_is_refused_and_the_others_are_exported(run, tmp_path):
    copy = shutil.copytree(run, tmp_path / "copy")
    (copy / executions(copy)[0]["trace"]).write_text("{}")
    done = etcslab("export", copy, "--out", tmp_path / "out")
    assert (done.returncode, len(list(tmp_path.glob("out/*.pcapng")))) == (2, 1)
    assert "was altered" in done.stderr


def test_a_corrupt_balise_is_exported_with_its_cause(tmp_path):
    stored(tmp_path, [traced(tmp_path, result(), [(0, BaliseTelegram(bytes(43)))])])
    assert etcslab("export", tmp_path, "--out", tmp_path).returncode == 0
    assert b"036 " in (tmp_path / "0.pcapng").read_bytes()


def test_a_case_that_the_run_lacks_is_bad_input(run, tmp_path):
    done = etcslab("export", run, "074-2/8b.2", "--out", tmp_path)
    assert done.returncode == 2
    assert "did you mean 074-2/8b.1?" in done.stderr
