"""`make liberties`: the whole catalogue under each liberty alone, and under random sets."""

import os

import pytest

from ertms.stm.connections import Party
from etcslab.hosting import registry
from tests.running import worse_than_a_pass

SHARD = os.environ.get("SHARD") or "1/1"


@pytest.mark.parametrize("seed", range(1, 21))
def test_random(seed):
    assert worse_than_a_pass(["random"], SHARD, seed=seed) == []


@pytest.mark.parametrize(
    ("name", "side"), [(name, side) for side in Party for name in registry.liberties(side)]
)
def test_alone(name, side):
    assert worse_than_a_pass([name], SHARD, side=side) == []
