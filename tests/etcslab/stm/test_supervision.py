import pytest

from ertms.modes import Mode
from ertms.stm import Connection, StateOrder, StmState
from labcore.events.power import NationalCondition as Condition
from tests.etcslab.stm.bench import BIU, Bench


def tripped():
    bench = Bench(connections=(BIU,)).reach(StmState.DA)
    assert bench.national(Condition.TRIP) == ["128@biu", "18"]
    assert bench.last(128)["M_BIEB_CMD"] == 1
    return bench


def test_a_conditional_order_waits_for_the_end_of_the_trip():
    bench = tripped()
    assert bench.order(StateOrder.CCS) == ["18"]
    assert bench.wait(6) == ["18"] * 3
    assert bench.national(Condition.TRIP_END) == ["128@biu", "CS", "CS@biu"]
    assert bench.last(128)["M_BIEB_CMD"] == 2
    assert bench.wait(20) == []


def test_mode_tr_takes_the_trip_over():
    bench = tripped()
    bench.order(StateOrder.CCS)
    assert bench.mode(Mode.TR) + bench.wait(20) == ["CS", "CS@biu"]


def test_an_unconditional_order_does_not_wait():
    bench = tripped()
    assert bench.order(StateOrder.CS) + bench.wait(20) == ["CS", "CS@biu"]


def test_the_brake_command_is_repeated_after_a_reconnection():
    bench = tripped()
    bench.close(BIU)
    assert bench.version(on=BIU) == ["128@biu"]


def test_trip_and_override_exist_only_in_da():
    bench = Bench().reach(StmState.HS)
    assert bench.national(Condition.TRIP) + bench.national(Condition.OVERRIDE) == []
    bench.order(StateOrder.DA)
    assert bench.national(Condition.OVERRIDE) == ["6"]


@pytest.mark.parametrize("mode", [Mode.NL, Mode.SL, Mode.TR, Mode.PT])
def test_it_trips_only_in_sn(mode):
    bench = Bench(connections=(BIU,)).reach(StmState.DA)
    bench.mode(mode)
    assert bench.national(Condition.TRIP) == []


def test_speeds_are_sent_at_each_entry_into_hs_rounded_to_the_safe_side():
    bench = Bench(connections=(), max_speed_kmh=84, system_speed_kmh=40, system_distance_m=101)
    bench.reach(StmState.HS).order(StateOrder.CS)
    assert bench.order(StateOrder.HS) + bench.mode(Mode.FS) == ["HS", "16", "17"]
    assert bench.last(16).values == {"V_STMMAX": 16}
    assert bench.last(17).values == {"V_STMSYS": 8, "D_STMSYS": 11}


def test_a_speed_that_cannot_be_sent_is_refused_at_once():
    with pytest.raises(ValueError, match="max_speed_kmh is 605"):
        Bench(max_speed_kmh=605)


def test_objects_follow_the_active_dmi_channel():
    bench = Bench(connections=(Connection.DMI1,)).reach(StmState.CS)
    bench.mode(Mode.SN)
    assert bench.order(StateOrder.DA) == ["DA", "DA@dmi1", "35@dmi1"]
    assert bench.national(Condition.TRIP) == ["18", "38@dmi1"]
    assert bench.send(bench.packet(31, NID_DMICHANNEL=2)) == ["open:dmi2", "1@dmi2"]
    assert bench.version(on=Connection.DMI2) == ["35@dmi2", "38@dmi2"]
    assert bench.national(Condition.TRIP_END) == ["39@dmi2"]


def test_national_events_are_recorded_with_their_time():
    bench = Bench(connections=(Connection.JD,)).reach(StmState.DA)
    bench.wait(1.5)
    assert bench.national(Condition.OVERRIDE) == ["6", "161@jd"]
    assert bench.last(161).values == {"T_JD": 1500, "M_DATA": b"override"}


def test_records_follow_the_on_boards_clock():
    bench = Bench(connections=(Connection.JD,)).reach(StmState.DA)
    bench.send(bench.packet(8, T_ODO=2**32 - 1000), on=Connection.ODOMETER)
    bench.wait(1.5)
    bench.national(Condition.OVERRIDE)
    assert bench.last(161)["T_JD"] == 500
