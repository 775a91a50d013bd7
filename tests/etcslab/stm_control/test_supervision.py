import pytest

from ertms.modes import Level, Mode
from ertms.stm.states import StmState as State
from tests.etcslab.stm_control.bench import Bench, X, Y, packet

SPEEDS = (packet(16, V_STMMAX=12), packet(17, V_STMSYS=8, D_STMSYS=30))


def speeds(bench):
    return bench.status.max_speed_kmh, bench.status.system_speed_kmh, bench.status.system_distance_m


def announced():
    bench = Bench().reach(State.HS)
    bench.send(*SPEEDS)
    return bench


@pytest.mark.parametrize(("state", "count"), [(State.DA, 2), (State.HS, 0)])
def test_each_override_of_the_active_stm_counts(state, count):
    bench = Bench().reach(state)
    bench.send(6)
    bench.send(6)
    assert bench.status.override_activations == count


@pytest.mark.parametrize(
    ("fault", "recognised", "max_speed_kmh"),
    [
        ("", False, None),
        ("", True, 60),
        ("stm_control.accepts_speeds_in_post_trip", False, 60),
        ("stm_control.rejects_speeds_in_post_trip", True, None),
    ],
)
def test_post_trip_accepts_the_speeds_once_the_rbc_has_recognised_it(fault, recognised, max_speed_kmh):
    bench = Bench(fault=fault).reach(State.HS)
    bench.kernel(mode=Mode.PT, level=Level.L2, trip_exit_recognised=recognised)
    bench.send(*SPEEDS)
    assert bench.status.max_speed_kmh == max_speed_kmh


def test_a_new_speed_replaces_the_last_and_a_spare_one_does_not():
    bench = announced()
    assert speeds(bench) == (60, 40, 300)
    bench.send(packet(16, V_STMMAX=121), packet(17, V_STMSYS=127))
    assert speeds(bench) == (60, None, 0)


@pytest.mark.parametrize("state", [State.DA, State.FA])
def test_past_the_border_the_max_speed_holds_until_da_or_failure(state):
    bench = announced()
    bench.enter(X)
    assert speeds(bench) == (60, None, 0)
    bench.report(state)
    assert speeds(bench) == (None, None, 0)


@pytest.mark.parametrize(
    "change",
    [lambda bench: bench.announce(Y), lambda bench: bench.enter(Level.L2), lambda bench: bench.mode(Mode.SR)],
)
def test_the_speeds_end_with_their_announcement_or_mode(change):
    bench = announced()
    change(bench)
    assert speeds(bench) == (None, None, 0)


def test_in_another_ntc_only_the_max_speed_is_taken():
    bench = Bench().reach(State.CS).reach(State.DA, Y)
    bench.announce(X)
    bench.report(State.HS)
    bench.send(*SPEEDS)
    assert speeds(bench) == (60, None, 0)


def test_a_known_stm_that_is_not_available_has_a_max_speed_of_zero():
    benches = Bench(installed_stms=(X,)), Bench().reach(State.CO), Bench()
    for bench in benches:
        bench.announce(X)
    assert [bench.status.max_speed_kmh for bench in benches] == [0, 0, None]


def test_a_national_trip_is_active_for_ten_seconds():
    bench = Bench().reach(State.DA)
    bench.send(18)
    bench.wait(9.9)
    assert bench.status.national_trip
    bench.wait(0.1)
    assert not bench.status.national_trip
