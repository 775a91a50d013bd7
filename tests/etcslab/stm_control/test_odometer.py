from itertools import pairwise

import pytest

from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState as State
from etcslab.stm_control import SERVICE
from labcore.emulation.emulator import Role, Setup
from labcore.events.link import LinkData, LinkOpen, LinkOrder, LinkVerb
from labcore.events.power import OnboardPower
from labcore.events.train import Motion
from tests.etcslab.stm_control.bench import CONTROL, Bench, X


@pytest.mark.parametrize(("number", "limit_us"), [(8, 500_000), (9, 5_000_000)])
def test_the_cycles_are_just_within_their_limits(number, limit_us):
    bench = Bench().reach(State.PO)
    bench.wait(12)
    gaps = {later - earlier for (earlier, _), (later, _) in pairwise(bench.packets(number))}
    assert 0.9 * limit_us < min(gaps) <= max(gaps) < limit_us


def test_it_runs_only_while_an_stm_is_connected():
    bench = Bench()
    assert bench.emulator.deadline_us is None
    bench.reach(State.PO).close()
    assert bench.emulator.deadline_us is None


def test_the_doubt_grows_with_the_distance_either_way():
    bench = Bench().reach(State.PO)
    bench.give(Motion(0, 0.0, 10_000.0))
    bench.wait(2.4)
    bench.give(Motion(2_400_000, 24_000.0, -20_000.0))
    bench.wait(2.4)
    assert list(bench.last(8).values()) == [4800, -1972, -2000, -2028, -2256, -2400, -2544, 1]


def test_the_distances_wrap():
    bench = Bench()
    bench.give(Motion(0, 10.0 * 2**31))
    assert bench.reach(State.PO).last(8)["D_EST"] == -(2**31)


def test_a_scripted_on_board_sends_the_multicast_and_what_it_is_told_and_nothing_else():
    emulator = SERVICE.application(Setup(role=Role.SCRIPTED))
    emulator.handle(0, OnboardPower(True))
    (multicast,) = emulator.handle(0, LinkOpen(X, CONTROL))
    assert multicast.connection is Connection.ODOMETER
    sent = emulator.handle(1, LinkOrder(LinkVerb.SEND, X, CONTROL, b"data"))
    assert sent == [LinkData(Party.ONBOARD, X, CONTROL, b"data")]
    emulator.handle(2, OnboardPower(False))
    assert emulator.deadline_us is None
