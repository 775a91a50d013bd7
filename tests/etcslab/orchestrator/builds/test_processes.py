"""The lab starts a build, and nothing of it outlives the run."""

import hashlib
import json
import sys
from pathlib import Path

import pytest

from tests.etcslab.orchestrator.builds.small_lab import (
    CONNECTS,
    POWER_ON,
    PYTHON,
    case_of,
    is_gone,
    lab_of,
    results_of,
    start_of,
)
from tests.running import HEADER, start
from tests.shared_lab import eventually


def test_it_gets_its_folder_its_environment_and_arguments_that_no_shell_has_read(tmp_path):
    lab = lab_of("stm", "$HOME; *", folder=str(tmp_path), environment={"GREETING": "good day"})
    (result,) = results_of(lab, CONNECTS)
    assert (start_of(result)["folder"], start_of(result)["arguments"]) == (str(tmp_path), ["stm", "$HOME; *"])
    assert result.log.splitlines()[1] == "good day"
    assert result.build.startswith(f"small stm, {sys.executable}, SHA-256 ")


def test_the_script_and_a_library_are_part_of_the_build_and_a_log_file_is_not(tmp_path):
    for name in ("libstm.so", "stm.log"):
        (tmp_path / name).write_text("abc")
    (result,) = results_of(lab_of("stm", "libstm.so", "stm.log", "absent.py", folder=str(tmp_path)), CONNECTS)
    assert f", {PYTHON[-1]}, SHA-256 " in result.build
    assert result.build.endswith(f"{tmp_path}/libstm.so, SHA-256 {hashlib.sha256(b'abc').hexdigest()}")
    assert "after the execution" not in result.log


def test_the_log_keeps_what_c_printed_and_tells_of_a_crash_at_the_exit():
    (result,) = results_of(lab_of("prints in C and aborts"), CONNECTS)
    assert result.verdict == "pass"
    assert result.log.endswith("from C\n[after the execution, the build was killed by SIGABRT (Aborted)]\n")


def test_only_a_reusable_process_is_kept_and_not_after_a_crash():
    crash = case_of(POWER_ON, "{national: failure, expect: {STM-15: FA}, within: 1s}")
    lab = lab_of("stm", "reusable", interfaces=["link", "national"])
    before, crashed, after = results = results_of(lab, CONNECTS, crash, CONNECTS)
    assert [each.verdict for each in results] == ["pass", "error", "pass"]
    assert start_of(before)["pid"] == start_of(crashed)["pid"] != start_of(after)["pid"]
    assert crashed.reason.startswith("the build was killed by SIGSEGV (Segmentation fault) in the grant")
    assert '| 1030000 NationalInput {"nid_stm": 8, "condition": "failure"' in crashed.reason
    assert before.trace_digest == after.trace_digest
    assert "NationalInput" not in after.log
    assert len({start_of(each)["pid"] for each in results_of(lab_of("stm"), CONNECTS, CONNECTS)}) == 2


@pytest.mark.parametrize(
    ("program", "mode", "words"),
    [
        ("./absent", 0o755, "there is no program"),
        ("stm-sim", 0o755, "on the PATH; write ./stm-sim for the one in"),
        ("./stm-sim", 0o644, "make it executable"),
        ("./stm-sim", 0o755, "a script needs a first line"),
    ],
)
def test_a_program_that_cannot_be_started_is_an_error_with_its_cause(tmp_path, program, mode, words):
    (tmp_path / "stm-sim").write_text("true\n")
    (tmp_path / "stm-sim").chmod(mode)
    for result in results_of(lab_of(command=[program], folder=str(tmp_path)), CONNECTS, CONNECTS):
        assert (result.verdict, words in result.reason) == ("error", True), result.reason


def test_the_path_comes_before_the_folder_of_the_interpreter(tmp_path):
    name = Path(sys.executable).name
    lab = lab_of(command=[name, *PYTHON[1:], "stm"], environment={"PATH": str(tmp_path)})
    assert str(Path(sys.executable)) in results_of(lab, CONNECTS)[0].build
    (tmp_path / name).symlink_to(sys.executable)
    assert str(tmp_path / name) in results_of(lab, CONNECTS)[0].build


def test_no_child_and_no_descriptor_outlives_a_run(tmp_path):
    results_of(lab_of("stm"), CONNECTS)
    descriptors = len(list(Path("/proc/self/fd").iterdir()))
    (result,) = results_of(lab_of("children", tmp_path / "pids", "reusable"), CONNECTS)
    assert result.verdict == "pass"
    assert all(map(is_gone, json.loads((tmp_path / "pids").read_text())))
    assert len(list(Path("/proc/self/fd").iterdir())) <= descriptors


def test_no_child_outlives_a_lab_that_is_killed(tmp_path):
    (tmp_path / "case.yaml").write_text(HEADER + CONNECTS)
    lab = lab_of("children and hangs", "pids", answer_timeout="10min")
    (tmp_path / "lab.yaml").write_text(f"format: 1\n{lab}")
    with start("run", "case.yaml", "--lab", "lab.yaml", "--transport", "inprocess", cwd=tmp_path) as run:
        try:
            eventually((tmp_path / "pids").exists)
        finally:
            run.kill()
    eventually(lambda: all(map(is_gone, json.loads((tmp_path / "pids").read_text()))))
