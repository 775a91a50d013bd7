"""A check that names an RBC says nothing of a device that does not."""

import pytest

from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.orchestrator.execution.radio_failures import RadioFailures
from labcore.events.trackside import ANY_RBC, FIRST_RBC, RadioConnect, RadioData, RadioEnd
from tests.etcslab.orchestrator.equipment.simulated import REAL_ONBOARD
from tests.running import plans


@pytest.mark.parametrize(
    ("called", "addressed", "may_pass"),
    [(FIRST_RBC, FIRST_RBC, True), (FIRST_RBC, ANY_RBC, False), (ANY_RBC, ANY_RBC, False)],
)
def test_each_event_of_a_call_must_name_its_peer(called, addressed, may_pass):
    radio = RadioFailures(needs_names=True)
    call = RadioConnect(RadioEnd.TRAIN, called)
    for event in (call, RadioData(RadioEnd.TRAIN, b"", peer=addressed), call):
        radio.see(0, event)
    assert (not radio.no_pass) == may_pass


@pytest.mark.parametrize(("whom", "needs_names"), [(", rbc: 352/1515", True), ("", False)])
def test_a_check_of_whom_the_train_calls_needs_names_even_for_the_first_rbc(whom, needs_names):
    step = f"{{expect: {{opened: radio{whom}}}, within: 1s}}"
    lab, (plan,) = plans(f"onboard: {{setup: [], steps: [{step}]}}", REAL_ONBOARD)
    assert Capabilities(lab, plan.side).divided(plan).needs_named_calls == needs_names
