"""`etcslab device` as a build, started by the lab as the example says."""

import json
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from ertms.stm.connections import Party
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request, Time, Transport
from labcore.files.mistakes import Mistake
from tests.etcslab.orchestrator.builds.small_lab import CONNECTS, lab_of
from tests.running import HEADER, etcslab, executions

EXAMPLE = Path(__file__).parents[3] / "examples" / "build-in-virtual-time.yaml"


def first_results(lab, *cases):
    """Of each case, the first execution on each side."""
    campaign = prepare(Request(list(cases), str(lab), transport=Transport.INPROCESS), checked=True)
    tasks = {(task.case, task.side): task for task in reversed(campaign.tasks)}
    with closing(TaskRunner(campaign.run, campaign.lab, None)) as task_runner:
        return [task_runner.run(task)[0] for task in tasks.values()]


def test_the_example_passes_with_any_options_and_link_faults_as_the_reference_does():
    cases = ("074-2/8a.1", "074-2/8a.2", "074-2-b2/11a", "extra/link-function-levels", "extra/link-setup")
    built, emulated = (
        [(each.name, each.verdict, each.simulated_seconds) for each in first_results(lab, *cases)]
        for lab in (EXAMPLE, "")
    )
    assert built == emulated
    assert {verdict for _, verdict, _ in built} == {"pass"}


def test_a_fault_is_caught_on_a_bare_link_and_the_result_names_it(tmp_path):
    lab = EXAMPLE.read_text().replace("[bus,", "[link,")
    (tmp_path / "lab.yaml").write_text(
        lab.replace("stm, --stdio", "stm, --stdio, --fault, stm.late_test_result")
    )
    results = {each.side: each for each in first_results(tmp_path / "lab.yaml", "074-2/11a.1")}
    assert (results["onboard"].verdict, results["stm"].verdict) == ("pass", "fail")
    assert results["stm"].build.startswith("etcslab's reference emulator of the stm with fault stm.late_")
    assert (
        results["stm"].emulator == "etcslab's reference emulator of the stm with fault stm.late_test_result"
    )


def test_a_run_says_that_the_example_tests_emulators_in_virtual_time():
    run = prepare(Request(["074-2/8a.1"], str(EXAMPLE)), checked=True).run
    words = "reference emulator as a software build in virtual time, `etcslab device onboard --stdio`"
    assert (run.request.time, run.devices) == (Time.VIRTUAL, {"onboard": words})


def test_a_build_runs_neither_in_real_time_nor_beside_a_bench(tmp_path):
    with pytest.raises(Mistake, match=r"--time: .*virtual time only"):
        prepare(Request(["074-2/11a.1"], str(EXAMPLE), Time.REAL))
    (tmp_path / "lab.yaml").write_text(f"format: 1\nonboard: {{equipment: real}}\n{lab_of('stm')}")
    with pytest.raises(Mistake, match="run one side at a time"):
        prepare(Request(["074-2/11a.1"], str(tmp_path / "lab.yaml")))
    alone = prepare(Request(["074-2/11a.1"], str(tmp_path / "lab.yaml"), side=Party.STM), checked=True)
    assert alone.run.request.time is Time.VIRTUAL


def test_check_starts_nothing_and_each_job_starts_its_own_build(tmp_path):
    (tmp_path / "case.yaml").write_text(f"{HEADER}variants: {{turn: [1, 2]}}\n{CONNECTS}")
    (tmp_path / "lab.yaml").write_text(f"format: 1\n{lab_of('children', 'pids', 'reusable')}")
    assert etcslab("check", "lab.yaml", "case.yaml", "--lab", "lab.yaml", cwd=tmp_path).returncode == 0
    assert not (tmp_path / "pids").exists()

    (tmp_path / "lab.yaml").write_text(f"format: 1\n{lab_of('stm', 'reusable')}")
    flags = ["--lab", "lab.yaml", "--transport", "inprocess", "--jobs", 2, "--out", "out"]
    done = etcslab("run", "case.yaml", *flags, cwd=tmp_path)
    two = executions(tmp_path / "out")
    assert done.returncode == 0, done.stdout + done.stderr
    assert len({json.loads(each["log"].splitlines()[0])["pid"] for each in two}) == 2
    assert ElementTree.parse(tmp_path / "out/junit.xml").find(".//system-err").text == two[0]["log"]

    # One job, and the lab's services over ZeroMQ.
    campaign = prepare(Request([str(tmp_path / "case.yaml")], str(tmp_path / "lab.yaml")))
    with closing(TaskRunner(campaign.run, campaign.lab, None)) as task_runner:
        one = [task_runner.run(task)[0].trace_digest for task in campaign.tasks]
    assert one == [each["trace_digest"] for each in two]
