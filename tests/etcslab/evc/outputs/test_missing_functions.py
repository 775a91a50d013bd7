import pytest

from ertms.airgap import messages, track_packets
from ertms.modes import Level, Mode
from etcslab.evc.airgap.packets import BY_MESSAGE, BY_PACKET
from labcore.events.equipment import Hindrance
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach, supervised
from tests.running import execute

NETWORK = p.packet(45, NID_MN=1)
FORBIDS_TEXT = """
start: {mode: FS, level: L1, train: moving}
onboard:
  - send:
      balise_group:
        balises: [{P45: {Q_DIR: both, NID_MN: 1}}]
    forbid: {appears: text}
    within: 1s
"""


def lacks(bench):
    return [each.reason.removeprefix("the reference on-board lacks ") for each in bench.events(Hindrance)]


def test_a_case_that_calls_for_a_missing_function_is_inconclusive():
    result = execute(FORBIDS_TEXT)
    assert result.verdict == "inconclusive"
    assert "the reference on-board lacks radio network registration" in result.reason


def test_information_that_is_rejected_needs_no_function():
    bench = reach(Mode.PT)
    bench.pass_group(NETWORK)
    assert lacks(bench) == []


@pytest.mark.parametrize(
    ("packet", "number", "function"),
    [
        (NETWORK, 24, "radio network registration"),
    ],
)
def test_a_radio_message_for_a_missing_function_is_reported(packet, number, function):
    bench = supervised(level=Level.L2)
    bench.radio(packet, number=number)
    assert [each[: len(function)] for each in lacks(bench)] == [function]


def test_no_packet_or_message_of_the_language_is_dropped_unread():
    read_with_another_or_its_telegram = {0, 49, 63, 80, 136, 145}
    numbers = {each.packet_type.number for each in track_packets.PACKETS}
    assert numbers - set(BY_PACKET) == read_with_another_or_its_telegram
    carrying_packets, of_the_session, not_from_an_rbc = {3, 9, 24, 33}, {32, 39}, {37}
    numbers = {each.number for each in messages.FROM_TRACK}
    assert numbers - set(BY_MESSAGE) == carrying_packets | of_the_session | not_from_an_rbc
