"""`make liberties`: the whole catalogue under each liberty alone, and under random sets."""

import os

import pytest

from ertms.stm.connections import Party
from etcslab.hosting import registry
from tests.liberties import worse_alone
from tests.running import worse_than_a_pass

SHARD = os.environ.get("SHARD") or "1/1"
_GROUP = 8
"""Liberties of one group share each execution's healthy run."""
NAMES = {side: list(registry.liberties(side)) for side in Party}
GROUPS = [
    (side, names[at : at + _GROUP]) for side, names in NAMES.items() for at in range(0, len(names), _GROUP)
]


@pytest.mark.parametrize("seed", range(1, 21))
def test_random(seed):
    assert worse_than_a_pass(["random"], SHARD, seed=seed) == []


@pytest.mark.parametrize(("side", "names"), GROUPS, ids=[" ".join(names) for _, names in GROUPS])
def test_alone(side, names):
    assert worse_alone(names, SHARD, side=side) == []
