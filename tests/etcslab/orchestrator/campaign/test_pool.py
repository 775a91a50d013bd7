import psutil
from hypothesis import given
from hypothesis import strategies as st

from ertms.stm.connections import Party
from etcslab.orchestrator.campaign import pool
from etcslab.orchestrator.campaign.pool import TaskQueue
from etcslab.orchestrator.campaign.tasks import Task, prepare
from etcslab.results.record import Request, Transport
from tests.running import HEADER
from tests.shared_lab import eventually


def tasks_of(cases):
    return [Task(position, case, "", Party.STM, {}) for position, case in enumerate(cases)]


def test_a_case_stays_with_one_worker_until_the_other_would_idle():
    task_queue = TaskQueue(tasks_of("aaaabb"), 2)
    dealt = [task_queue.next_for(seat).position for seat in (0, 1, 0, 1, 1, 0)]
    assert dealt == [0, 4, 1, 5, 2, 3]
    assert task_queue.next_for(0) is task_queue.next_for(1) is None


@given(st.text("abc", max_size=20), st.lists(st.integers(0, 2), min_size=21, max_size=21))
def test_each_task_is_dealt_once_whoever_asks(cases, seats):
    task_queue = TaskQueue(iter(tasks_of(cases)), 3)
    dealt = [task_queue.next_for(seat) for seat in seats]
    assert sorted(task.position for task in dealt[: len(cases)]) == list(range(len(cases)))
    assert not any(dealt[len(cases) :])


def test_a_frozen_worker_gives_an_error_and_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(pool, "SILENCE_S", 3.0)
    case = HEADER + "guard: 100h\nvariants: {window: [99h, 98h, 1s]}\nstart: {stm: CS}\n"
    (tmp_path / "case.yaml").write_text(case + "stm: [{forbid: {STM-21: any}, within: $window}]\n")
    campaign = prepare(Request([str(tmp_path / "case.yaml")], transport=Transport.INPROCESS))
    others, workers = psutil.Process().children(), []

    def freeze(task):
        if task.position == 1:
            eventually(lambda: len(list(tmp_path.glob("traces/*"))) == 2)
            workers.extend(each for each in psutil.Process().children() if each not in others)
            for worker in workers:
                worker.suspend()

    outcomes = pool.run_all(campaign, campaign.tasks, tmp_path, 2, freeze)
    results = [result for _, (result,) in sorted(outcomes, key=lambda each: each[0].position)]
    assert [each.verdict for each in results] == ["error", "error", "pass"]
    assert "froze" in results[0].reason
    assert not any(worker.is_running() for worker in workers)
