"""In a check, `any` stands for the values of a whole message as it does for those of a packet."""

import pytest

from labcore.files.mistakes import Mistake
from tests.running import execute, plans

START = "start: {mode: FS, level: L2}\nonboard:\n"


def test_any_is_met_by_a_radio_message_or_record_of_that_number_alone():
    result = execute(
        START
        + """
  - send: {radio-24: {M_ACK: 1}}
    expect: [{radio-146: any}, {record-9: any}]
    forbid: {radio-156: any}
    within: 2s
  - {send: {radio-24: {M_ACK: 1}}, forbid: {radio-146: any}, within: 2s}
"""
    )
    assert result.verdict == "fail"
    assert result.reason.startswith("step 2")


def test_a_message_that_is_sent_cannot_have_any_values():
    with pytest.raises(Mistake, match="radio-24 must be a mapping"):
        plans(START + "  - send: {radio-24: any}\n")
