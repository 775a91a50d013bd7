from hypothesis import given
from hypothesis import strategies as st

from labcore.hosting.clock import ClockOffset

SECOND_NS = 10**9
TRIPS = st.tuples(st.integers(0, 10**8), st.integers(0, 10**8))


@given(st.integers(-(10**15), 10**15), st.integers(-190, 190), st.lists(TRIPS, min_size=1, max_size=20))
def test_the_true_offset_is_always_within_the_error(offset_ns, drift_ppm, trips):
    def true_ns(now_ns):
        return offset_ns + now_ns * drift_ppm // 10**6

    clock = None
    for index, (there_ns, back_ns) in enumerate(trips):
        sent_ns = index * 30 * SECOND_NS
        reading = sent_ns, sent_ns + there_ns + true_ns(sent_ns + there_ns), sent_ns + there_ns + back_ns
        if clock:
            clock.check(*reading)
        clock = clock or ClockOffset(*reading, drifts=True)
        later_ns = sent_ns + 20 * SECOND_NS
        assert abs(true_ns(later_ns) - clock.offset_ns) <= clock.error_ns(later_ns)


def test_a_slow_reading_costs_nothing_and_a_jump_is_not_hidden():
    clock = ClockOffset(0, 5050, 100, drifts=False)
    clock.check(1000, 6010, 900_000)
    assert (clock.offset_ns, clock.error_ns(SECOND_NS)) == (5000, 50)
    clock.check(SECOND_NS, 3 * SECOND_NS + 5000, SECOND_NS + 100)
    assert clock.error_ns(SECOND_NS + 100) == 2 * SECOND_NS
