import json
import signal
import time

import psutil
import pytest

from tests.rehearsal import GENEROUS
from tests.running import HEADER, etcslab, executions, start

FIRST_CASES = ("074-2/8*", "074-2/11a*", "074-2-b2/*")
QUICK = ("--transport", "inprocess")
ENDLESS = HEADER + "guard: 100h\nvariants: {k: [1, 2]}\nstart: {stm: CS}\nstm:\n"
ENDLESS += "  - {forbid: {STM-21: any}, within: {depending_on: $k, 1: 99h, 2: 1s}}\n"


def wait_for(condition):
    give_up = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < give_up
        time.sleep(0.02)
    return found


def tracing(folder, size=20_000):
    return any(path.stat().st_size > size for path in folder.glob("traces/trial*"))


def alive(processes):
    return [each for each in processes if each.is_running() and each.status() != psutil.STATUS_ZOMBIE]


@pytest.fixture
def endless(tmp_path):
    (tmp_path / "endless.yaml").write_text(ENDLESS)
    return tmp_path / "endless.yaml"


def test_both_transports_and_any_number_of_jobs_give_the_same_traces(tmp_path):
    ways = {"zmq": (), "inprocess": QUICK, "jobs": (*QUICK, "--jobs", 2)}
    runs = [start("run", *FIRST_CASES, "--out", tmp_path / name, *flags) for name, flags in ways.items()]
    for run in runs:
        assert "18 pass\n" in run.communicate()[0]
        assert run.returncode == 0
    zmq, inprocess, jobs = ([each["trace_digest"] for each in executions(tmp_path / name)] for name in ways)
    assert zmq == inprocess == jobs
    assert len(set(zmq)) == 18
    for name in ("results.json", "junit.xml", "report.html", "traces"):
        assert (tmp_path / "zmq" / name).exists()


def test_a_case_passes_in_real_time(tmp_path):
    # With the standard's limits, a stall of a busy machine rightly costs the lab's STM its clock.
    lab = tmp_path / "lab.yaml"
    lab.write_text(json.dumps({"format": 1, "safety_layers": GENEROUS["safety_layers"]}))
    run = etcslab("run", "074-2/8a.1", "--time", "real", "--lab", lab, "--out", tmp_path)
    assert run.returncode == 0, run.stdout
    assert (
        'delay="Ts1",identity="074-2/8",side="onboard",time="real"' in (tmp_path / "metrics.prom").read_text()
    )


def test_another_seed_gives_another_trace(tmp_path):
    for seed in "01":
        etcslab("run", "074-2/8a.1", *QUICK, "--seed", seed, "--out", tmp_path / seed)
    assert executions(tmp_path / "0")[0]["trace_digest"] != executions(tmp_path / "1")[0]["trace_digest"]


def test_a_fault_fails_with_step_clause_expectation_and_observation(tmp_path):
    run = etcslab("run", "074-2/8b.1", *QUICK, "--fault", "stm_control.late_btm_alarm", "--out", tmp_path)
    assert run.returncode == 1
    for words in (
        "step 2",
        "035/10.16.1.1b",
        "STM-47 (Q_BTM_ALARM=inactive)",
        "Ts3 (1 s)",
        "30 s after",
        "too late",
    ):
        assert words in run.stdout


def test_shards_share_the_executions_out(tmp_path):
    for shard in "12":
        etcslab(
            "run", "074-2/11a.1", "--side", "stm", *QUICK, "--shard", f"{shard}/2", "--out", tmp_path / shard
        )
    states = [[each["variant"]["state"] for each in executions(tmp_path / shard)] for shard in "12"]
    assert states == [["PO", "DE", "HS"], ["CO", "CS", "DA"]]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["074-2/8a.11"], "did you mean 074-2/8a.1?"),
        (["074-2/8a.1", "--side", "stm"], "no selected case has the side stm"),
        (["074-2/8a.1", "--fault", "stm.no_test_reslut"], "did you mean stm.no_test_result?"),
        (["074-2/8a.1", "--shard", "3/2"], "--shard"),
        (["074-2/8a.1", "--time", "real", *QUICK], "need the zmq transport"),
        (["074-2/8a.1", "--lab", "absent.yaml"], "absent.yaml: cannot be read"),
        (["074-2/8a.1", "bad.yaml"], "bad.yaml:4: in `T1`: no earlier step sets the mark T1"),
        (["--resume"], "no folder of results"),
    ],
)
def test_bad_input_gives_status_2_before_anything_runs(tmp_path, arguments, words):
    (tmp_path / "bad.yaml").write_text(HEADER + "onboard: [{at: T1, forbid: {STM-14: FA}, within: 1s}]")
    run = etcslab("run", *arguments, "--out", "out", cwd=tmp_path)
    assert (run.returncode, run.stdout) == (2, "")
    assert words in run.stderr
    assert not (tmp_path / "out").exists()


def test_a_killed_service_gives_an_error_and_the_next_execution_a_fresh_one(tmp_path, endless):
    run = start("run", endless, "--out", tmp_path)
    wait_for(lambda: tracing(tmp_path))
    services = psutil.Process(run.pid).children()
    next(each for each in services if "stm" in each.cmdline()).kill()
    run.communicate()
    first, second = executions(tmp_path)
    assert (run.returncode, first["verdict"], second["verdict"]) == (3, "error", "pass")
    assert first["reason"].startswith("service stm ")
    assert not alive(services)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_keeps_its_results_and_leaves_no_process(tmp_path, endless, how, jobs):
    run = start("run", "074-2-b2/11b.1", endless, "--jobs", jobs, "--out", tmp_path)
    assert run.stdout.readline().startswith("pass")
    wait_for(lambda: tracing(tmp_path, 500_000))
    descendants = psutil.Process(run.pid).children(recursive=True)
    run.send_signal(how)
    output = run.communicate()[0]
    assert len(descendants) >= 3
    if how == signal.SIGINT:
        assert run.returncode == 130
        assert "--resume" in output
        assert executions(tmp_path)[0]["verdict"] == "pass"
        assert json.loads((tmp_path / "results.json").read_text())["planned"] == 3
    wait_for(lambda: not alive(descendants))


def test_a_second_run_in_one_folder_keeps_the_first_and_waits_for_none(tmp_path, endless):
    etcslab("run", "074-2/8a.1", *QUICK, "--out", tmp_path)
    with start("run", endless, *QUICK, "--out", tmp_path) as run:
        wait_for(lambda: tracing(tmp_path))
        third = etcslab("run", "074-2/8a.1", *QUICK, "--out", tmp_path)
        run.kill()
    assert third.returncode == 2
    assert "another run is writing" in third.stderr
    (first,) = executions(tmp_path / "previous")
    assert (tmp_path / "previous" / first["trace"]).exists()
