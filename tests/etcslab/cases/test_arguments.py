import pytest

from etcslab.cases.review import review
from labcore.files.mistakes import Mistake
from tests.running import case_and_lab

CHECK = "{forbid: {STM-any: any}, within: 1s}"


def reviewed(step, side="onboard", top=""):
    body = f"{top}{side}:\n  setup: []\n  steps:\n    - {step}\n    - {CHECK}\n"
    (plan,), warnings = review(*case_and_lab(body, ""))
    return plan, warnings


def substance(step, side):
    plan, warnings = reviewed(step, side, "needs: {train_data_input: applied}\n" * (side == "onboard"))
    assert not warnings
    return [(each.inputs, [check.pattern.words for check in each.checks]) for each in plan.steps]


@pytest.mark.parametrize(
    ("side", "step"),
    [
        ("onboard", "{send: {message: balise_authority, with: {length: LENGTH, speed: SPEED}}}"),
        ("onboard", "{use: run_at, with: {speed: SPEED}}"),
        ("onboard", "{use: enter_known_train, with: {max_speed: SPEED}}"),
        ("onboard", "{driver: {action: validate_sr_limits, data: {distance_m: LENGTH, speed_kmh: SPEED}}}"),
        ("onboard", "{inputs: {length_m: LENGTH, max_speed_kmh: SPEED}}"),
        ("onboard", "{rbc: {authority_m: LENGTH, line_speed_kmh: SPEED}}"),
        (
            "onboard",
            "{expect: {appears: {position: {min: LENGTH}, kind: geographical_position}}, within: 1s}",
        ),
        ("onboard", "{forbid: {appears: {kind: lssma, value: SPEED}}, within: 1s}"),
        ("onboard", "{forbid: {appears: {permitted_kmh: SPEED, distance_m: LENGTH}}, within: 1s}"),
        ("stm", "{national: {condition: system_speed, speed: SPEED, distance: LENGTH}}"),
        ("stm", "{use: set_stm_system_speed, with: {speed: SPEED, distance: LENGTH}}"),
    ],
)
def test_a_quantity_means_the_same_as_its_bare_number(side, step):
    bare = step.replace("LENGTH", "1500").replace("SPEED", "100")
    with_units = step.replace("LENGTH", "1.5 km").replace("SPEED", "100 km/h")
    assert substance(with_units, side) == substance(bare, side)


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("{use: run_at, with: {speed: 40 m}}", "speed: in `40 m`: m is no unit of it"),
        ("{rbc: {authority_m: 50 cm}}", "authority_m: it is in whole m"),
        ("{rbc: {authority_m: far}}", "authority_m: it should be a whole number, not far"),
        ("{forbid: {appears: {kind: button, position: 2 m}}, within: 1s}", "where a number is needed"),
        ("{send: {message: balise_authority, with: {speed: 900}}}", "(in the bundled trackside.yaml:"),
        ("{use: run_at, with: {speed: fast}}", "(in the bundled driving.yaml:"),
        (
            "{send: {radio-24: {P21: {Q_DIR: both, D_GRADIENT: 0, Q_GDIR: uphill, G_A: 0, "
            "gradients: [{D_GRADIENT: 1 km, G_A: end}]}}}}",
            "an item of `gradients` in P21 is sent, so it needs a value for Q_GDIR; Q_GDIR is downhill or",
        ),
        ("{send: {STM-38: {NID_XMESSAGE: 1, M_XATTRIBUTE: red}}}", "or words as {colour: black"),
    ],
)
def test_a_wrong_value_is_told_at_the_line_that_gave_it(step, words):
    with pytest.raises(Mistake) as caught:
        reviewed(step)
    assert words in caught.value.message
    assert {each.place for each in caught.value.apart()} == {caught.value.place}
    assert "suites" not in caught.value.place.file


@pytest.mark.parametrize(
    ("units", "words"), [("{sped: km/h}", "did you mean speed?"), ("{speed: kph}", "kph is no unit")]
)
def test_units_must_name_a_parameter_and_a_unit(units, words):
    top = f"procedures: {{own: {{parameters: {{speed: 5}}, units: {units}, steps: [{{wait: 1s}}]}}}}\n"
    with pytest.raises(Mistake, match=words):
        reviewed("{use: own}", top=top)


def test_a_default_is_converted_like_an_argument():
    top = "messages: {M: {parameters: {v: 25 m/s}, units: {v: km/h}, STM-16: {V_STMMAX: $v/5}}}\n"
    plan, _ = reviewed("{send: M}", top=top)
    assert "V_STMMAX=90 km/h" in plan.steps[1].inputs[0].message.words


@pytest.mark.parametrize(("value", "words"), [("62/5", "62/5 is rounded"), ("60/5", None)])
def test_a_division_that_changes_the_meant_speed_is_doubted(value, words):
    _, warnings = reviewed(f"{{send: {{STM-16: {{V_STMMAX: {value}}}}}}}")
    assert [words in each for each in warnings] == [True] * bool(words)


def test_a_message_that_no_step_names_is_pointed_out():
    top = "messages: {SC1: {STM-15: CS}, Spare: {STM-15: XX}, EC2: {STM-15: HS}}\n"
    _, warnings = reviewed("{for_each: {n: [2]}, send: [sc1, EC$n]}", top=top)
    assert [each.partition("warning: ")[2] for each in warnings] == [
        "no step uses the message Spare, so it is not checked"
    ]


def test_a_delay_beside_max_is_shown_with_its_value():
    top = "delays: {Ts2: {of: onboard, reference: 1.5s, title: Trial}}\n"
    plan, _ = reviewed('{at: T1 = T0+1s, forbid: {STM-14: FA}, until: "max(T0, T1)+Ts2"}', top=top)
    assert plan.steps[1].checks[0].until.words == "max(T0, T1)+Ts2 (Ts2 is 1.5 s)"
