import pytest

from etcslab.test_adaptor.language import Datagram, decode, encode
from etcslab.test_adaptor.track_conditions import datagram_of, output_of
from labcore.events.train import TrackConditionKind as Kind
from labcore.events.train import TrackConditionOutput

OUTPUTS = [
    *(TrackConditionOutput(kind, None, 120_000) for kind in list(Kind)[:7]),
    TrackConditionOutput(Kind.TRACTION_SYSTEM, -5000, m_voltage=1, nid_ctraction=12),
    TrackConditionOutput(Kind.TRACTION_SYSTEM, 5000, m_voltage=0),
    TrackConditionOutput(Kind.CURRENT, 10, m_current=1023),
    TrackConditionOutput(Kind.PLATFORM, 10, 20, m_platform=3, q_platform=2),
]


@pytest.mark.parametrize("output", OUTPUTS)
def test_each_output_passes_through_its_message(output):
    assert output_of(decode(encode(datagram_of(output)))) == output


def test_distances_are_in_steps_of_10_mm_and_a_fail_state_is_no_output():
    values = {"M_TEST_TRACKCOND": "main_switch", "D_TEST_TO_START": 100, "D_TEST_TO_END": 250}
    assert output_of(Datagram("TIU-4-O-2", values)) == TrackConditionOutput(Kind.MAIN_SWITCH, 1000, 2500)
    assert output_of(Datagram("TIU-4-O-2", values | {"M_TEST_TRACKCOND": "failed"})) is None
