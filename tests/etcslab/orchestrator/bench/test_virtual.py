from etcslab.orchestrator.bench.virtual import VirtualBench
from labcore.emulation.emulator import Setup
from labcore.events.power import OnboardPower
from tests.etcslab.orchestrator.bench.timers import TELEGRAM, Services, Timers, traced


def started(**emulators):
    services = Services(**emulators)
    bench = VirtualBench(services, dict.fromkeys(emulators, Setup()))
    bench.confirm()
    services.rounds = 0
    return bench, services


def test_silent_timers_and_the_output_after_them_take_one_round():
    bench, services = started(stm=Timers(sends=[400], silent=[100, 200, 300]))
    bench.advance(500)
    assert (traced(bench), services.rounds, bench.now_us) == ([(400, "stm")], 1, 500)


def test_a_service_does_not_run_past_an_input_that_another_may_give():
    bench, _ = started(stm=(stm := Timers(silent=[100, 200, 300])), evc=Timers(sends=[150, 300]))
    bench.advance(500)
    assert stm.woken == [(100, "timer"), (150, "input"), (200, "timer"), (300, "timer"), (300, "input")]


def test_a_service_does_not_run_past_the_time_at_which_the_caller_acts():
    bench, _ = started(stm=(stm := Timers(silent=[100, 200, 201])))
    bench.advance(200)
    bench.send(TELEGRAM)
    assert bench.confirm() == 200
    assert stm.woken == [(100, "timer"), (200, "timer"), (200, "input")]


def test_a_service_does_not_run_past_an_event_that_the_caller_has_yet_to_see():
    bench, _ = started(stm=(stm := Timers(silent=[100])))
    bench.send(OnboardPower(True))
    bench.send(TELEGRAM)
    bench.advance(500)
    assert (bench.now_us, stm.woken) == (0, [(0, "input")])


def test_a_timer_that_was_reached_by_a_grant_shares_its_round_with_the_others_of_that_instant():
    bench, _ = started(stm=Timers(sends=[200], silent=[100]), evc=(evc := Timers(sends=[200])))
    bench.advance(500)
    assert traced(bench) == [(200, "evc"), (200, "stm")]
    assert evc.woken == [(200, "timer"), (200, "input")]
