from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from labcore.events.train import Motion

motions = st.builds(
    Motion,
    st.integers(0, 10**10),
    st.integers(-(10**8), 10**8).map(float),
    st.integers(-140_000, 140_000).map(float),
    st.integers(-2000, 2000).map(float),
)


def test_position_and_speed_follow_constant_acceleration():
    motion = Motion(1_000_000, 500, 2000, 1000)
    assert (motion.position_at(3_000_000), motion.speed_at(3_000_000)) == (6500, 4000)


def test_a_braking_motion_ends_at_standstill_and_does_not_reverse():
    motion = Motion(0, 0, -2000, 1000)
    assert (motion.position_at(60_000_000), motion.speed_at(60_000_000)) == (-2000, 0)
    assert motion.time_at(-2001) is None


def test_no_time_leads_to_a_place_behind_or_away_from_a_standstill():
    assert Motion(0, 0, 1000).time_at(-1) is None
    assert Motion().time_at(1) is None


def test_a_motion_that_starts_from_rest_has_the_direction_of_its_acceleration():
    assert [Motion(0, 0, 0, rate).direction for rate in (-1, 0, 1)] == [-1, 0, 1]


@given(motions, st.integers(1, 10**7))
def test_time_at_is_the_microsecond_in_which_the_position_is_passed(motion, distance_mm):
    place_mm = motion.position_mm + distance_mm * motion.direction
    time_us = motion.time_at(place_mm)
    if time_us is None:
        assert abs(motion.position_at(10**13) - motion.position_mm) < distance_mm
    else:
        assert (motion.position_at(time_us) - place_mm) * motion.direction >= -1e-6
        assert (motion.position_at(time_us - 1) - place_mm) * motion.direction <= 1e-6


@given(motions, st.integers(0, 10**9))
def test_the_speed_keeps_its_sign_and_is_exactly_zero_once_stopped(motion, after_us):
    speed_mm_s = motion.speed_at(motion.since_us + after_us)
    unchecked_mm_s = motion.speed_mm_s + motion.acceleration_mm_s2 * after_us / 1e6
    assert speed_mm_s == (0 if unchecked_mm_s * motion.direction < 0 else approx(unchecked_mm_s))
