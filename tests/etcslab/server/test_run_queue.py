import pytest
from grpc import StatusCode

from etcslab.cases.verdicts import Verdict
from etcslab.results.record import ExecutionResult, Request, Run
from etcslab.results.store import Store
from etcslab.server import limits
from etcslab.server.records import Entry, State
from etcslab.server.run_queue import ENTRY, RunQueue


class Clock:
    now_s = 0.0

    def __call__(self):
        return self.now_s


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def run_queue(tmp_path, clock):
    return RunQueue(tmp_path, clock)


def add(run_queue, lease=None):
    return run_queue.add(Entry("", Request(), lease=lease.id if lease else "", planned=2), Run(planned=2))


def finish_next(run_queue):
    entry = run_queue.take()
    run_queue.end(entry, State.FINISHED)
    return entry


def refusal(call, *arguments):
    with pytest.raises(limits.RefusalError) as caught:
        call(*arguments)
    return caught.value.code


def test_runs_and_leases_take_their_turns_in_the_order_of_arrival(run_queue):
    before, lease, after = add(run_queue), run_queue.acquire("one", 30), add(run_queue)
    leased = add(run_queue, lease)
    assert [run_queue.ahead(each) for each in (before, leased, after)] == [0, 1, 3]
    assert not run_queue.holds(lease)
    assert (finish_next(run_queue), run_queue.holds(lease), finish_next(run_queue)) == (before, True, leased)
    assert run_queue.take() is None
    run_queue.release(lease)
    assert run_queue.take() is after


def test_a_lease_lasts_while_it_is_renewed_and_takes_its_runs_with_it(run_queue, clock):
    dead, waiting = run_queue.acquire("dead", 30), run_queue.acquire("waiting", 100)
    running, queued = add(run_queue, dead), add(run_queue, dead)
    assert run_queue.take() is running
    clock.now_s = 29
    run_queue.renew(dead.id)
    clock.now_s = 58
    assert run_queue.leases() == [dead, waiting]
    clock.now_s = 59
    assert refusal(run_queue.renew, dead.id) is refusal(add, run_queue, dead) is StatusCode.NOT_FOUND
    assert (queued.state, queued.verdict) == (State.CANCELLED, Verdict.INCONCLUSIVE)
    assert running.reason == queued.reason == "the lease of dead expired"
    assert not run_queue.holds(waiting)
    run_queue.end(running, State.CANCELLED)
    assert run_queue.holds(waiting)


def test_a_restart_keeps_the_queue_the_verdicts_and_the_leases(run_queue, tmp_path, clock):
    begun, lease, later, dropped = (
        add(run_queue),
        run_queue.acquire("one", 30),
        add(run_queue),
        add(run_queue),
    )
    leased = add(run_queue, lease)
    run_queue.take()
    run_queue.cancel(dropped, "no need")
    with Store.open(run_queue.folder_of(begun), to_write=True) as store:
        store.add(0, ExecutionResult("a", "stm", {}, Verdict.FAIL))
    clock.now_s = 1000
    again = RunQueue(tmp_path, clock)
    assert [each.id for each in again.unfinished()] == [begun.id, leased.id, later.id]
    assert (again.entry(begun.id).done, again.entry(begun.id).verdict) == (1, Verdict.FAIL)
    assert again.entry(dropped.id).state is State.CANCELLED
    assert again.leases() == [lease]
    assert add(again).ticket > leased.ticket


def test_a_run_that_was_being_cancelled_is_not_resumed(run_queue, tmp_path):
    entry = add(run_queue)
    run_queue.cancel(run_queue.take(), "no need")
    assert RunQueue(tmp_path).entry(entry.id).state is State.CANCELLED


def test_a_damaged_run_keeps_no_other_from_its_turn(run_queue, tmp_path):
    unreadable, emptied, sound = add(run_queue), add(run_queue), add(run_queue)
    (run_queue.folder_of(unreadable) / ENTRY).write_text("{")
    (run_queue.folder_of(emptied) / "run.sqlite").unlink()
    again = RunQueue(tmp_path)
    assert (again.entry(emptied.id).state, again.entry(emptied.id).verdict) == (State.ABORTED, Verdict.ERROR)
    assert again.take().id == sound.id


def test_the_queue_and_the_leases_are_limited(run_queue, monkeypatch):
    monkeypatch.setattr(limits, "MAX_QUEUED", 1)
    monkeypatch.setattr(limits, "MAX_LEASES", 1)
    add(run_queue)
    run_queue.acquire("one", 30)
    assert refusal(add, run_queue) is refusal(run_queue.acquire, "two", 30) is StatusCode.RESOURCE_EXHAUSTED
