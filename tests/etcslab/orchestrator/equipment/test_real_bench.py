"""What the bench of real time makes of its services' stamps and delays."""

from unittest.mock import Mock

from etcslab.orchestrator.bench.real import RealBench
from labcore.emulation.emulator import Setup
from labcore.events.equipment import DeviceStall, Lateness
from labcore.events.power import OnboardPower
from labcore.events.serialization import pack_events
from labcore.hosting.clock import ClockOffset
from labcore.network.envelope import Kind

HOUR_US = 3600 * 10**6


def bench_that_receives(event, later_us=0):
    """The event is stamped an hour ahead."""
    router = Mock(**{"configure.return_value": [], "poll.return_value": True})
    router.measure_clock.return_value = ClockOffset(0, 0, 0, drifts=False)
    router.receive.return_value = "stm", Kind.OUTPUT, [0, HOUR_US, pack_events([event]), None]
    bench = RealBench(router, {"stm": Setup()}, 0)
    bench._clock.origin_ns -= 1000 * later_us
    bench._receive()
    return bench


def test_no_output_is_stamped_later_than_it_came_so_its_window_has_opened():
    bench = bench_that_receives(OnboardPower(on=True))
    (record,) = bench.take_records()
    assert record.time_us <= bench.now_us


def test_a_stall_of_a_service_or_of_the_device_counts_at_its_time_alone():
    for event, remarks in [(Lateness(0, 300_000), 0), (DeviceStall(300_000), 1)]:
        bench = bench_that_receives(event, later_us=60 * 10**6)
        (record,) = bench.take_records()
        assert bench.uncertainty.delays_us(record.time_us, record.time_us) == 300_000
        assert bench.uncertainty.delays_us(0, 50 * 10**6) == 0
        assert len(bench.remarks) == remarks
