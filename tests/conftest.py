import json
import os
import signal
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from tests.stalls import STALLS

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws on the constants of whichever modules are loaded, so test order would change a seed.
providers._get_local_constants = lambda: providers._local_constants

# A shell's background job ignores Ctrl-C, and nohup a hang-up. The commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item):
    """A failed test is run once more, but only if the machine stood still during it."""
    began = time.monotonic()
    item.add_marker(pytest.mark.flaky(reruns=1, condition=lambda error: STALLS.since(began)))


@pytest.fixture(scope="session")
def missing():
    """Skips on a user's machine, and fails in CI."""

    def stop(reason):
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)

    return stop


@pytest.fixture(scope="session")
def shared(missing):
    """Finds a file in the folder of shared material beside the clone."""

    def find(name):
        if not (SHARED / name).exists():
            missing(f"../shared/{name} is not beside this clone")
        return SHARED / name

    return find


@pytest.fixture(scope="session")
def vectors(shared):
    """Reads a file of known answers."""
    return lambda name: [json.loads(line) for line in shared(f"vectors/{name}").read_text().splitlines()]
