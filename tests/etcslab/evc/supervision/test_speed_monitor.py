from types import SimpleNamespace

import pytest

from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from labcore.events.display import Monitoring
from labcore.labfile.bundled_trains import DEFAULT_TRAIN
from tests.etcslab.evc.supervision.train import Train


def under_ceiling(train, permitted_kmh):
    profile, monitoring = (
        SimpleNamespace(permitted_kmh=permitted_kmh),
        SimpleNamespace(current=Monitoring.CSM),
    )
    return SpeedMonitor(DEFAULT_TRAIN, train.odometer, train.national, profile, None, None, monitoring)


def monitored(permitted_kmh, *speeds_kmh, **national_values):
    """The status, the service brake and the emergency brake after these speeds."""
    train = Train(**national_values)
    monitor = under_ceiling(train, permitted_kmh)
    for kmh in speeds_kmh:
        train.put(kmh=kmh)
        monitor.supervise()
    return monitor.status, monitor.service_brake, monitor.emergency_brake


# 026 §3.13.9.2.3, with the fixed values of §A.3.1
@pytest.mark.parametrize(
    ("permitted", "warning", "service", "emergency"),
    [(40, 44, 45.5, 47.5), (125, 129.5, 131.175, 133.625), (160, 165, 167.75, 171.25), (300, 305, 310, 315)],
)
def test_each_limit_lies_its_margin_above_the_permitted_speed(permitted, warning, service, emergency):
    states = [
        ("normal", False, False),
        ("overspeed", False, False),
        ("warning", False, False),
        ("intervention", True, False),
        ("intervention", True, True),
    ]
    limits = (permitted, warning, service, emergency)
    assert [monitored(permitted, limit) for limit in limits] == states[:-1]
    assert [monitored(permitted, limit + 0.01) for limit in limits] == states[1:]


def test_the_service_brake_holds_until_the_permitted_speed():
    assert monitored(100, 106, 101) == ("intervention", True, False)
    assert monitored(100, 106, 100) == ("normal", False, False)


def test_the_emergency_brake_holds_until_standstill_unless_the_national_value_says_otherwise():
    assert monitored(100, 110, 1) == ("intervention", False, True)
    assert monitored(100, 110, 0) == ("normal", False, False)
    assert monitored(100, 110, 100, Q_NVEMRRLS=1) == ("normal", False, False)


def test_without_a_permitted_speed_nothing_is_too_fast():
    assert monitored(None, 400) == ("normal", False, False)


def test_it_books_a_wake_up_for_when_the_permitted_speed_is_reached():
    train = Train()
    train.put(kmh=36, m_s2=0.5)
    under_ceiling(train, 72).supervise()
    assert train.wakes_after_s == pytest.approx(20, abs=0.01)
