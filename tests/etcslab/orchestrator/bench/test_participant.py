import pytest

from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.participant import WithParticipant
from etcslab.orchestrator.bench.virtual import VirtualBench
from labcore.emulation.emulator import Setup
from labcore.events.link import BusTelegram
from labcore.events.power import OnboardPower
from tests.etcslab.orchestrator.bench.timers import TELEGRAM, Services, Timers, traced


class Build:
    listens = (BusTelegram,)

    def __init__(self, sends=(), event=TELEGRAM):
        self._sends, self._event, self.calls, self.finished = list(sends), event, [], False

    def run(self, now_us, events, until_us):
        self.calls.append((now_us, len(events), until_us))
        if self._sends and self._sends[0] <= until_us:
            return self._sends.pop(0), [self._event]
        return until_us, []

    def finish(self):
        self.finished = True


def bench_of(build, **emulators):
    transport = WithParticipant(Services(**emulators), "build", build)
    return VirtualBench(transport, dict.fromkeys(emulators, Setup()))


def test_an_idle_build_is_granted_the_whole_wait_at_once():
    bench = bench_of(build := Build(), stm=Timers())
    bench.advance(10**9)
    bench.finish()
    assert (bench.now_us, build.calls, build.finished) == (10**9, [(0, 0, 0), (1, 0, 10**9)], True)


def test_no_service_is_taken_past_an_output_that_the_build_has_yet_to_give():
    bench = bench_of(Build(sends=[150]), stm=(stm := Timers(silent=[100, 200])))
    bench.advance(300)
    assert stm.woken == [(100, "timer"), (150, "input"), (200, "timer")]


def test_an_input_comes_at_the_time_that_the_build_has_reached_and_with_the_next_grant():
    bench = bench_of(build := Build(), stm=Timers(sends=[100, 200]))
    bench.advance(300)
    assert build.calls[1:] == [(1, 0, 100), (100, 1, 200), (200, 1, 300)]


def test_at_equal_times_all_timers_come_first_and_their_outputs_go_by_name():
    bench = bench_of(Build(sends=[100]), stm=(stm := Timers(sends=[100])), balise=Timers(sends=[100]))
    bench.advance(300)
    assert traced(bench) == [(100, "balise"), (100, "build"), (100, "stm")]
    assert stm.woken == [(100, "timer"), (100, "input"), (100, "input")]


def test_time_stops_at_an_output_that_a_step_may_wait_for():
    bench = bench_of(Build(sends=[150], event=OnboardPower(True)), stm=Timers(silent=[200]))
    bench.advance(300)
    assert (bench.now_us, traced(bench)) == (150, [(150, "build")])


@pytest.mark.parametrize(("reached_us", "words"), [(1, "ran past its grant"), (-1, "went backwards")])
def test_a_build_that_leaves_its_grant_is_an_error(reached_us, words):
    build = Build()
    build.run = lambda *_: (reached_us, [])
    with pytest.raises(LabError, match=f"service build {words}"):
        bench_of(build, stm=Timers()).advance(300)
