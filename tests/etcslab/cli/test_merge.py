import shutil
import sqlite3
from contextlib import closing

import pytest

from etcslab.results.record import Request
from etcslab.results.reports.merging import gaps, merge
from labcore.files.mistakes import Mistake
from tests.etcslab.results.reports.folders import headline, report_of, result, stored, traced
from tests.running import etcslab, executions, start

RUN = ("run", "074-2/11a.1", "--side", "stm", "--transport", "inprocess")


def evidence(folder):
    return [
        (each["variant"], each["verdict"], (folder / each["trace"]).read_bytes())
        for each in executions(folder)
    ]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Three shards, and under 0 the whole campaign."""
    folder = tmp_path_factory.mktemp("runs")
    flags = [(), *(("--shard", f"{index}/3") for index in (1, 2, 3))]
    for run in [start(*RUN, *each, "--out", folder / str(index)) for index, each in enumerate(flags)]:
        run.communicate()
        assert run.returncode == 0
    return [folder / str(index) for index in range(4)]


def test_shards_join_into_the_run_that_they_were_split_from(runs, tmp_path):
    done = etcslab("merge", runs[3], runs[1], runs[2], "--out", tmp_path)
    assert (done.returncode, headline(tmp_path)) == (0, "Pass")
    assert evidence(tmp_path) == evidence(runs[0])


def test_a_missing_shard_is_named_is_no_pass_and_can_be_run_afterwards(runs, tmp_path):
    done = etcslab("merge", runs[1], runs[3], "--out", tmp_path)
    assert (done.returncode, headline(tmp_path)) == (1, "Incomplete")
    assert "shard 2/3 is missing" in done.stdout
    assert "Shard 2/3 is missing" in report_of(tmp_path)
    assert "2 of 6 executions were not run" in (tmp_path / "junit.xml").read_text()
    assert etcslab("run", "--resume", "--out", tmp_path).returncode == 0
    assert evidence(tmp_path) == evidence(runs[0])


def test_a_late_shard_joins_a_merged_run(runs, tmp_path):
    with (
        merge(runs[1:3], tmp_path / "early"),
        merge([tmp_path / "early", runs[3]], tmp_path / "late") as late,
    ):
        assert (late.missing, gaps(late)) == (0, [])


def test_an_interrupted_shard_is_named(runs, tmp_path):
    part = shutil.copytree(runs[2], tmp_path / "part")
    with closing(sqlite3.connect(part / "run.sqlite")) as database, database:
        database.execute("DELETE FROM executions WHERE position = 4")
    with merge([runs[1], part, runs[3]], tmp_path / "out") as merged:
        assert (merged.missing, gaps(merged)) == (1, ["shard 2/3 lacks 1 of its 2 executions"])


def test_overlapping_runs_are_refused_before_anything_is_written(runs, tmp_path):
    done = etcslab("merge", runs[1], runs[2], runs[1], "--out", tmp_path / "out")
    assert (done.returncode, (tmp_path / "out").exists()) == (2, False)
    assert "both have a verdict for 074-2/11a.1 stm state=PO" in done.stderr


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ({"request": Request(seed=1)}, "--seed"),
        ({"request": Request(shards=2)}, "the number of shards"),
        ({"lab_digest": "1"}, "the lab file"),
        ({"case_digests": {"lab/1": "changed"}}, "the text or procedures of lab/1"),
        ({"total": 2}, "the number of executions"),
    ],
)
def test_runs_that_differ_are_refused(tmp_path, other, words):
    folders = [stored(tmp_path / "a", [result()]), stored(tmp_path / "b", [result()], **other)]
    with pytest.raises(Mistake, match=f"these differ: {words}"):
        merge(folders, tmp_path / "out")


@pytest.mark.parametrize("source", [".", "previous"])
def test_a_source_is_never_replaced(tmp_path, source):
    with pytest.raises(Mistake, match="would replace"):
        merge([stored(tmp_path / source, [result()])], tmp_path)


def test_a_trace_that_is_a_link_is_not_followed(tmp_path):
    execution = traced(tmp_path / "shard", result(), [])
    trace = stored(tmp_path / "shard", [execution]) / execution.trace
    trace.symlink_to(trace.rename(tmp_path / "outside"))
    done = etcslab("merge", tmp_path / "shard", "--out", tmp_path / "out")
    assert (done.returncode, headline(tmp_path / "out")) == (1, "Evidence damaged")
    assert "is missing" in done.stderr
