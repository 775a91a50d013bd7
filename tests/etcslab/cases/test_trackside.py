import pytest

from etcslab.cases.plan import Lay
from tests.running import execute, plans

CASE = """
requirements: {onboard: [CLAUSE]}
start: {mode: FS, level: L1, train: moving}
onboard:
  - send:
      balise_group:
        HEADER
        balises:
          - P76: {Q_DIR: DIRECTION, Q_SCALE: 1, Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 0, D_TEXTDISPLAY: 0, Q_TEXT: 0,
                  M_MODETEXTDISPLAY: 15, M_LEVELTEXTDISPLAY: 5, L_TEXTDISPLAY: 500, T_TEXTDISPLAY: 1023,
                  M_MODETEXTDISPLAY_2: 15, M_LEVELTEXTDISPLAY_2: 5, Q_TEXTCONFIRM: 0}
    CHECK: {appears: {kind: text, text: Level crossing not protected}}
    within: 2s
"""


def case(header="", direction="nominal", clause="026/3.12.3", check="expect"):
    words = {"HEADER": header, "DIRECTION": direction, "CLAUSE": clause, "CHECK": check}
    text = CASE
    for old, new in words.items():
        text = text.replace(old, new)
    return text


def sent(text):
    """How many balises the case's group has, and whether there is a warning."""
    _, (plan,) = plans(text)
    laid = [each for step in plan.steps for each in step.inputs if isinstance(each, Lay)]
    return len(laid[-1].what), any("adds an empty second" in each.message for each in plan.warnings)


def test_directional_data_in_a_lone_balise_arrives_so_that_its_forbid_fails():
    assert sent(case()) == (2, True)
    assert (execute(case()).verdict, execute(case(check="forbid")).verdict) == ("pass", "fail")


def test_the_completed_group_has_the_direction_that_the_case_gives_it():
    assert execute(case("reverse: true", "reverse")).verdict == "pass"


def test_a_stated_single_balise_has_no_direction():
    assert execute(case("N_TOTAL: 0", check="forbid")).verdict == "pass"


@pytest.mark.parametrize(
    "words",
    [{"header": "NID_BG: 7"}, {"header": "Q_LINK: 0"}, {"direction": "both"}, {"clause": "026/3.6.3.1.4"}],
)
def test_a_balise_that_is_meant_to_be_alone_stays_so(words):
    assert sent(case(**words)) == (1, False)
