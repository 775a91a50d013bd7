"""What the DMI leaves out of speed and distance monitoring is read from the records, or is unknown."""

from dataclasses import replace

import pytest

from etcslab.orchestrator.execution.timeline import Timeline
from labcore.events.display import Display
from labcore.events.train import JuridicalRecord
from tests.etcslab.orchestrator.limits.test_places import case
from tests.running import execute

FIELDS = ("monitoring", "displayed_target_kmh", "target_distance_m", "release_speed_kmh", "sounds")
AT_INDICATION = """
    - forbid: {state: {monitoring: TSM}, until: before(I)}
      expect: [state: {monitoring: TSM, displayed_target: 0, release_speed: %d}, state: {info_sound: true}]
      until: after(I)
"""


@pytest.fixture
def left_out(monkeypatch):
    """Hides the fields from the lab. Each kind of event in the list is replaced by the first of its kind."""
    add, hidden, first = Timeline.add, [], {}

    def add_sparse(self, number, record):
        if isinstance(record.event, Display):
            record = record._replace(event=replace(record.event, unknown=FIELDS))
        elif isinstance(record.event, tuple(hidden)):
            record = record._replace(event=first.setdefault(type(record.event), record.event))
        return add(self, number, record)

    monkeypatch.setattr(Timeline, "add", add_sparse)
    return hidden


@pytest.mark.parametrize("latency_ms", [0, 5000])
@pytest.mark.parametrize(("release", "verdict"), [(30, "pass"), (35, "fail")])
def test_records_20_and_22_stand_in_for_the_display(left_out, latency_ms, release, verdict):
    lab = f"onboard: {{options: {{record_latency_ms: {latency_ms}}}}}"
    assert execute(case(AT_INDICATION % release, "release: 30/5"), lab=lab).verdict == verdict


def test_without_those_records_it_is_unknown(left_out):
    left_out.append(JuridicalRecord)
    result = execute(case(AT_INDICATION % 30, "release: 30/5"))
    assert result.verdict == "inconclusive"
    assert "no interface has shown `monitoring`" in result.reason
