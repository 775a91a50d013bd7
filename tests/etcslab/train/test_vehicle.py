from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from etcslab.train import SERVICE
from labcore.events.train import Availability, Cab, Drive, Motion, SetTrainInputs, TrainCommands, TrainInputs
from labcore.labfile.bundled_trains import BUNDLED_TRAINS
from tests.etcslab.train.timeline import Timeline

EMERGENCY = TrainCommands(emergency_brake=True)
SERVICE_BRAKE = TrainCommands(service_brake=True)
CUT_OFF = TrainCommands(traction_cut_off=True)
RELEASE = TrainCommands()

speeds = st.floats(100, 100_000)
rates = st.floats(100, 5000)
signs = st.sampled_from([-1, 1])
orders = st.builds(
    Drive,
    st.just(0.0) | speeds | speeds.map(lambda speed: -speed),
    rates,
    st.none() | st.floats(-2e6, 2e6),
)
commands = st.builds(TrainCommands, st.booleans(), st.booleans(), st.booleans()) | st.just(RELEASE)


def running(order=None):
    train = Timeline(SERVICE)
    train.give(order or Drive(10_000))
    train.wait(20)
    return train


def last(train):
    return train.sent[-1][1]


def test_it_reaches_the_speed_and_holds_it_with_one_wake_up():
    train = running()
    assert [motion for _, motion in train.sent] == [Motion(0, 0, 0, 1000), Motion(10_000_000, 50_000, 10_000)]
    assert (train.wake_ups, train.emulator.deadline_us) == (1, None)


def test_an_order_or_command_that_changes_nothing_sends_nothing():
    train = running()
    assert train.give(Drive(10_000)) + train.give(TrainCommands(air_flaps_closed=True)) == []


def test_a_reversal_passes_through_a_standstill():
    train = running()
    motions = train.give(Drive(-2000)) + train.wait(60)
    assert [motion.direction for motion in motions] == [1, 0, -1, -1]
    assert motions[-1].speed_mm_s == -2000


def test_it_accelerates_only_as_far_as_it_can_still_stop():
    train = running(Drive(50_000, stop_at_mm=100_000))
    assert [motion for _, motion in train.sent][1:] == [
        Motion(10_000_000, 50_000, 10_000, -1000),
        Motion(20_000_000, 100_000),
    ]


@pytest.mark.parametrize("stop_mm", [0, 160_000])
def test_it_stops_as_soon_as_it_can_for_a_place_behind_or_too_near(stop_mm):
    train = running()
    train.give(Drive(10_000, stop_at_mm=stop_mm))
    assert train.wait(60) == [Motion(30_000_000, 200_000)]


def gamma_at(speed_mm_s, **order):
    train = Timeline(SERVICE, train=BUNDLED_TRAINS["gamma"])
    train.give(Drive(speed_mm_s, 10**9, **order))
    train.wait(1)
    return train


def stopping_m(train, commands):
    from_mm = last(train).position_at(train.now_us)
    train.give(commands)
    train.wait(600)
    return abs(last(train).position_mm - from_mm) / 1000


@pytest.mark.parametrize(
    ("speed_mm_s", "commands", "expected_m"),
    [
        (20_000, SERVICE_BRAKE, 20 * 3 + 20**2 / 1.6),
        (-20_000, EMERGENCY, 20 * 2 + 20**2 / 2.5),
        (40_000, EMERGENCY, 40 * 2 + (40**2 - (120 / 3.6) ** 2) / 2 + (120 / 3.6) ** 2 / 2.5),
    ],
)
def test_each_brake_builds_up_and_then_slows_the_train_as_declared(speed_mm_s, commands, expected_m):
    assert stopping_m(gamma_at(speed_mm_s), commands) == approx(expected_m, abs=0.01)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_brakes_feel_each_gradient(sign):
    # The brake acts from 60 m. The downhill takes 9.81 * 20 / 1090 = 0.18 m/s2 from it, as far as 160 m.
    gradients = ((0, -20), (160_000, 0)) if sign > 0 else ((-(10**6), 0), (-160_000, 20))
    train = gamma_at(sign * 20_000, gradients=gradients)
    assert stopping_m(train, EMERGENCY) == approx(40 + 100 + (400 - 2 * 1.07 * 100) / 2.5, abs=0.01)


def test_a_downhill_that_outweighs_the_brake_speeds_the_train_up():
    train = gamma_at(20_000, gradients=((0, -200),))
    train.give(EMERGENCY)
    assert train.wait(5)[-1].acceleration_mm_s2 == approx(1800 - 1250)


def test_an_ordered_deceleration_acts_at_once():
    assert stopping_m(gamma_at(20_000, braking_mm_s2=2000), SERVICE_BRAKE) == approx(100)


def test_a_brake_command_does_not_ease_a_harder_braking():
    train = running()
    train.give(Drive(0, 4000))
    train.give(SERVICE_BRAKE)
    assert last(train).acceleration_mm_s2 == approx(-4000)


@pytest.mark.parametrize("brake", ["service_brake", "emergency_brake"])
@pytest.mark.parametrize("state", [Availability.FAILED, Availability.NOT_AVAILABLE])
def test_a_brake_acts_only_while_it_is_available(brake, state):
    train = running()
    train.give(SetTrainInputs(TrainInputs(**{brake: state})))
    assert train.give(TrainCommands(**{brake: True})) + train.wait(10) == []
    train.give(SetTrainInputs(TrainInputs()))
    assert train.wait(6)[0].acceleration_mm_s2 < 0


def test_it_takes_up_its_order_when_the_brake_is_released_on_the_move():
    train = running(Drive(10_000, stop_at_mm=900_000))
    train.give(SERVICE_BRAKE)
    train.wait(7)
    train.give(RELEASE)
    assert [motion.speed_mm_s for motion in train.wait(600)] == [10_000, 10_000, 0]
    assert last(train).position_mm == 900_000


def test_the_order_is_void_once_the_brakes_have_stopped_the_train():
    train = running()
    train.give(EMERGENCY)
    train.wait(60)
    assert last(train).standstill
    assert train.give(RELEASE) + train.wait(60) == []
    assert train.give(Drive(1000))[0].direction == 1


def test_an_order_given_at_standstill_waits_for_the_release():
    train = Timeline(SERVICE)
    assert train.give(EMERGENCY) + train.give(Drive(1000)) + train.give(SERVICE_BRAKE) + train.wait(9) == []
    assert train.give(RELEASE) == [Motion(9_000_000, 0, 0, 1000)]


def test_without_traction_it_coasts_and_still_stops_at_its_place():
    train = running(Drive(50_000, stop_at_mm=5e6))
    assert train.give(CUT_OFF) + train.wait(1) == [Motion(21_000_000, 220_500, 21_000)]
    train.wait(600)
    assert (last(train).position_mm, last(train).standstill) == (5e6, True)
    assert train.give(Drive(1000)) == []
    assert train.give(RELEASE)[0].direction == 1


def test_inputs_are_always_answered():
    train, inputs = Timeline(SERVICE), TrainInputs(cab=Cab.A)
    assert train.give(SetTrainInputs(inputs)) == train.give(SetTrainInputs(inputs)) == [inputs]


def test_a_late_wake_up_gives_every_motion_with_its_own_time():
    train = Timeline(SERVICE)
    train.give(Drive(1000, stop_at_mm=5000))
    assert [motion.since_us for motion in train.emulator.tick(10**8)] == [1_000_000, 5_000_000, 6_000_000]


@pytest.mark.parametrize("order", [Drive(1000, 0), Drive(0, -500), Drive(float("nan"))])
def test_an_impossible_order_is_refused(order):
    with pytest.raises(ValueError, match="cannot follow Drive"):
        Timeline(SERVICE).give(order)


@given(speeds, rates, signs, st.floats(1, 1e7), st.floats(0, 1))
def test_it_stops_exactly_at_the_place_even_if_the_order_is_repeated(speed, rate, sign, distance_mm, share):
    train, order = Timeline(SERVICE), Drive(sign * speed, rate, sign * distance_mm)
    train.give(order)
    train.wait(share * (distance_mm / speed + speed / rate))
    train.give(order)
    train.wait(1e6)
    assert (last(train).position_mm, last(train).standstill) == (sign * distance_mm, True)
    assert all(abs(motion.speed_mm_s) <= speed for _, motion in train.sent)
    assert all(abs(motion.acceleration_mm_s2) <= rate * 1.5 for _, motion in train.sent)


@settings(max_examples=150)
@given(st.lists(st.tuples(orders | commands, st.floats(0, 60)), max_size=12))
def test_position_and_speed_are_continuous_whatever_happens(script):
    train = Timeline(SERVICE)
    for event, seconds in script:
        train.give(event)
        train.wait(seconds)
    train.wait(1e6)
    for (_, before), (time_us, after) in pairwise([(0, Motion()), *train.sent]):
        assert after.since_us == time_us
        assert after.position_mm == approx(before.position_at(time_us), abs=1e-4, rel=0)
        assert after.speed_mm_s == approx(before.speed_at(time_us), abs=1e-6, rel=0)
        never_moved = before.since_us == time_us and before.speed_mm_s == 0
        assert never_moved or before.direction * after.direction >= 0
