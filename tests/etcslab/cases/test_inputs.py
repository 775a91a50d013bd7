import pytest

from labcore.files.mistakes import Mistake
from tests.running import execute, plans

CASE = """
needs: {NEEDS}
start: {mode: FS, level: L2, train: standstill}
onboard: [{INPUT, expect: {radio-136: {P0: {Q_LENGTH: lost}}}, within: 2s}]
"""


def case(given, needs=""):
    return CASE.replace("NEEDS", needs).replace("INPUT", given)


def test_an_optional_input_reaches_an_onboard_that_has_the_option():
    assert execute(case("inputs: {integrity: lost}", "integrity_device: true")).verdict == "pass"


@pytest.mark.parametrize(
    ("given", "needs", "words"),
    [
        ("inputs: {integrity: lost}", "", "needs: {integrity_device: true}"),
        ("inputs: {cold_movement: moved}", "", "cold_movement_detector"),
        ("inputs: {length_m: 400}", "", "train_data_input"),
        ("inputs: {max_speed_kmh: 42}", "train_data_input: applied", "max_speed_kmh"),
        ("driver: set_cover", "", "VBC code"),
        ("driver: {action: validate_sr_limits, data: {speed: 20}}", "", "speed_kmh"),
    ],
)
def test_an_input_that_would_have_no_effect_is_a_mistake(given, needs, words):
    with pytest.raises(Mistake) as raised:
        plans(case(given, needs))
    assert words in str(raised.value)
