"""The index of a server's store: its migration, its lists, and the removal of runs."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from unittest.mock import Mock

import pytest

from etcslab.cases.verdicts import Verdict
from etcslab.results.store import StoreError
from etcslab.server import limits, run_index
from etcslab.server.housekeeping import DAY_S, fill_history, keep_house, remove_old_runs
from etcslab.server.run_queue import RunQueue
from labcore.files.mistakes import Mistake
from tests.etcslab.server.staged_lab import ended_run, queued_run, result

STORED = Path(__file__).parents[1] / "stored" / "format_1"


@pytest.fixture
def run_queue(tmp_path):
    return RunQueue(tmp_path)


def ids(run_queue, **filters):
    return [each.id for each in run_queue.page(100, "", **filters)[0]]


def sql(path, script):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)
        return database.execute("PRAGMA user_version").fetchone()[0]


def test_a_store_of_the_first_release_is_migrated_and_its_files_stay_as_they_are(tmp_path):
    run_id = json.loads((STORED / "server.json").read_text())["id"]
    shutil.copytree(STORED, folder := tmp_path / "runs" / run_id)
    sql(folder / "run.sqlite", (STORED / "run.sql").read_text())
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    fill_history(run_queue := RunQueue(tmp_path))
    assert sql(tmp_path / run_index.FILE, "") == len(run_index.MIGRATIONS)
    entry = run_queue.entry(run_id)
    assert (entry.verdict, entry.started_by, ids(run_queue)) == (Verdict.PASS, "", [run_id])
    case = json.loads((STORED / "results.json").read_text())["executions"][0]["case"]
    (outcome,), _ = run_queue.index.history(case, *run_queue.index.executions_of(case), 10, "")
    assert (outcome.entry, outcome.verdict) == (entry, Verdict.PASS)
    assert queued_run(run_queue).ticket > entry.ticket
    assert {path: path.read_bytes() for path in folder.rglob("*.*")} == before


def test_a_migration_is_whole_or_not_at_all_and_a_later_store_is_refused(run_queue, tmp_path, monkeypatch):
    entry, now, step = ended_run(run_queue, result()), run_index.MIGRATIONS, "CREATE TABLE more (a)"
    with monkeypatch.context() as later:
        later.setattr(run_index, "MIGRATIONS", (*now, f"{step}; NONSENSE"))
        with pytest.raises(StoreError):
            RunQueue(tmp_path)
        later.setattr(run_index, "MIGRATIONS", (*now, step))
        assert ids(RunQueue(tmp_path)) == [entry.id]
    with pytest.raises(Mistake, match=f"the store has version {len(now) + 1}"):
        RunQueue(tmp_path)


def test_the_folders_make_a_damaged_index_again_and_one_that_was_removed_is_forgotten(run_queue, tmp_path):
    removed, emptied, kept = (ended_run(run_queue, result(), started_by="one") for _ in range(3))
    shutil.rmtree(run_queue.folder_of(removed))
    assert ids(RunQueue(tmp_path)) == [kept.id, emptied.id]
    (tmp_path / run_index.FILE).write_bytes(b"damaged" * 1000)
    (run_queue.folder_of(emptied) / "run.sqlite").unlink()
    fill_history(again := RunQueue(tmp_path))
    assert ids(again, started_by="one") == [kept.id, emptied.id]
    assert [each.entry.id for each in again.index.history("trial", "trial stm", 10, "")[0]] == [kept.id]


def test_pages_are_shifted_neither_by_new_runs_nor_by_deleted_ones(run_queue):
    verdicts = Verdict.FAIL, Verdict.PASS, Verdict.PASS
    runs = [ended_run(run_queue, result(verdict, delay_us)) for delay_us, verdict in enumerate(verdicts)]
    first, token = run_queue.page(2, "")
    outcomes, older = run_queue.index.history("trial", "trial stm", 2, "")
    queued_run(run_queue)
    run_queue.delete(runs[1], "it is in the way")
    assert (first, run_queue.page(2, token)) == (runs[:0:-1], ([runs[0]], ""))
    outcomes += run_queue.index.history("trial", "trial stm", 2, older)[0]
    assert [each.delays[0].delay_us for each in outcomes] == [2, 1, 0]
    assert ids(run_queue, verdict="fail") == [runs[0].id]


def test_no_list_reads_or_sorts_a_whole_table(run_queue):
    ended_run(run_queue, result())
    index, queries = run_queue.index, []
    index._database.set_trace_callback(queries.append)
    for filters in (("", ""), ("one", ""), ("", "fail"), ("one", "fail")):
        index.page(50, "", *filters)
    index.history("trial", *index.executions_of("trial"), 50, "")
    index.ended_before(0)
    index._database.set_trace_callback(None)
    plans = [row[3] for query in queries for row in index._database.execute(f"EXPLAIN QUERY PLAN {query}")]
    assert {plan.split()[0] for plan in plans} == {"SEARCH"}
    assert any("started_by=? AND verdict=?" in plan for plan in plans)


@pytest.mark.parametrize(("keep_days", "left"), [(None, 1), (1, 0)])
def test_the_rule_is_off_unless_it_is_given(run_queue, keep_days, left):
    entry = ended_run(run_queue, result())
    entry.ended_s -= 2 * DAY_S
    run_queue.index.put([entry])
    keep_house(run_queue, keep_days, Mock(wait=Mock(side_effect=[False, True])))
    assert len(ids(run_queue)) == left


def test_the_rule_removes_only_old_runs_that_have_ended_and_only_the_labs_files(run_queue):
    plain, annotated = (ended_run(run_queue, result(), reported=True) for _ in range(2))
    waiting = queued_run(run_queue)
    (run_queue.folder_of(annotated) / "notes.txt").write_text("mine")
    remove_old_runs(run_queue, 30, plain.ended_s + 29 * DAY_S)
    assert len(ids(run_queue)) == 3
    remove_old_runs(run_queue, 30, annotated.ended_s + 31 * DAY_S)
    assert (ids(run_queue), run_queue.index.executions_of("trial")) == ([waiting.id], [])
    assert not run_queue.folder_of(plain).exists()
    assert [each.name for each in run_queue.folder_of(annotated).iterdir()] == ["notes.txt"]
    with pytest.raises(limits.RefusalError, match="cancel it first"):
        run_queue.delete(waiting, "it is in the way")
