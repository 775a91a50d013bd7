"""What the tests of every driver wait for."""

import time

import pytest

from etcslab.profibus_adapter.driver import DriverError

PATIENCE_S = 20


def until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def take(driver, count=1):
    """The next indications, each as its kind, its telegram and any failure."""
    taken = []
    for _ in range(count):
        indication = driver.receive(PATIENCE_S)
        assert indication is not None
        failure = [indication.failure] if hasattr(indication, "failure") else []
        taken.append((type(indication), indication.telegram, *failure))
    return taken


def loss(driver):
    """The message with which the driver ends, before any other indication."""
    with pytest.raises(DriverError) as raised:
        driver.receive(PATIENCE_S)
    return str(raised.value)
