import pytest

from ertms.stm.connections import Party
from etcslab.cases.planner import plan_for
from etcslab.cases.verdicts import Phase
from tests.running import case_and_lab

CASE = """
procedures:
  inner: {steps: [{step: 9, wait: 1s}]}
  table:
    source_steps: %s
    steps: [{steps: [{step: 5, use: inner}]}, {step: 6, expect: {STM-14: CS}, within: 1s}]
onboard:
  setup: [{use: table}]
  steps: [{use: table}]
"""


def labels(source_steps, phase):
    case, lab = case_and_lab(CASE % source_steps)
    return [step.label for step in plan_for(case, Party.ONBOARD, {}, lab).steps if step.phase is phase]


@pytest.mark.parametrize(
    ("source_steps", "expected"),
    [("false", ["1", "1.1", "1.1.5", "1.1.5.9", "1.6"]), ("true", ["1", "1.1", "5", "5.9", "6"])],
)
def test_only_the_steps_of_the_source_stand_alone(source_steps, expected):
    assert labels(source_steps, Phase.STEPS) == expected


def test_the_set_up_keeps_its_labels():
    assert labels("true", Phase.SETUP) == labels("false", Phase.SETUP)
