import pytest

from ertms.modes import Level, Mode
from ertms.stm.states import StmState as State
from labcore.events.display import ObjectKind
from tests.etcslab.stm_control.bench import Bench, X, Y


def tripped_at_the_border():
    bench = Bench().reach(State.CS, Y).reach(State.DA)
    bench.move(5000)
    bench.send(18)
    assert not bench.braking
    bench.enter(Y)
    assert bench.braking
    assert bench.shown(ObjectKind.STM_BRAKE_DEMAND)
    return bench


def test_the_trip_brake_ends_with_the_report_of_cs():
    bench = tripped_at_the_border()
    bench.report(State.CS)
    assert not bench.braking


def test_after_a_failure_the_trip_brake_holds_until_standstill():
    bench = tripped_at_the_border()
    bench.report(State.FA)
    assert bench.braking
    bench.move(0)
    assert not bench.braking


@pytest.mark.parametrize(
    ("installed", "isolated", "expected"), [((X,), (), True), ((), (), False), ((X,), (X,), False)]
)
def test_sn_without_its_stm_brakes_if_that_is_installed_and_not_isolated(installed, isolated, expected):
    bench = Bench(installed_stms=installed)
    bench.inputs(isolated_stms=isolated)
    bench.enter(X)
    assert (bench.braking, bool(bench.shown(ObjectKind.STM_NOT_AVAILABLE))) == (expected, expected)


@pytest.mark.parametrize(
    "release",
    [
        lambda bench: bench.connect(),
        lambda bench: bench.enter(Level.L1),
        lambda bench: bench.enter(Y),
        lambda bench: bench.mode(Mode.SH),
        lambda bench: bench.inputs(isolated_stms=(X,)),
    ],
)
@pytest.mark.parametrize("installed", [(X,), ()])
def test_the_brake_for_a_lost_stm_and_each_release(release, installed):
    bench = Bench(installed_stms=installed).reach(State.DA)
    bench.close()
    assert bench.braking
    release(bench)
    assert not bench.braking


def test_a_restarted_stm_releases_the_brake_only_in_da():
    bench = Bench(installed_stms=(X,)).reach(State.DA)
    bench.close()
    assert bench.reach(State.CS).braking
    bench.report(State.DA)
    assert not bench.braking


def test_in_nl_the_driver_is_told_after_five_seconds_and_nothing_brakes():
    bench = Bench(installed_stms=(X,))
    bench.enter(X, mode=Mode.NL)
    bench.wait(4.9)
    assert not bench.shown(ObjectKind.STM_NOT_AVAILABLE)
    bench.wait(0.1)
    assert bench.shown(ObjectKind.STM_NOT_AVAILABLE)
    assert not bench.braking
