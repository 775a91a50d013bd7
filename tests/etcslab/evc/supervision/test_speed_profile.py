import math
from types import SimpleNamespace

import pytest

from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.locations import Restriction, everywhere
from tests.etcslab.evc.supervision.train import Train

RESTRICTIONS = [
    *everywhere(120),
    Restriction(1_000_000, 2_000_000, 80),
    Restriction(1_500_000, 1_600_000, 40),
]


def speeds(train, end_m=math.inf):
    """The permitted speed and the target speed."""
    authority = SimpleNamespace(supervised_end_mm=1000 * end_m)
    profile = SpeedProfile(train.position, authority, SimpleNamespace(supervised=lambda: RESTRICTIONS))
    profile.update()
    return profile.permitted_kmh, profile.target_kmh


@pytest.mark.parametrize(
    ("at_m", "expected"),
    [(987, (120, 80)), (989, (80, 40)), (1611, (40, None)), (1613, (80, None)), (2013, (120, None))],
)
def test_the_lowest_restriction_within_the_confidence_interval_of_12_m_is_permitted(at_m, expected):
    train = Train()
    train.put(at_m)
    assert speeds(train) == expected


def test_a_restriction_beyond_the_authority_is_no_target():
    assert speeds(Train(), end_m=900) == (120, None)


def test_it_books_a_wake_up_for_when_the_max_safe_front_end_reaches_the_next_restriction():
    train = Train(Q_NVLOCACC=50)
    train.put(kmh=36)
    speeds(train)
    assert train.wakes_after_s == pytest.approx(95, abs=0.001)
