import json
import random
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx

from etcslab.cli.check import _check_other
from etcslab.curves.calculation import Calculation
from etcslab.curves.drawing import as_svg
from etcslab.curves.file import CurvesFile
from etcslab.curves.tables import as_json, as_text
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from tests.mangling import mangled, reshaped

ROOT = Path(__file__).parents[3]
GAMMA, LAMBDA = ((ROOT / f"examples/curves/{each}-train.yaml").read_text() for each in ("gamma", "lambda"))
PLAIN = """\
format: 1
train:
  model: gamma
  brake_position: passenger_P
  length: 100 m
  A_brake_emergency: 1 m/s2
  A_brake_service: 0.5 m/s2
  T_brake_emergency: 2 s
  T_brake_service: 3 s
  Kdry_rst: 1
  Kwet_rst: 1
  service_brake_command: true
national_values: {Q_NVINHSMICPERM: true}
target: {kind: EOA, location: 5 km}
speeds: [72 km/h]
"""


def calculation(text):
    node = parse_yaml(text, "curves.yaml")
    return Calculation(CurvesFile.read(node, node.place))


def changed(train="", national="", target="", more=""):
    text = PLAIN.replace(
        "national_values: {", f"  {train}\nnational_values: {{{national and national + ', '}"
    )
    return text.replace("5 km", f"5 km, {target}") + more


def distances(**changes):
    answer = json.loads(as_json(calculation(changed(**changes))))
    return {name: row if name == "RSM" else row[1] for name, (row,) in answer.items()}


def test_w_p_and_i_are_the_more_restrictive_of_the_eoas_and_the_svls():
    eoa = {"SBD": 400, "SBI1": 460, "W": 500, "P": 540, "I": 720}
    assert distances(target="svl: 5050 m") == eoa | {"EBD": 150, "EBI": 190, "SBI2": 250}
    # The max safe front end is 200 m ahead, so the SvL's W is 340 + 200.
    svl = {"EBD": 200, "EBI": 440, "SBI2": 500, "W": 540, "P": 580, "I": 760}
    assert distances(more="approach: {position_inaccuracy: 200 m}") == eoa | svl


def test_the_position_inaccuracy_grows_from_the_last_balise_group():
    # With its estimated front at 4700 m, the max safe front end is 10 + 0.05 * 1000 m ahead, on the EBI.
    approach = "approach: {position_inaccuracy: 10 m, position_drift: 5 %, last_balise_group: 3700 m}"
    assert distances(more=approach)["EBI"] == 300
    assert calculation(changed(more=approach)).speed("EBI", 4700) == approx(20)


@pytest.mark.parametrize(
    ("changes", "name", "expected"),
    [
        ({"train": "Kdry_rst_by_level: {3: 0.5}", "national": "M_NVEBCL: 3"}, "EBD", 400),
        ({"train": "Kdry_rst_by_level: {3: 0.5}"}, "EBD", 200),
        ({"more": "track:\n  gradient: \u221220,4 ‰"}, "EBD", 248.818),
        ({"more": "track: {gradient: {4.85 km: -2.04 %}}"}, "EBD", 229.43),
        ({"more": "track: {reduced_adhesion: [{start: 4800 m, end: 4850 m}]}"}, "EBD", 245),
        ({"more": "approach: {slippery_rail: true}", "national": "A_NVMAXREDADH2: 0.5 m/s2"}, "EBD", 400),
        ({"more": "approach: {slippery_rail: true}", "national": "A_NVMAXREDADH2: none"}, "EBD", 200),
        (
            {"more": "approach: {slippery_rail: true}", "train": "adhesion_independent_brakes: additional"},
            "EBD",
            200,
        ),
        (
            {
                "train": "special_brakes: [{without: regenerative, A_brake_service: 0.4 m/s2}]",
                "more": "track: {brake_inhibitions: [{kind: powerless section, start: 4900 m}]}",
            },
            "SBD",
            420,
        ),
        (
            {
                "train": "special_brakes: [{without: ep, T_brake_service: 5 s}]",
                "more": "approach: {inactive_brakes: [ep, regenerative]}",
            },
            "SBI1",
            500,
        ),
        (
            {
                "train": "A_brake_normal_service: 0.1 m/s2\n  A_SB01: 0.4 m/s2\n"
                "  A_brake_normal_service_1: 0.25 m/s2",
                "national": "Q_NVGUIPERM: true",
            },
            "GUI",
            800,
        ),
        (
            {
                "train": "special_brakes: [{without: ep, T_brake_service: 5 s, T_brake_emergency: 4 s}]\n"
                "  emergency_model_ignores_status: ep",
                "more": "approach: {inactive_brakes: ep}",
            },
            "SBI2",
            340,  # 200 + 20 * 2 + 20 * 5
        ),
        ({"target": "release_speed: 10 m/s"}, "RSM", [10, 130]),
        (
            # SBI2 at 4900 m is reached first, from 100 + 40 m, so the restriction does not count.
            {
                "target": "release_speed: 10 m/s",
                "more": "approach: {position_inaccuracy: 40 m}\ntrack: {mrsp: {0 m: 5 m/s, 4880 m: 30 m/s}}",
            },
            "RSM",
            [10, 140],
        ),
        ({"target": "release_speed: national", "national": "V_NVREL: 18 km/h"}, "RSM", [5, 40]),
        (
            # The trip location is 5 + 24 + 10 + 11 m beyond the EOA, and so 70 m in rear of the SvL.
            {
                "train": "antenna_to_front: 5 m",
                "target": "svl: 5120 m, release_speed: calculated",
                "more": "approach: {last_balise_group: 4890 m}",
            },
            "RSM",
            [10, 130],
        ),
        (
            {
                "target": "svl: 5120 m, release_speed: calculated",
                "more": "approach: {last_balise_group: 4840 m}\n"
                "track: {mrsp: {0 m: 80 km/h, 5060 m: 4.5 km/h}}",
            },
            "RSM",
            [3.9255, 27.186],
        ),
    ],
)
def test_the_keys_give_the_worked_examples(changes, name, expected):
    assert distances(**changes)[name] == approx(expected, abs=0.001)


def test_a_lambda_train_may_have_a_quicker_service_brake_and_a_kv_for_passenger_trains():
    text = LAMBDA.replace("freight_P", "passenger_P\n  T_brake_service: 5 s").split("track:")[0]
    text += "national_values: {Kv_int_a: 1, Kv_int_b: 0.5, A_NVP12: 0.8 m/s2, A_NVP23: 1 m/s2, Kr_int: 1}\n"
    found = calculation(text + "target: {kind: SR, location: 0 m}")
    assert found.location("EBD", 20) == approx(-200 / 0.751)
    assert found.location("EBI", 20) - found.location("SBI2", 20) == approx(100)


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (PLAIN, "format: 1", "format: 2", "1: format: this version of etcslab reads format 1"),
        (PLAIN, "100 m", "100", "5: length: 100 has no unit"),
        (PLAIN, "100 m", "-1 m", "5: length: -1 m is not in the range from 0 to 4095 m"),
        (PLAIN, "length", "lenght", "5: unknown key `lenght`; did you mean length?"),
        (
            PLAIN,
            " 1 m/s2",
            "\n    0 km/h: 1 m/s2\n    9 km/h: 1 s",
            "8: a_brake_emergency: 1 s cannot be read",
        ),
        (PLAIN, "1 m/s2", "{5 km/h: 1 m/s2}", "6: a_brake_emergency: the first step must begin at 0"),
        (PLAIN, "  Kwet_rst: 1\n", "", "3: `kwet_rst` is missing"),
        (PLAIN, "5 km", "5 km, svl: 4 km", "14: svl: it must not lie in rear"),
        (PLAIN, "EOA", "LOA", "14: `speed` is missing"),
        (PLAIN, "EOA", "LOA, speed: 0 km/h, svl: 6 km", "14: only an EOA has `svl`"),
        (PLAIN, "speeds: [72 km/h]", "", "1: give `speeds`"),
        (PLAIN, "Q_NVINHSMICPERM: true", "Kv_int_a: 1", "13: `kv_int_a` needs `kv_int_b`"),
        (PLAIN, "Q_NVINHSMICPERM: true", "M_NVEBCL: 99.9 %", "13: m_nvebcl: 99.9 % is no confidence level"),
        (GAMMA, "magnetic_shoe", "ep", "23: `a_brake_emergency` does not depend on ep"),
        (
            GAMMA,
            "magnetic_shoe",
            "[magnetic_shoe, regenerative]",
            "21: special_brakes: `a_brake_emergency` is",
        ),
        (LAMBDA, "4.2 km", "2.4 km", "16: gradient: the bounds must rise"),
        (LAMBDA, "100 km/h", "220 km/h", "9: max_speed: the conversion model holds up to 200 km/h"),
        (LAMBDA, "90 %", "20 %", "7: brake_percentage: 20 % is not in the range from 30 to 250 %"),
        (LAMBDA, "90 %", "90 %\n  Kdry_rst: 1", "8: a lambda train has no `kdry_rst`"),
    ],
    ids=lambda value: value[:30].strip(),
)
def test_bad_input_names_its_line_and_field(text, old, new, message):
    with pytest.raises(Mistake) as caught:
        calculation(text.replace(old, new))
    assert str(caught.value).startswith(f"curves.yaml:{message}")


def test_a_train_that_cannot_be_held_gets_no_distances_and_a_warning():
    found = calculation(changed(more="track: {gradient: -60 permille}"))
    assert json.loads(as_json(found))["SBD"] == [[20, None]]
    assert as_text(found).splitlines()[2].split()[-4:] == ["-"] * 4
    (warning,) = found.warnings()
    assert warning.endswith("the SBD stays at 0.0 km/h everywhere in rear of the target")
    assert "nan" not in as_svg(found)


def test_a_release_speed_of_zero_is_explained():
    # The trip location is 24 + 10 + 500 m beyond the EOA.
    (warning,) = calculation(changed(target="svl: 5200 m, release_speed: calculated")).warnings()
    assert warning.endswith("tripped as far on as 5534 m, with its last_balise_group at 0 m")


def test_a_speed_beyond_the_conversion_model_gets_a_warning():
    assert not list(calculation(LAMBDA + "speeds: [210 km/h]").warnings())
    (warning,) = calculation(LAMBDA + "speeds: [250 km/h]").warnings()
    assert warning.endswith("up to 200 km/h, and a row is for 250 km/h")


def test_a_mangled_file_is_drawn_or_refused():
    for seed in range(40):
        with suppress(Mistake):
            damage, text = (mangled, reshaped)[seed % 2], (GAMMA, LAMBDA)[seed // 2 % 2]
            found = calculation(damage(text, random.Random(seed)))
            assert "EBI" in as_text(found)
            assert ElementTree.fromstring(as_svg(found)).tag.endswith("svg")


def test_check_knows_a_curves_file():
    assert _check_other(parse_yaml(GAMMA, "curves.yaml")) == "braking curves"


def test_the_manual_shows_what_its_example_gives():
    manual = (ROOT / "docs/braking-curves.md").read_text()
    assert as_text(calculation(manual.split("```yaml\n")[1].split("```")[0])) in manual
