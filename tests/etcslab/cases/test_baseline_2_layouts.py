"""The device option `baseline_2_layouts`."""

import pytest

from ertms import stm
from tests.running import execute

OPTION = "{side}: {{options: {{baseline_2_layouts: {layouts}}}}}"
TRAIN_DATA = """
    baseline: 2
    start: {stm: CS, mode: SB, level: L1, cab: A}
    onboard:
      - driver: [open_train_data, validate_train_data]
        expect: {STM-176: {N_ITER_SB: 0, T_BEGIN_EB_EF: 10}, STM-177: any}
        within: 5s
"""
FROM_THE_LAB = """
    baseline: 2
    start: {stm: CS, mode: SB, level: L1}
    stm: [{send: baseline_2_data, expect: {STM-179: any}, within: 5s}]
"""


@pytest.fixture
def sent(monkeypatch):
    """The number and the layout of each packet that is encoded."""
    language, forms = stm.language(2), set()
    encode = language.encode

    def spy(message):
        forms.update((each.number, each.form) for each in language.decode(encode(message)).packets)
        return encode(message)

    monkeypatch.setattr(language, "encode", spy)
    return forms


@pytest.mark.parametrize(("layouts", "form"), [("printed", 0), ("field", 1)])
@pytest.mark.parametrize(
    ("side", "case"), [("onboard", TRAIN_DATA), ("stm", FROM_THE_LAB)], ids=["onboard", "stm"]
)
def test_a_case_with_the_printed_variables_passes_and_both_ends_send_the_chosen_layouts(
    sent, side, case, layouts, form
):
    result = execute(case, lab=OPTION.format(side=side, layouts=layouts))
    assert result.verdict == "pass", result.reason
    assert {each for each in sent if each[0] in (176, 177, 181)} == {(176, form), (177, form), (181, form)}
