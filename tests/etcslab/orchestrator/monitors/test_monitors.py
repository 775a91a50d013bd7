"""Each case here checks something else, so that only a monitor can fail it."""

import pytest

from ertms import stm
from ertms.codec import Message, Packet
from ertms.stm import Connection, Party, StateOrder, StmState
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.execution.timeline import Timeline
from etcslab.orchestrator.monitors import Monitors
from etcslab.results.trace import Record
from labcore.events.link import LinkData, LinkOpen
from labcore.events.power import StmPower
from labcore.events.train import Cab, TrainInputs
from tests.running import execute

ODOMETRY = dict.fromkeys(("T_ODO", "V_MAX", "V_EST", "V_MIN", "D_MAX", "D_EST", "D_MIN", "D_RES"), 0)
VERSION = Packet(1, {"N_VERMAJOR": 4, "N_VERMINOR": 0})
OPENED = LinkOpen(8, Connection.CONTROL, 4, 2)
TIU_STATUS = Packet(139, {"M_TITR_STATUS": 2, "M_TIDIR_STATUS": 2, "M_TICAB_STATUS": 1})


def message(origin, *packets, connection=Connection.CONTROL, nid_stm=8, header=None):
    data = stm.language().encode(Message({"NID_STM": header or nid_stm}, list(packets)))
    return LinkData(origin, nid_stm, connection, data)


def report(state, *packets, **where):
    return message(Party.STM, Packet(15, {"NID_STMSTATE": StmState[state]}), *packets, **where)


def order(name):
    return message(Party.ONBOARD, Packet(14, {"NID_STMSTATEORDER": StateOrder[name]}))


def found(side, *events, uncertainty_us=0):
    """A number among the events is a pause in seconds."""
    monitors = Monitors(side, 3, Uncertainty(uncertainty_us))
    timeline, time_us, violations = Timeline(side, 3), 0, []
    for number, event in enumerate(events):
        if isinstance(event, int | float):
            time_us += round(event * 1e6)
        else:
            violations += monitors.see(timeline.add(number, Record(time_us, "", event)))
    return [each.clause + ("" if each.verdict == "fail" else "?") for each in violations]


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([report("PO"), order("CO"), report("CO"), report("FA")], []),
        ([report("PO"), order("CO"), order("CS"), report("CS")], []),
        ([report("PO"), report("FA"), StmPower(8, False), report("PO")], []),
        ([report("PO"), report("CO")], ["035/9.2.1.1"]),
        ([report("PO"), order("DA"), report("DA")], ["035/9.2.1.1"]),
        ([report("PO"), report("FA"), report("PO")], ["035/9.2.1.1"]),
        ([report("PO", Packet(18, {}))], ["058/7.2.10"]),
        ([report("PO", Packet(21, {"NID_TEST": 1}), connection=Connection.TIU)], ["058/7.2.23"]),
        ([report("PO", Packet(22, {}))], ["058/7.2.24"]),
        ([OPENED, report("PO", VERSION), message(Party.ONBOARD, VERSION), report("PO")], []),
        ([OPENED, report("PO", VERSION), report("FA")], []),
        ([OPENED, report("PO", VERSION), report("PO")], ["035/7.1.2.3"]),
        ([OPENED, report("PO", VERSION, Packet(181, {"Q_DATAENTRY": 0}))], ["035/7.1.2.3"]),
        ([report("PO", header=9)], ["058/6.1.4.7"]),
        ([report("PO", Packet(13, {"NID_STMSTATEREQUEST": 9}))], ["058/6.1"]),
        ([message(Party.STM, Packet(21, {"NID_TEST": 1}))], ["035/9.3.1.4b"]),
        ([LinkData(Party.STM, 8, Connection.CONTROL, b"\x08\x09")], ["058/6.1"]),
    ],
)
def test_an_stm_keeps_to_its_states_and_connections(events, clauses):
    assert found(Party.STM, *events) == clauses


@pytest.mark.parametrize(
    ("text", "caption", "clauses"), [(40, 12, []), (41, 12, ["035/15.1.1.1a"]), (40, 13, ["035/15.1.1.1b"])]
)
def test_texts_and_captions_are_limited_in_characters_not_in_bytes(text, caption, clauses):
    def letters(count):
        return ("éé" + "e" * count)[:count].encode()

    button = {"NID_BUTTON": 1, "NID_BUTPOS": 1, "NID_ICON": 0, "M_BUT_ATTRIB": 0}
    shown = (
        Packet(38, {"NID_XMESSAGE": 1, "M_XATTRIBUTE": 1, "Q_ACK": 0, "X_TEXT": letters(text)}),
        Packet(32, {"buttons": [button | {"X_CAPTION": letters(caption)}]}),
    )
    assert found(Party.STM, report("DA", *shown, connection=Connection.DMI1)) == clauses


DATA_VIEW = message(Party.ONBOARD, Packet(182, {}))
ODOMETER = message(Party.ONBOARD, Packet(8, ODOMETRY), connection=Connection.ODOMETER, nid_stm=255)
STATUS = message(Party.ONBOARD, TIU_STATUS, connection=Connection.TIU)


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([report("CS"), order("HS"), report("HS"), order("DA")], []),
        ([report("PO"), order("DA")], ["035/10.3.2.2"]),
        ([report("PO"), DATA_VIEW], ["058/7.2.19"]),
        ([report("CS"), report("FA"), 1, DATA_VIEW], []),
        ([report("CS"), report("FA"), 2, DATA_VIEW], ["058/7.2.19"]),
        ([TrainInputs(cab=Cab.A), 0.9, STATUS], []),
        ([TrainInputs(cab=Cab.A), 1.1, STATUS], ["059/5.2.2.1"]),
        ([TrainInputs(cab=Cab.A), 1, report("PO"), 0.5, STATUS], []),
        ([ODOMETER, 0.5, ODOMETER], []),
        ([ODOMETER, 0.6, ODOMETER], ["059/5.2.11.2"]),
    ],
)
def test_an_onboard_keeps_to_the_states_and_the_time_limits(events, clauses):
    assert found(Party.ONBOARD, *events) == clauses


@pytest.mark.parametrize(
    ("delay_s", "clauses"), [(0.9, []), (0.97, ["059/5.2.2.1?"]), (1.03, ["059/5.2.2.1?"])]
)
def test_a_delay_near_its_limit_is_inconclusive(delay_s, clauses):
    assert found(Party.ONBOARD, TrainInputs(cab=Cab.A), delay_s, STATUS, uncertainty_us=50_000) == clauses


def test_a_monitor_fails_a_case_that_checks_something_else():
    case = """
        needs: {max_speed_kmh: 80}
        start: {stm: CS}
        stm: [{send: {STM-14: HS}, expect: {STM-15: HS}, within: 5s}]
        """
    assert execute(case).verdict == "pass"
    result = execute(case, "stm.spare_max_speed")
    assert result.verdict == "fail"
    assert "V_STMMAX = 121 is spare" in result.reason


def test_the_same_bytes_are_judged_anew_on_another_connection():
    right = message(Party.ONBOARD, TIU_STATUS, connection=Connection.TIU)
    stray = message(Party.ONBOARD, TIU_STATUS, connection=Connection.ODOMETER)
    assert right.data == stray.data
    assert found(Party.ONBOARD, right) == []
    assert found(Party.ONBOARD, right, stray, stray) == ["058/" + stm.packet_rule(139).clause[5:]] * 2
