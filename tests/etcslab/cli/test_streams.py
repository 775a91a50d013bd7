"""A standard output that is closed or full."""

import os
import subprocess

import pytest

from tests.running import COMMAND, executions


@pytest.fixture(params=["closed pipe", "full"])
def broken(request):
    if request.param == "full":
        descriptor = os.open("/dev/full", os.O_WRONLY)
    else:
        reading, descriptor = os.pipe()
        os.close(reading)
    yield descriptor
    os.close(descriptor)


def test_a_campaign_goes_on_to_its_report_and_its_own_status(tmp_path, broken):
    command = [*COMMAND, "run", "074-2/8*", "--transport", "inprocess", "--out", tmp_path]
    assert subprocess.run(command, stdout=broken, stderr=broken, check=False).returncode == 0
    assert [each["verdict"] for each in executions(tmp_path)] == ["pass"] * 3
    assert (tmp_path / "report.html").exists()


def test_a_campaign_with_workers_needs_no_streams_at_all(tmp_path):
    command = [*COMMAND, "run", "074-2/8*", "--transport", "inprocess", "--jobs", "2", "--out", tmp_path]
    assert subprocess.run(["sh", "-c", '"$@" <&- >&- 2>&-', "sh", *command], check=False).returncode == 0
    assert [each["verdict"] for each in executions(tmp_path)] == ["pass"] * 3


def test_a_command_that_only_prints_gives_the_labs_error(broken):
    run = subprocess.run([*COMMAND, "faults"], stdout=broken, stderr=subprocess.PIPE, text=True, check=False)
    assert run.returncode == 3
    assert run.stderr in ("", "cannot write to standard output: No space left on device\n")
