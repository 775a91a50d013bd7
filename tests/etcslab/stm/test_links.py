from hypothesis import given
from hypothesis import strategies as st

from ertms.codec import Message
from ertms.modes import Mode
from ertms.stm import Connection, Party, StateOrder, StmState
from etcslab.stm import SERVICE
from labcore.emulation.emulator import Role, Setup
from labcore.events.link import LinkClose, LinkData, LinkOpen, LinkOrder, LinkVerb
from labcore.events.power import NationalCondition, StmPower
from tests.etcslab.stm.bench import BIU, CONTROL, TIU, Bench

OPENING = ["open:control", "1"]


def test_power_on_opens_control_with_the_version_then_the_state():
    bench = Bench()
    bench.power()
    bits = f"{20:08b}{10:08b}" + f"{1:08b}{37:013b}{4:08b}{0:08b}" + f"{15:08b}{25:013b}{1:04b}" + "00"
    assert [event for _, event in bench.log] == [
        LinkOpen(20, CONTROL, 4, 2),
        LinkData(Party.STM, 20, CONTROL, int(bits, 2).to_bytes(10)),
    ]


def test_nothing_is_taken_before_the_version_and_any_minor_version_fits():
    bench = Bench()
    bench.power()
    assert bench.order(StateOrder.FA) == []
    assert bench.version(4, 7) == ["181"]


def test_an_incompatible_version_is_closed_for_good():
    bench = Bench()
    bench.power()
    assert bench.version(3) == ["final:control"]
    assert bench.wait(60) == []


def test_it_pauses_ten_seconds_after_two_failed_attempts():
    bench = Bench()
    bench.power()
    assert bench.close() == OPENING
    assert bench.close() + bench.wait(9.9) == []
    assert bench.wait(0.1) == OPENING


def test_an_unanswered_opening_is_a_failed_attempt():
    bench = Bench()
    bench.power()
    assert bench.wait(10) == ["close:control", *OPENING]
    assert bench.wait(10) == ["close:control"]
    assert bench.wait(10) == OPENING


def test_it_reconnects_in_its_state_and_sends_what_had_to_wait():
    bench = Bench().reach(StmState.DA)
    assert bench.close() == OPENING
    assert bench.last(15)["NID_STMSTATE"] == StmState.DA
    assert bench.national(NationalCondition.OVERRIDE) == []
    assert bench.version() == ["6"]


def test_a_state_entered_during_the_version_check_is_reported_after_it():
    bench = Bench().reach(StmState.CS)
    bench.close(TIU)
    assert bench.order(StateOrder.HS) == ["HS", "HS@biu"]
    assert bench.version(on=TIU) == ["HS@tiu"]


def test_only_the_final_loss_of_control_is_a_failure():
    bench = Bench().reach(StmState.CS)
    assert bench.close(TIU, final=True) == []
    assert bench.close(final=True) == ["FA@biu"]


def test_functions_are_opened_at_their_addresses_if_available():
    bench = Bench(connections=(BIU, Connection.JD, Connection.DMI1))
    bench.power()
    bench.version()
    bench.send(bench.packet(2, N_ADDR_BI=7, Q_ADDR_BI=1, Q_ADDR_JD=3, N_ADDR_DMI_CHANNEL2=9))
    bench.send(bench.packet(31, NID_DMICHANNEL=2))
    opened = [event for _, event in bench.log if isinstance(event, LinkOpen)]
    assert opened[1:] == [LinkOpen(20, BIU, 2, 7), LinkOpen(20, Connection.DMI2, 0, 9)]


def test_power_off_closes_one_stm_and_leaves_the_other():
    bench = Bench().reach(StmState.CS)
    bench.give(StmPower(21, True))
    bench.power(False)
    assert [event for _, event in bench.log[-3:]] == [
        LinkClose(Party.STM, 20, connection, False, "power off") for connection in (CONTROL, TIU, BIU)
    ]
    assert bench.order(StateOrder.HS) == []
    bench.nid_stm = 21
    assert bench.version() + bench.mode(Mode.SB) == ["181", "13:CO"]


def test_misrouted_packets_are_ignored():
    bench = Bench().reach(StmState.CS)
    order = bench.packet(14, NID_STMSTATEORDER=8)
    assert bench.send(order, on=TIU) == []
    data = bench.language.encode(Message({"NID_STM": 21}, [order]))
    assert bench.give(LinkData(Party.ONBOARD, 20, CONTROL, data)) == []


@given(st.binary(max_size=30), st.sampled_from(Connection))
def test_a_message_of_the_wrong_length_changes_nothing(body, connection):
    bench = Bench().reach(StmState.CS)
    assert bench.give(LinkData(Party.ONBOARD, 20, connection, b"\x14\xee" + body)) == []
    assert bench.order(StateOrder.HS)[0] == "HS"


def test_the_service_answers_after_its_response_time_or_as_scripted():
    reference = SERVICE.application(Setup())
    assert reference.handle(0, StmPower(20, True)) == []
    assert reference.tick(100_000)[0] == LinkOpen(20, CONTROL)
    scripted = SERVICE.application(Setup(Role.SCRIPTED))
    assert scripted.handle(0, LinkOrder(LinkVerb.OPEN, 20, CONTROL)) == [LinkOpen(20, CONTROL)]
