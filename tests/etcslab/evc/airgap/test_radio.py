import pytest

from ertms import airgap
from ertms.codec import Message
from ertms.juridical import Record
from ertms.modes import Level, Mode
from labcore.events.display import Action
from labcore.events.trackside import RadioConnect, RadioData, RadioEnd, RadioPeer, RbcPolicy, RbcSend
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach, started, supervised

RBC = RadioPeer(p.COUNTRY, 7)


def reported_errors(bench):
    return [each.find(4)["M_ERROR"] for each in bench.sent(136) if each.find(4)]


def distances(bench, since):
    return [each.find(0)["D_LRBG"] for each in bench.sent(136)[since:]]


@pytest.mark.parametrize("level", [Level.L0, Level.NTC, Level.L1])
def test_a_balise_orders_a_session_and_its_end_in_any_level(level):
    bench = started(level)
    bench.pass_group(p.session_order())
    assert [each["NID_MESSAGE"] for each in bench.sent()][:5] == [155, 159, 136, 129, 146]
    assert bench.sent(136)[0].find(5)["NID_OPERATIONAL"] == 0x123FFFFF
    bench.pass_group(p.session_order(establish=False))
    assert bench.sent()[-1]["NID_MESSAGE"] == 156 and not bench.display.radio_connected


@pytest.mark.parametrize(
    ("mode", "sleep_session", "calls"), [(Mode.SL, 0, 0), (Mode.SL, 1, 1), (Mode.SH, 1, 0)]
)
def test_sleeping_and_shunting_engines_call_only_if_they_may(mode, sleep_session, calls):
    bench = reach(mode)
    bench.pass_group(p.session_order(Q_SLEEPSESSION=sleep_session))
    assert (len(bench.sent(155)), bench.sent(129)) == (calls, [])


def test_an_order_for_another_rbc_ends_the_session_and_opens_a_new_one():
    bench = supervised(p.session_order())
    bench.pass_group(p.session_order(NID_RBC=8))
    assert [each["NID_MESSAGE"] for each in bench.sent(155, 156)] == [155, 156, 155]


@pytest.mark.parametrize(
    ("m_version", "answer"), [(0, [154, 156]), (16, [159]), (32, [159]), (48, [154, 156])]
)
def test_only_an_rbc_of_version_1_or_2_is_compatible(m_version, answer):
    bench = started()
    bench.give(RbcPolicy(connect=False))
    bench.pass_group(p.session_order())
    bench.give(RadioConnect(RadioEnd.RBC, RBC), seconds=0.1)
    header = {"NID_MESSAGE": 32, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": 2**24 - 1, "M_VERSION": m_version}
    bench.give(RadioData(RadioEnd.RBC, airgap.radio().encode(Message(header)), RBC), seconds=0.1)
    assert [each["NID_MESSAGE"] for each in bench.sent(154, 156, 159)] == answer


@pytest.mark.parametrize(
    "data", [b"", b"\x18", b"\x18\x03" + bytes(8), b"\xff" * 2000, b"\x9b\x02\x80" + bytes(7)]
)
def test_a_message_that_is_not_consistent_is_reported(data):
    bench = supervised(level=Level.L2)
    bench.give(RbcSend(data))
    assert reported_errors(bench) == [3] == [each["M_ERROR"] for each in bench.records(Record.RADIO_ERROR)]


@pytest.mark.parametrize(
    ("packet", "header", "error"), [(p.tsr(V_TSR=121), {}, 3), (p.tsr(), {"T_TRAIN": 1}, 4)]
)
def test_a_spare_value_or_an_old_time_stamp_rejects_the_message(packet, header, error):
    bench = supervised(level=Level.L2)
    acknowledgements = len(bench.sent(146))
    bench.radio(packet, M_ACK=1, **header)
    assert (reported_errors(bench), bench.display.target_speed_kmh) == ([error], None)
    assert len(bench.sent(146)) == acknowledgements


@pytest.mark.parametrize(("later_groups", "start_m"), [(7, 305 - 12), (8, None)])
def test_any_of_the_last_eight_groups_is_a_reference(later_groups, start_m):
    bench = supervised(level=Level.L2)
    for _ in range(later_groups):
        bench.pass_group()
    bench.radio(p.tsr(), NID_LRBG=p.COUNTRY << 14 | 100)
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 20) == start_m


def test_a_shifted_reference_moves_the_authority():
    bench = reach(Mode.SR, Level.L2)
    bench.radio(*p.authority(100, 15), number=33, Q_SCALE=1, D_REF=-30)
    assert bench.trip_position() == 75 + 12


def test_a_single_balise_is_reported_with_the_previous_one_until_the_rbc_orients_it():
    bench = reach(Mode.SR, Level.L2)
    bench.give(RbcPolicy(authority_m=1000))
    bench.pass_group(size=1)
    assert bench.sent(136)[-1].find(1)["NID_PRVLRBG"] == p.COUNTRY << 14 | 100
    bench.act(Action.START)
    assert bench.mode is Mode.FS and bench.sent(136)[-1].find(0)["Q_DIRLRBG"] == 1


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"D_CYCLOC": 100}, [105, 205, 305]),
        ({"M_LOC": 0}, [5]),
        ({"locations": [{"D_LOC": 50, "Q_LGTLOC": 1}, {"D_LOC": 10, "Q_LGTLOC": 0}]}, [38, 272]),
        ({"T_CYCLOC": 40}, [161, 328]),
    ],
)
def test_positions_are_reported_as_the_rbc_asks(parameters, expected):
    bench = supervised(level=Level.L2)
    since = len(bench.sent(136))
    bench.radio(
        p.packet(58, **{"T_CYCLOC": 255, "D_CYCLOC": p.NOW, "M_LOC": 2, "locations": []} | parameters)
    )
    bench.run_to(355)
    assert distances(bench, since) == [*expected, 350]


def test_an_unanswered_request_for_an_authority_is_repeated():
    bench = started(Level.L2)
    bench.act(Action.START)
    bench.wait(130)
    assert len(bench.sent(132)) == 1 + 3


@pytest.mark.parametrize(("reaction", "brakes"), [(0, "emergency"), (1, "service"), (2, None)])
def test_silence_gets_the_national_reaction(reaction, brakes):
    bench = supervised(p.national_values(T_NVCONTACT=20, M_NVCONTACT=reaction), level=Level.L2)
    bench.drive(40)
    bench.wait(19)
    assert bench.brakes is None
    bench.wait(1)
    assert bench.brakes == brakes
    bench.radio()
    assert bench.brakes == (brakes if reaction == 0 else None)


@pytest.mark.parametrize(("outage_s", "sessions"), [(100, 1), (310, 2)])
def test_a_session_outlasts_its_connection_by_five_minutes(outage_s, sessions):
    bench = supervised(level=Level.L2)
    bench.give(RbcPolicy(connect=False), seconds=outage_s)
    bench.give(RbcPolicy(), seconds=3)
    assert bench.display.radio_connected and len(bench.sent(155)) == sessions


def test_an_unconditional_stop_trips_and_holds_the_train_until_it_is_revoked():
    bench = supervised(level=Level.L2)
    bench.radio(number=16, NID_EM=3)
    bench.acknowledge("TR")
    assert bench.sent(147)[0]["Q_EMERGENCYSTOP"] == 2 and Action.START not in bench.display.offers
    bench.radio(number=18, NID_EM=3)
    assert Action.START in bench.display.offers


def test_a_conditional_stop_shortens_the_authority_and_bars_a_new_one():
    bench = supervised(level=Level.L2)
    bench.radio(number=15, NID_EM=3, Q_SCALE=1, D_REF=0, Q_DIR=1, D_EMERGENCYSTOP=100)
    bench.radio(*p.authority(number=15), number=3)
    assert bench.sent(147)[0]["Q_EMERGENCYSTOP"] == 0
    assert bench.trip_position() == 105 + 12
