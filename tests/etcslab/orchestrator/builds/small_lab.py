"""Runs cases on the small devices."""

import json
import sys
from contextlib import closing
from pathlib import Path

from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from tests.running import plans

PYTHON = [sys.executable, "-I", "-S", str(Path(__file__).with_name("small_devices.py"))]
POWER_ON = "{power: {stm: on}, expect: {STM-15: PO}, within: 1s}"


def case_of(*steps, side="stm", head=""):
    return f"{head}{side}:\n  setup: []\n  steps: [{', '.join(steps)}]\n"


CONNECTS = case_of(POWER_ON)


def lab_of(*arguments, side="stm", **build):
    command = {} if "connect" in build else {"command": [*PYTHON, *map(str, arguments)]}
    return f"{side}: " + json.dumps(
        {"equipment": "real", "build": command | {"interfaces": ["link"]} | build}
    )


def results_of(lab, *cases, out=None):
    """One executor runs them all, as one worker does."""
    planned = [plans(case, lab) for case in cases]
    with closing(Executor(planned[0][0], Settings(transport=Transport.INPROCESS, out=out))) as executor:
        return [executor.execute(plan) for _, (plan,) in planned]


def start_of(result):
    """What a small device says that it was started with."""
    return json.loads(result.log.splitlines()[0])


def is_gone(pid):
    return not Path(f"/proc/{pid}").exists()
