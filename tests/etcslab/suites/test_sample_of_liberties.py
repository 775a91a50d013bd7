"""`make liberties` runs all of it."""

import pytest

from ertms.stm.connections import Party
from tests.liberties import results_alone
from tests.running import worse_than_a_pass


@pytest.mark.parametrize("seed", [1, 2])
def test_a_sample_of_the_catalogue_passes_under_random_liberties(seed):
    assert worse_than_a_pass(["random"], f"{seed * 11}/37", seed=seed) == []


def test_an_execution_is_run_again_only_under_a_liberty_that_changes_it():
    names = ["evc.antenna_behind_front", "stm_control.statuses_in_reverse", "stm_control.dual_bus"]
    results = dict(results_alone(names, "1/6", cases=["074-2/11a.1"], side=Party.ONBOARD))
    assert [each.liberties for each in results.values()] == [[], names[1:2], names[2:]]
    assert {each.verdict for each in results.values()} == {"pass"}
