from hypothesis import given
from hypothesis import strategies as st

from ertms.stm.connections import Party
from etcslab.orchestrator.campaign.pool import Dealer
from etcslab.orchestrator.campaign.tasks import Task


def tasks_of(cases):
    return [Task(position, case, "", Party.STM, {}) for position, case in enumerate(cases)]


def test_a_case_stays_with_one_worker_until_the_other_would_idle():
    dealer = Dealer(tasks_of("aaaabb"), 2)
    dealt = [dealer.next_for(seat).position for seat in (0, 1, 0, 1, 1, 0)]
    assert dealt == [0, 4, 1, 5, 2, 3]
    assert dealer.next_for(0) is dealer.next_for(1) is None


@given(st.text("abc", max_size=20), st.lists(st.integers(0, 2), min_size=21, max_size=21))
def test_each_task_is_dealt_once_whoever_asks(cases, seats):
    dealer = Dealer(iter(tasks_of(cases)), 3)
    dealt = [dealer.next_for(seat) for seat in seats]
    assert sorted(task.position for task in dealt[: len(cases)]) == list(range(len(cases)))
    assert not any(dealt[len(cases) :])
