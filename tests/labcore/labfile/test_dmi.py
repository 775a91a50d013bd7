import pytest

from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.dmi import BUNDLED, bundled
from labcore.labfile.lab import lab_from, option_value
from labcore.labfile.options import OnboardOptions


def options(configurations):
    text = f"format: 1\nonboard:\n  options:\n    dmi_configurations: {configurations}"
    return lab_from(parse_yaml(text, "lab.yaml")).onboard_options()


@pytest.mark.parametrize("name", BUNDLED)
def test_a_bundled_configuration_keeps_the_ranges_of_the_standard(name):
    _, read = option_value(OnboardOptions(), "dmi_configurations", {8: to_json(bundled(name))}, None)
    assert read == {8: bundled(name)}


def test_the_unified_service_has_the_cells_of_the_configuration_that_imitates_it():
    unified, imitation = bundled("7a.1"), bundled("7a.4")
    assert (unified.button_positions, unified.soft_keys) == (imitation.button_positions, imitation.soft_keys)
    # ERA_ERTMS_015560 §6.3.1.2 centres B3 to B5 at 274 cells from the top of area B. 7a.4 is one cell off.
    for technology, top in (("soft_keys", 0), ("touch", 15)):
        in_b = {n: (104 + 36 * n, top + 274 - 18, 36, 36) for n in (1, 2, 3)}
        assert unified.indicator_positions[technology] == imitation.indicator_positions[technology] | in_b


def test_named_and_inline_configurations_reach_a_service_unchanged():
    declared = options("{8: 7A.5, 20: {indicators: {1: [12, left, upper]}, speed_dial: 180}}")
    assert declared.dmi_configurations[8] == "7a.5"
    assert from_json(OnboardOptions, to_json(declared)) == declared


@pytest.mark.parametrize(
    ("configurations", "cause"),
    [
        ("{8: 7a.10}", "7a.10 is no bundled DMI configuration"),
        ("{8: {indicators: {1: [61, left, upper]}}}", "60"),
        ("{8: {icon: {}}}", "icon"),
        ("{8: {button_positions: {soft_keys: {1: [0, 0, 8, 8]}}}}", "gives the button position 1 no key"),
    ],
)
def test_a_wrong_configuration_is_refused_with_its_line(configurations, cause):
    with pytest.raises(Mistake, match=f"lab.yaml:4.*{cause}"):
        options(configurations)


def test_further_stms_take_numbers_that_are_free():
    lab = lab_from(parse_yaml("format: 1\nstms: {X: 21, STM5: 22}", "lab.yaml"))
    assert len(set(lab.all_stm_identities.values())) == 10
