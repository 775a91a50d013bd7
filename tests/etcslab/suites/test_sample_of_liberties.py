"""`make liberties` runs all of it."""

import pytest

from tests.running import worse_than_a_pass


@pytest.mark.parametrize("seed", [1, 2])
def test_a_sample_of_the_catalogue_passes_under_random_liberties(seed):
    assert worse_than_a_pass(["random"], f"{seed * 11}/37", seed=seed) == []
