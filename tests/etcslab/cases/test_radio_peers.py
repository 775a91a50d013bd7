"""Cases that name an RBC, and that disturb the radio."""

import pytest

from etcslab.orchestrator.equipment.needs import Capabilities
from labcore.files.mistakes import Mistake
from tests.running import execute, plans

START = "start: {mode: FS, level: L2}\nonboard:\n"
HANDOVER = """
  - rbc: {id: 352/1616, system_version: 1.1}
    send:
      radio-24:
        P131: {Q_DIR: both, D_RBCTR: 2 km, NID_C: 352, NID_RBC: 1616,
          NID_RADIO: short_number, Q_SLEEPSESSION: 0}
      rbc: 352/1515
    expect:
      - {opened: radio, rbc: 352/1616}
      - {radio-129: {P11: {M_AXLELOAD: any, M_LOADINGGAUGE: 0}}, rbc: 352/1616, system_version: 1}
    forbid: [{radio-129: {}, rbc: 352/1515}, {closed: radio}]
    within: 5s
  - {send: {radio-24: {M_ACK: 1}, rbc: 352/1616}, expect: {radio-146: {}, rbc: 352/1616}, within: 2s}
  - {send: {radio-24: {M_ACK: 1}}, expect: {radio-146: {}, rbc: 352/1515}, within: 2s}
needs: {radio_sessions: 2}
"""
ASK = "send: {radio-24: {M_ACK: 1}}"
DISTURBED = f"""
  - {{link: {{kind: drop, connection: radio}}, {ASK}, forbid: {{radio-146: {{}}}}, within: 1s}}
  - {{link: {{kind: corrupt, rbc: 352/1515}}, {ASK}, forbid: {{radio-146: {{}}}}, within: 1s}}
  - link: {{kind: delay, by: 2s, connection: radio, towards: trackside}}
    {ASK}
    expect: {{radio-146: {{}}}}
    not_before: 2s
    within: 3s
  - {{link: {{kind: cut, connection: radio}}, {ASK}, forbid: {{radio-146: {{}}}}, within: 1s}}
  - link: [{{kind: restore, connection: radio}}, {{kind: repeat, connection: radio, towards: onboard}}]
    {ASK}
    expect: [{{radio-146: {{}}}}, {{radio-136: {{P4: {{M_ERROR: 4}}}}}}]
    within: 2s
"""


def test_messages_go_to_and_come_from_the_rbc_that_is_named_in_its_version():
    result = execute(START + HANDOVER)
    assert result.verdict == "pass", result.reason


@pytest.mark.parametrize(("fault", "verdict"), [("", "pass"), ("evc.accepts_old_radio_message", "fail")])
def test_radio_telegrams_are_dropped_corrupted_delayed_cut_and_repeated(fault, verdict):
    result = execute(START + DISTURBED, fault)
    assert result.verdict == verdict, result.reason


def test_without_the_safety_layer_the_radio_cannot_be_disturbed():
    build = "{command: [etcslab], interfaces: [dmi, balise, radio, link]}"
    lab, (plan,) = plans(START + DISTURBED, f"onboard: {{equipment: real, build: {build}}}")
    assert "disturbs the safety layer of the radio" in Capabilities(lab, plan.side).exclusion(plan)


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("send: {radio-24: {}, rbc: 1515}", "no identity"),
        ("send: {radio-24: {}, rbc: 1/2, riu: 1/2}", "not both"),
        ("riu: {connect: false}", "name it by `id`"),
        ("rbc: {system_version: one}", "not X.Y"),
        ("link: {kind: forge, connection: radio}", "link fault of the radio"),
    ],
)
def test_a_mistake_is_named(step, words):
    with pytest.raises(Mistake, match=words):
        plans(f"{START}  - {{{step}}}\n")
