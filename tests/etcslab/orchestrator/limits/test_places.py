"""A case names a limit, and the lab finds its place from the train and from what it has sent."""

import re

import pytest

from etcslab import suites
from labcore.files.mistakes import Mistake
from tests.running import execute, plans

# The worked example of docs/braking-curves.md.
TRAIN = """
train:
  {model: gamma, brake_position: passenger_P, length: 100 m, service_brake_command: true,
   antenna_to_front: 5 m, A_brake_emergency: 1.25 m/s2, A_brake_service: 0.5 m/s2, Kdry_rst: 0.8, Kwet_rst: 1,
   T_brake_emergency: 2 s, T_brake_service: 3 s}
"""
CASE = """
include: [{suites}/extra/_curves.yaml]
onboard:
  setup: [{{use: start_curves, with: {{speed: 72}}}}]
  steps:
    - {{measure: {{length: 1000m}}, send: {{message: target, with: {{svl: 50, {track}}}}}, mark: T1}}
"""
AT_EBI = """
    - forbid: {state: {emergency_brake: true}, until: before(EBI)}
      expect: {state: {emergency_brake: true}, until: after(EBI)}
"""


def case(steps, track=""):
    return CASE.format(suites=suites.__path__[0], track=track) + steps.lstrip("\n")


def measured(result):
    inputs = " ".join(each for step in result.steps for each in step.inputs)
    return {name: int(value) for name, value in re.findall(r"measure (\w+) = [^:]*: (-?\d+) m", inputs)}


def test_the_places_are_those_that_were_worked_out_apart_from_the_code():
    places = {"early": "before(EBI)", "exact": "limit(EBI)", "late": "after(EBI)", "permitted": "limit(P)"}
    distances = ", ".join(f'{name}: "{place} - T1 + 3m"' for name, place in places.items())
    result = execute(case(f"    - measure: {{{distances}}}{AT_EBI}"), lab=TRAIN)
    assert result.verdict == "pass"
    assert measured(result) == {
        "length": 1000,
        # 73 km/h: 1050 - 205.6 - 40.6, less the antenna, 2 m of accuracy, and twice 5 m + 5 %.
        "early": 706,
        "exact": 1000 - 190 - 5 - 2,
        # 71 km/h: 1050 - 194.5 - 39.4, less the antenna and the accuracy, and 1.5 s at 20 m/s.
        "late": 839,
        "permitted": 1000 - 540 - 5,
    }
    (drawn,) = result.limits
    assert drawn.places_m["after(EBI)"] - drawn.places_m["before(EBI)"] == pytest.approx(133, abs=1)
    met_m = next(at for at, kmh in zip(drawn.distances_m, drawn.speeds_kmh["EBI"], strict=True) if kmh < 72)
    assert (
        0 <= met_m - (drawn.places_m["after(EBI)"] - 839 + 803) <= drawn.distances_m[1] - drawn.distances_m[0]
    )


@pytest.mark.parametrize(
    "check",
    [
        "expect: {state: {emergency_brake: true}}, until: before(EBI)",
        "forbid: {state: {emergency_brake: true}}, until: after(EBI)",
    ],
)
def test_a_reaction_on_the_wrong_side_of_a_place_fails_and_names_both(check):
    result = execute(case(f"    - {{{check}}}"), lab=TRAIN)
    assert result.verdict == "fail"
    assert re.search(r"\(EBI\) at \d+ m; observed .* and \d+ m", result.reason)


@pytest.mark.parametrize(
    ("steps", "track", "cause"),
    [
        (AT_EBI, "slope: downhill, gradient: 150", "a downhill outweighs the brake"),
        (AT_EBI, "target: LOA, speed: 70", "no target ahead has that limit at 72 km/h"),
        (f"    - drive: 60 km/h{AT_EBI}", "", "does not run on at a steady speed"),
        (
            f"    - send: {{message: balise_authority, with: {{mode: OS}}}}{AT_EBI}",
            "",
            "does not calculate limits with mode profiles",
        ),
        (
            "    - {expect: {state: {status: indication}}, until: after(I)}\n"
            "    - {at: now+1s, drive: 30 km/h}",
            "",
            "the train left the speed for which the limit was calculated",
        ),
    ],
)
def test_a_limit_without_a_certain_place_is_not_judged(steps, track, cause):
    result = execute(case(steps, track), lab=TRAIN)
    assert result.verdict == "inconclusive"
    assert cause in result.reason


def test_real_equipment_must_declare_its_train():
    real = "onboard: {equipment: real, build: {command: [unused], interfaces: [bus]}}"
    assert "does not declare the `train`" in plans(case(AT_EBI), real)[1][0].ruled_out[1]
    assert not plans(case(AT_EBI), real + TRAIN)[1][0].ruled_out


def test_a_case_chooses_the_train_only_where_the_lab_file_has_none():
    body = "needs: {train: {reference: lambda_freight}}" + case(AT_EBI)
    assert [plans(body, lab)[1][0].train.length_m for lab in ("", TRAIN)] == [600, 100]


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("until: before(EBX)", "EBX is no limit"),
        ("until: before()", "takes a limit"),
        ('until: "before(I, signal)"', "signal is no target"),
        ('until: "after(RSM, LOA)"', "takes no target"),
        ("within: before(I)", "is a position, where a duration is needed"),
        ("within: 1s, if: {release_speed: calculated}", "only a check"),
    ],
)
def test_a_limit_that_is_written_wrongly_is_refused(step, cause):
    with pytest.raises(Mistake, match=cause):
        plans(case(f"    - {{hold: {{state: {{brake: false}}}}, {step}}}"))


def test_a_step_can_be_due_at_a_limit():
    step = "    - {at: before(I)-20m, measure: {short: before(I) - now}}\n"
    assert measured(execute(case(step + AT_EBI), lab=TRAIN))["short"] == 20


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (
            "{at: after(W)}, {expect: {state: {status: [warning, intervention]}, until: after(I)}}",
            "its window had ended",
        ),
        (
            "{send: {balise_group: {balises: [{P12: {Q_DIR: both, V_MAIN: 20, L_ENDSECTION: 32000}}, {}]}}},"
            " {hold: {state: {mode: FS}}, within: 1s, at: before(I)}",
            "profiles do not cover",
        ),
        (
            "{drive: {speed: 72 km/h, braking: 1 m/s2}},"
            " {at: after(EBI), expect: {state: {emergency_brake: true}}, within: 1s}",
            "the train left the speed",
        ),
    ],
)
def test_no_verdict_rests_on_a_place_that_is_past_rejected_or_moved(steps, words):
    result = execute(case(f"    - steps: [{steps}]"), lab=TRAIN)
    assert result.verdict == "inconclusive"
    assert words in result.reason
