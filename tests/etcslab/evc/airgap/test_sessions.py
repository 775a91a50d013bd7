"""Handover, an RBC of version 1, lost connections, radio networks and radio infill."""

from ertms import airgap
from ertms.codec import Message
from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action
from labcore.events.power import OnboardPower
from labcore.events.trackside import RadioConnect, RadioData, RadioEnd, RadioPeer, RbcPolicy, RbcSend
from labcore.events.train import Cab
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench, fitted, supervised
from tests.etcslab.evc.proving import broken_by

OLD, NEW = RadioPeer(p.COUNTRY, 7), RadioPeer(p.COUNTRY, 8)
UNIT, NEXT_UNIT = RadioPeer(p.COUNTRY, 3, True), RadioPeer(p.COUNTRY, 4, True)
CONTACT = {"NID_C": p.COUNTRY, "NID_RADIO": 2**64 - 1}
TRANSITION = p.packet(131, D_RBCTR=300, NID_RBC=8, Q_SLEEPSESSION=0, **CONTACT)


def sent(bench, peer, *numbers, version=2):
    events = (each for each in bench.events(RadioData) if (each.origin, each.peer) == (RadioEnd.TRAIN, peer))
    return [airgap.radio(version).decode(each.data) for each in events if each.data[0] in numbers]


def reports(bench, peer):
    return [each.find(0)["D_LRBG"] for each in sent(bench, peer, 136) if each.find(0)]


def calls(bench):
    return [each.peer for each in bench.events(RadioConnect) if each.origin is RadioEnd.TRAIN]


def send(bench, peer, *packets, number=24, **values):
    header = {"NID_MESSAGE": number, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": 0} | values
    bench.give(RbcSend(airgap.radio().encode(Message(header, list(packets))), ("T_TRAIN", "NID_LRBG"), peer))


def announced(fault, *packets, **options):
    """The border is 300 m beyond the LRBG, at 305 m, and the train is 200 m long."""
    bench = fitted(Level.L2, fault, **options)
    bench.act(Action.CONTACT_RBC, value="1/7")
    bench.radio(TRANSITION, *packets)
    return bench


@broken_by(
    "never_calls_accepting_rbc",
    "no_report_at_rbc_border",
    "rbc_border_ignores_length",
    "reports_rear_at_border_once",
    "keeps_contact_of_old_rbc",
    "reports_to_one_rbc",
    "no_train_data_for_accepting_rbc",
)
def test_both_rbcs_hear_of_the_border_and_the_old_session_ends(fault):
    bench = announced(fault)
    assert len(sent(bench, NEW, 159, 129)) == 2
    bench.run_to(525)
    assert reports(bench, OLD)[-3:] == reports(bench, NEW)[-3:] == [300 - 12, 500 + 12, 520]
    bench.wait(60)
    assert (reports(bench, OLD)[-4:], len(sent(bench, OLD, 156))) == ([520] * 4, 1)
    bench.act(Action.CONTACT_RBC)
    assert calls(bench)[-1] == NEW and not sent(bench, NEW, 156)


@broken_by("obeys_accepting_rbc_early", "loses_handover_buffer", "obeys_old_rbc")
def test_only_the_supervising_rbc_is_obeyed(fault):
    bench = announced(fault)
    send(bench, NEW, *p.authority(number=15, kmh=60), number=3)
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 60) == 305 - 12
    send(bench, OLD, p.tsr(0, 1000))
    assert bench.display.permitted_speed_kmh == 60
    send(bench, OLD, p.session_order(establish=False))
    assert sent(bench, OLD, 156) and bench.display.radio_connected


@broken_by("balise_calls_accepting_rbc")
def test_with_one_session_the_accepting_rbc_is_called_after_the_old_one(fault):
    bench = announced(fault, radio_sessions=1)
    bench.pass_group(p.session_order(NID_RBC=8))
    bench.run_to(525)
    assert NEW not in calls(bench)
    send(bench, OLD, p.session_order(establish=False))
    send(bench, NEW, p.tsr(0, 1000))
    assert sent(bench, NEW, 129) and bench.display.permitted_speed_kmh == 20


@broken_by("ends_mission_with_one_rbc", "any_rbc_keeps_contact")
def test_contact_is_with_one_rbc_and_the_mission_ends_with_both(fault):
    bench = announced(fault, p.national_values(T_NVCONTACT=20, M_NVCONTACT=0))
    bench.wait(15)
    send(bench, NEW)
    bench.wait(6)
    assert bench.brakes == "emergency"
    bench.acknowledge("TR")
    bench.inputs(cab=Cab.NONE)
    assert sent(bench, OLD, 150) and sent(bench, NEW, 150)


@broken_by(
    "rejects_version_1_rbc",
    "ignores_rbc_version",
    "loading_gauge_for_version_1",
    "no_running_number_for_version_1",
)
def test_an_rbc_of_version_1_is_spoken_to_in_its_language(fault):
    bench = supervised(level=Level.L2, fault=fault)
    bench.give(RbcPolicy(system_version="1.0", peer=OLD))
    bench.act(Action.CONTACT_RBC, value="1/7")
    bench.act(Action.ENTER_RUNNING_NUMBER, value="45")
    data = [each.find(11) for each in sent(bench, OLD, 129, version=1)]
    assert [(each["NID_OPERATIONAL"], each["M_LOADINGGAUGE"], each["M_AXLELOAD"]) for each in data] == [
        (0x123FFFFF, 0, 32),
        (0x45FFFFFF, 0, 32),
    ]
    assert not any(map(airgap.radio(1).violations, sent(bench, OLD, 136, 159, version=1)))
    assert bench.records(Record.MESSAGE_TO_RBC)[-1]["M_VERSION"] == 17


@broken_by("never_calls_again", "shows_lost_connection_at_once", "keeps_session_without_connection")
def test_a_lost_connection_is_shown_after_45_s_and_ends_the_session_after_5_min(fault):
    bench = supervised(level=Level.L2, fault=fault)
    bench.give(RbcPolicy(connect=False), seconds=44)
    assert bench.display.radio_connected and not bench.display.radio_failed
    bench.wait(2)
    assert bench.display.radio_failed and not bench.display.radio_connected
    bench.wait(260)
    bench.give(RbcPolicy(), seconds=3)
    assert bench.display.radio_connected and len(bench.sent(155)) == 2


@broken_by("calls_in_radio_hole", "no_call_after_radio_hole")
def test_no_call_is_made_inside_a_radio_hole(fault):
    hole = [{"D_TRACKCOND": 50, "L_TRACKCOND": 100, "M_TRACKCOND": 4}]
    bench = supervised(p.listed(68, "conditions", hole, Q_TRACKINIT=0), level=Level.L2, fault=fault)
    bench.run_to(100)
    bench.give(RbcPolicy(connect=False), RbcPolicy(), seconds=3)
    assert len(calls(bench)) == 1 and not bench.display.radio_connected
    bench.run_to(200)
    assert bench.display.radio_connected and len(bench.sent(155)) == 1


@broken_by("never_repeats_radio_message")
def test_a_termination_is_repeated_three_times(fault):
    bench = supervised(level=Level.L2, fault=fault)
    bench.give(RbcPolicy(acknowledge_termination=False))
    bench.radio(p.session_order(establish=False))
    bench.wait(61)
    assert len(bench.sent(156)) == 4 and not bench.display.radio_connected


@broken_by("ignores_network_order")
def test_the_radio_network_outlasts_no_power(fault):
    bench = Bench(fault).wake().start(Level.L1)
    bench.act(Action.ENTER_RADIO_NETWORK, value="262")
    assert bench.records(Record.RADIO_NETWORK)[0]["NID_MN"] == 0x262FFF
    bench.pass_group(p.packet(45, NID_MN=0x20414F))
    bench.give(OnboardPower(False))
    bench.wake().start(Level.L1).act(Action.OPEN_DATA_VIEW)
    assert [each.text for each in bench.objects("radio_network")] == ["20414"]


@broken_by(
    "calls_infill_unit_at_once",
    "no_infill_exit_report",
    "ignores_infill_termination",
    "keeps_infill_outside_level_1",
    "ignores_neighbouring_infill_unit",
)
def test_an_infill_unit_extends_the_authority_from_the_next_signal(fault):
    bench = fitted(fault=fault, radio_infill=True)
    area = p.packet(133, Q_RIU=1, NID_RIU=3, D_INFILL=50, NID_C_2=p.COUNTRY, NID_BG=900, **CONTACT)
    at_m = bench.pass_group(area, p.linking((200, 900)))
    assert not calls(bench)
    bench.run_to(at_m + 60)
    send(bench, UNIT, p.infill(900), *p.authority(kmh=60), number=37)
    send(bench, UNIT, p.packet(143, Q_RIU=1, NID_RIU=4, **CONTACT))
    assert calls(bench) == [UNIT, NEXT_UNIT] and not sent(bench, UNIT, 129, 136)
    bench.lay(at_m + 200, NID_BG=900)
    bench.run_to(at_m + 210)
    assert bench.display.permitted_speed_kmh == 60
    assert [(each["NID_BG"], each["Q_INFILL"]) for each in sent(bench, UNIT, 153)] == [(900, 0), (900, 1)]
    send(bench, UNIT, p.packet(143, Q_RIU=0, NID_RIU=3, **CONTACT))
    bench.pass_group(p.level_order(Level.L0))
    for record in (Record.MESSAGE_TO_RIU, Record.MESSAGE_FROM_RIU):
        assert {each["NID_RIU"] for each in bench.records(record)} == {3, 4}
    assert sent(bench, NEXT_UNIT, 156)
    assert sent(bench, UNIT, 156)[0]["T_TRAIN"] < sent(bench, NEXT_UNIT, 156)[0]["T_TRAIN"] - 100
