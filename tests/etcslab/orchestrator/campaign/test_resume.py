import random
import resource
import sqlite3
import time
from contextlib import closing

import pytest

from tests.running import HEADER, etcslab, executions, start

CASE = HEADER + "start: {stm: CS}\nstm: [{national: test, expect: {STM-21: $test}, within: 1s}]\n"
CASE += f"variants: {{test: [1, 2], k: {list(range(15))}}}\n"


def outcomes(folder):
    return [(each["variant"], each["verdict"], each["trace_digest"]) for each in executions(folder)]


def stored(folder):
    with closing(sqlite3.connect(folder / "run.sqlite")) as database:
        return database.execute("SELECT count(*) FROM executions").fetchone()[0]


@pytest.fixture
def case(tmp_path):
    (tmp_path / "case.yaml").write_text(CASE)
    return (tmp_path / "case.yaml", "--transport", "inprocess")


@pytest.mark.thorough
def test_a_run_that_is_killed_at_twenty_moments_ends_as_an_undisturbed_one(tmp_path, case):
    etcslab("run", *case, "--out", tmp_path / "calm")
    moments, shown = random.Random(6), 0
    for attempt in range(20):
        with start("run", *case, "--out", tmp_path / "out", "--resume") as run:
            # The first are killed as they start, and the others during an execution or as it is stored.
            line = run.stdout.readline() if attempt > 2 else ""
            time.sleep(moments.uniform(0, 0.05 if line else 0.8))
            run.kill()
            output = line + run.stdout.read()
        shown += output.count("trial stm")
        assert not shown or stored(tmp_path / "out") >= shown
    assert etcslab("run", "--resume", "--out", tmp_path / "out").returncode == 1
    assert outcomes(tmp_path / "out") == outcomes(tmp_path / "calm")
    assert shown >= 15


def test_failures_run_again_and_keep_their_earlier_evidence(tmp_path, case):
    etcslab("run", *case, "--shard", "1/15", "--out", tmp_path)
    again = etcslab("run", "--rerun-failed", "--out", tmp_path)
    passed, failed = executions(tmp_path)
    assert again.stdout.count("trial stm") == 1
    assert (passed["earlier"], len(failed["earlier"])) == ([], 1)
    assert len(list((tmp_path / "traces").iterdir())) == 3


def test_a_run_does_not_go_on_with_another_case_or_seed(tmp_path, case):
    etcslab("run", *case, "--shard", "1/15", "--out", tmp_path)
    case[0].write_text(CASE.replace("1s", "2s"))
    run = etcslab("run", "--resume", "--seed", 1, "--out", tmp_path)
    assert run.returncode == 2
    assert "--seed" in run.stderr
    assert "the text or procedures of trial" in run.stderr


def test_a_full_disk_is_a_clear_error_and_keeps_what_was_stored(tmp_path, case):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (120_000, 120_000))

    run = etcslab("run", *case, "--out", tmp_path, preexec_fn=limit)
    assert run.returncode == 3
    assert f"cannot write to {tmp_path}" in run.stderr
    assert 0 < stored(tmp_path) == run.stdout.count("trial stm") < 30
    etcslab("run", "--resume", "--out", tmp_path)
    assert [verdict for _, verdict, _ in outcomes(tmp_path)] == ["pass"] * 15 + ["fail"] * 15


def test_a_store_of_a_later_format_is_refused_untouched(tmp_path, case):
    etcslab("run", *case, "--shard", "1/30", "--out", tmp_path)
    with closing(sqlite3.connect(tmp_path / "run.sqlite")) as database:
        database.execute("PRAGMA user_version = 2")
    run = etcslab("run", "--resume", "--out", tmp_path)
    assert run.returncode == 2
    assert "it has format 2" in run.stderr
    assert stored(tmp_path) == 1


def test_a_pass_whose_trace_is_missing_runs_again_and_a_failure_stands(tmp_path, case):
    etcslab("run", *case, "--shard", "1/15", "--out", tmp_path)
    for path in tmp_path.glob("traces/*"):
        path.unlink()
    again = etcslab("run", "--resume", "--out", tmp_path)
    passed, failed = executions(tmp_path)
    assert (again.returncode, again.stderr.count("is missing")) == (1, 2)
    assert (tmp_path / passed["trace"]).exists()
    assert "is missing" in passed["earlier"][0]
    assert (failed["verdict"], failed["earlier"]) == ("fail", [])
