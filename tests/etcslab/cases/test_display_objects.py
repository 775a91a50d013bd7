"""What the driver sees of an STM's requests. The expected values are those of SUBSET-074-2, part 7a."""

from dataclasses import replace
from pathlib import Path

import pytest

import etcslab
from etcslab.cases.verdicts import Verdict
from etcslab.stm_control.appearance import Appearance
from labcore.files.mistakes import Mistake
from tests.running import execute, plans

SHARED = Path(etcslab.__file__).parent / "suites" / "074-2" / "_7.yaml"
START = f"identity: 074-2/7\ninclude: ['{SHARED}']\nstart: {{stm: DA, mode: SN, level: NTC, dmi: open}}\n"
ONE = "{use: show, with: {rows: [[1, 1, A]]}}"


def case(steps, needs="{}"):
    return f"{START}needs: {needs}\nonboard:{steps}"


def passes(steps, needs="{}"):
    result = execute(case(steps, needs))
    assert result.verdict is Verdict.PASS, result.reason


def test_the_unified_service_has_no_icons_and_only_its_own_positions():
    passes(
        """
  - send: {message: controls, with: {kind: indicator, rows: [[1, 23, A, 7], [2, 4, B], [3, 5, C, 7],
           [4, 19, ABCDEFG, 0, light_red, blue, fast, counter]]}}
    expect:
      state:
        speed_dial: 250
        pointer: grey
        moved_areas: none
        shows_only:
          - {kind: indicator, cells: [54, 315, 37, 50], icon: "", text: ""}
          - {kind: indicator, cells: [530, 365, 50, 50], lines: [ABCDEF, G], font_size: 10,
             horizontal: centred, colour: light_red, background: blue, flash_period_ms: 500,
             flash_phase: counter, flash_style: frame, attribute: 1110011110b}
    within: 1.5s
  - send: {STM-15: DA, STM-46: {sounds: [{NID_SOUND: 1, Q_SOUND: once, segments: [{M_FREQ: 8, T_SOUND: 3}]},
                                         {NID_SOUND: 2, Q_SOUND: once}]}}
    expect: {state: {shows_only: {kind: sound, tones: [[256, 300]]}}}
    within: 1.5s
  - {use: show_text, with: {number: 1, text: Minor, group: 2, list: [Minor]}}
  - {hold: {state: {info_sound: false}}, within: 1s}
  - {use: show_text, with: {number: 2, text: Old, flashing: slow, list: [Old, Minor]}}
  - {hold: {state: {info_sound: true}}, within: 100ms}
  - {use: show_text, with: {number: 3, text: New, acknowledge: 1, list: [New]}}
  - {driver: acknowledge, expect: {state: {stm_texts: [New, Old, Minor]}}, within: 1.5s}
  - {use: supervise, with: {pointer: red, distance: 836, distance_style: digital}}
  - {hold: {state: {shows: {kind: supervision, distance_m: 840, target_style: none}}}, within: 100ms}
  - {for_each: {who: [$STM4, $STM5, $STM6, $STM7, $STM8, $Y, $Z]}, stm: $who, use: connect_stm}
""",
        "{dmi_technology: touch, speed_dial_kmh: 250}",
    )


def test_a_configuration_gives_cells_fonts_icons_sounds_and_moved_areas():
    passes(
        """
  - {use: show, with: {kind: button, rows: [[14, 7, Up, 193, black, red, slow], [2, 1, Hidden, 1]]}}
  - hold:
      state:
        speed_dial: 400
        moved_areas: configured
        clock: true
        slippery: false
        radio_symbol: none
        shows:
          - {kind: button, cells: [580, 156, 60, 64], soft_key: H4, icon: icon193.bmp, text: Up,
             font_size: 32, horizontal: left, vertical: lower, flash_period_ms: 250}
          - {kind: button, icon: icon1.bmp, text: ""}
    within: 100ms
  - send: {STM-15: DA, STM-46: {sounds: [{for_each: {n: 8..9}, give: {NID_SOUND: $n, Q_SOUND: once}}]}}
    expect: [{appears: {kind: sound, file: Ringing.wav}}, {disappears: {kind: sound, configured: {sound: 9}}}]
    within: 1.5s
  - {driver: {action: open_menu, value: special}, expect: {state: {window: special}}, within: Ts0}
  - {driver: close_window, expect: {state: {window: default}}, within: Ts0}
""",
        "{dmi_configurations: {$X: 7a.9}}",
    )


def test_the_dial_and_the_areas_come_back_when_the_stm_fails():
    passes(
        """
  - hold: {state: {speed_dial: none, speed: none, moved_areas: {C7: [415, 92], B7: [415, 50]}}}
    within: 100ms
  - {send: {STM-15: FA}, expect: {state: {speed_dial: etcs, moved_areas: none}}, within: Ts3c}
""",
        "{dmi_configurations: {$X: 7a.8}}",
    )


def test_the_symbols_of_mode_and_level_do_not_come_from_the_records():
    passes("""
  - {hold: {state: {mode_symbol: SN, level_symbol: NTC}}, within: 100ms}
  - {inputs: {cab: none}, expect: {state: {mode: SB, mode_symbol: none, level_symbol: none}}, within: 6s}
""")


def test_a_failed_call_shows_its_symbol_after_the_connection_status_timer():
    passes("""
  - {use: run_at, with: {speed: 20}}
  - rbc: {connect: false}
    send: {balise_group: {balises: [{P42: {Q_DIR: both, Q_RBC: 1, NID_C: 352, NID_RBC: 1515,
                                           NID_RADIO: 1, Q_SLEEPSESSION: 0}}]}}
    expect: {state: {radio_symbol: failed}}
    not_before: 44s
    within: 47s
""")


@pytest.mark.parametrize(
    ("check", "verdict"),
    [
        ("expect: {state: {shows: {kind: indicator, colour: black}}}", Verdict.INCONCLUSIVE),
        ("hold: {state: {shows_no: {kind: indicator, colour: black}}}", Verdict.INCONCLUSIVE),
        ("forbid: {appears: {kind: indicator, colour: black}}", Verdict.INCONCLUSIVE),
        ("expect: {appears: {kind: indicator, colour: black}}", Verdict.INCONCLUSIVE),
        ("expect: {state: {shows: {kind: indicator, colour: black, text: B}}}", Verdict.FAIL),
    ],
)
def test_a_property_that_is_not_reported_never_passes(monkeypatch, check, verdict):
    control = Appearance.control
    monkeypatch.setattr(Appearance, "control", lambda *given: replace(control(*given), colour=None))
    send = "{message: controls, with: {kind: indicator, rows: [[1, 1, A]]}}"
    assert execute(case(f" [{{send: {send}, {check}, within: 1s}}]")).verdict is verdict


def test_an_object_too_many_fails():
    result = execute(case(f" [{ONE}, {{use: show, with: {{rows: [[2, 2, B]]}}}}]"))
    assert result.verdict is Verdict.FAIL
    assert "no other indicator" in result.reason


def test_a_position_that_the_configuration_lacks_is_a_mistake_in_the_case():
    with pytest.raises(Mistake, match="has no position 1"):
        plans(case(f" [{ONE}]", "{dmi_configurations: {$X: 7a.2}}"))


@pytest.mark.parametrize(
    ("needs", "applies"),
    [
        ("{$X: [7a.3, 7a.5]}", True),
        ("{$X: 7a.1}", False),
        ("{$X: 7a.5, $Z: 7a.1, others: [7a.2]}", True),
        ("{$X: 7a.5, others: [7a.2, 7a.3]}", False),
        ("{$X: 7a.5, others: none}", False),
    ],
)
def test_real_equipment_must_have_the_configurations_that_a_case_needs(needs, applies):
    lab = "onboard: {equipment: real, options: {dmi_configurations: {8: 7a.5, 40: 7a.2}}}"
    _, (plan,) = plans(case(f" [{ONE}]", f"{{dmi_configurations: {needs}}}"), lab)
    assert (plan.ruled_out is None) == applies


SEND = "{message: controls, with: {kind: indicator, rows: %s}}"


@pytest.mark.parametrize(
    ("rows", "only", "verdict"),
    [
        ("[[1, 1, A], [2, 2, A]]", "[{kind: indicator, text: A}]", Verdict.FAIL),
        ("[[1, 1, A]]", "[{kind: indicator, text: A}, {kind: indicator, colour: black}]", Verdict.FAIL),
        ("[[1, 1, A], [2, 2, B]]", "[{kind: indicator}, {kind: indicator, text: A}]", Verdict.PASS),
    ],
)
def test_shows_only_needs_one_object_for_each_that_it_lists(rows, only, verdict):
    step = f" [{{send: {SEND % rows}, expect: {{state: {{shows_only: {only}}}}}, within: 1s}}]"
    assert execute(case(step)).verdict is verdict


@pytest.mark.parametrize("check", ["expect: {appears: %s}", "forbid: {appears: %s}"])
def test_a_number_of_the_request_that_is_not_reported_decides_nothing(monkeypatch, check):
    control = Appearance.control
    monkeypatch.setattr(Appearance, "control", lambda *given: replace(control(*given), position=None))
    step = f" [{{send: {SEND % '[[1, 1, A]]'}, {check % '{kind: indicator, position: 1}'}, within: 1s}}]"
    assert execute(case(step)).verdict is Verdict.INCONCLUSIVE


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ("stm_texts: {not: none}", "needs a text"),
        ("shows: {kind: button, lines: {contains: A}}", "needs a text"),
        ("shows: {kind: button, configured: {phase: counter}}", "`phase` needs `flashing`"),
        ("shows: {kind: button, configured: {}}", "names no part"),
        ("shows: {kind: button, configured: {sound: 1}}", "only a sound"),
        ("shows: {kind: sound, configured: {position: 1}}", "only a sound"),
    ],
)
def test_a_state_that_would_check_less_than_it_says_is_a_mistake(state, words):
    with pytest.raises(Mistake, match=words):
        plans(case(f" [{{forbid: {{state: {{{state}}}}}, within: 1s}}]", "{dmi_configurations: {$X: 7a.9}}"))


def test_a_value_that_no_sound_has_is_warned_of():
    _, (plan,) = plans(case(" [{forbid: {appears: {kind: sound, value: continous}}, within: 1s}]"))
    assert "did you mean continuous" in plan.warnings[0].message
