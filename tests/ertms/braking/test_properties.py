"""Seeded trains and tracks, with downhills that outweigh the brake among them."""

import math
import random
from dataclasses import replace
from itertools import cycle

from pytest import approx

from ertms.braking import (
    BrakePosition,
    Lambda,
    Limit,
    Measurement,
    Steps,
    Target,
    TargetKind,
    Track,
    calculated_release,
    ceiling_speed,
)
from tests.ertms.braking.trains import EOA, SVL, gamma, limits, steps, train


def table(rng, low, high):
    bounds = [0, *sorted(rng.uniform(3, 50) for _ in range(rng.randrange(4)))]
    return {bound: rng.uniform(low, high) for bound in bounds}


class Draw:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        steepest = rng.choice([10, 35, 90])
        starts = sorted(rng.uniform(3100, 5100) for _ in range(rng.randrange(7)))
        self.gradient = {start: rng.uniform(-steepest, steepest) for start in starts}
        self.slippery = (start := rng.uniform(3500, 5500), start + rng.uniform(0, 400))
        self.track = Track(Steps.of([(-math.inf, None), *self.gradient.items()]), 0, (self.slippery,))
        self.brakes = {
            "emergency": table(rng, 0.5, 1.5),
            "service": table(rng, 0.3, 1.0),
            "t_emergency": rng.uniform(0, 10),
            "t_service": rng.uniform(0, 15),
            "kdry": table(rng, 0.6, 1),
            "kwet": table(rng, 0.7, 1),
        }
        self.normal = table(rng, 0.2, 0.6)
        self.train = train(
            Lambda(rng.uniform(40, 250)) if seed % 4 == 3 else gamma(**self.brakes),
            brake_position=rng.choice(list(BrakePosition)),
            length_m=rng.uniform(20, 800),
            t_traction_cut_off=rng.uniform(0, 8),
            traction_cut_off_interface=rng.random() < 0.5,
            service_brake_command=rng.random() < 0.7,
            a_brake_normal_service=Steps.constant(steps(self.normal)),
            kn_plus=steps(3.0),
            kn_minus=steps(5.0),
        )
        kind = rng.choice(list(TargetKind))
        self.target = Target(kind, 5000, rng.choice([0, rng.uniform(0, 30)]) * kind.has_speed)
        self.national = {"q_nvinhsmicperm": rng.random() < 0.5, "q_nvguiperm": rng.random() < 0.5}
        self.measured = Measurement(rng.uniform(-0.5, 1), rng.choice([None, rng.uniform(0, 2)]))
        self.crossing = ceiling_speed(Limit.EBI, self.target.speed_m_s) if kind.has_speed else 0
        self.speeds = sorted(self.crossing + rng.uniform(2, 40) for _ in range(4))

    def limits(self, vehicle=None, track=None):
        return limits(self.target, vehicle or self.train, track or self.track, **self.national)

    def locations(self, found):
        return [[found.location(limit, speed, self.measured) for limit in Limit] for speed in self.speeds]


def step_at(rows, x):
    return ([value for bound, value in rows.items() if bound <= x] or [0])[-1]


def naive_deceleration(draw, name, front, speed):
    """026 §3.13.4 to §3.13.6 for one location and speed, with none of the library's steps."""
    rear = front - draw.train.length_m
    under = [value for start, value in draw.gradient.items() if rear < start <= front]
    gradient = min([step_at(draw.gradient, rear), *under])
    if name == "SBD":
        brake = step_at(draw.brakes["service"], speed)
    elif name == "GUI":
        brake = step_at(draw.normal, speed) - (3 if gradient > 0 else 5) * gradient / 1000
    else:
        brake = math.prod(step_at(draw.brakes[key], speed) for key in ("emergency", "kdry", "kwet"))
        if front >= draw.slippery[0] and rear <= draw.slippery[1]:
            brake = min(brake, 0.7)
    return brake + 9.81 * gradient / (1150 if gradient > 0 else 1020)


def gamma_draws(count):
    return (Draw(seed) for seed in range(count) if seed % 4 != 3)


def test_the_curves_agree_with_a_naive_integration():
    levels = 0
    for draw, name in zip(gamma_draws(24), cycle(["EBD", "SBD", "EBD", "GUI"])):
        target = draw.target if name == "EBD" and draw.target != EOA else SVL
        found = limits(target if name == "EBD" else EOA, draw.train, draw.track, q_nvguiperm=True)
        curve = found.guidance if name == "GUI" else found.curve
        squares = {5000: draw.crossing**2 if target.kind.has_speed else 0}
        for front in range(5000, 3000, -1):
            a = naive_deceleration(draw, name, front - 0.5, math.sqrt(squares[front]))
            squares[front - 1] = max(squares[front] + 2 * a, 0)
        levels += bool(curve.levels())
        lowest = math.inf
        for front in range(3000, 5001):
            lowest = min(lowest, squares[front])
            if front % 100 == 0:
                # A step of 1 m that straddles a change is out by as much as twice that change.
                assert curve.speed(front) ** 2 == approx(lowest, abs=3, rel=0.003)
    assert levels > 1


def naive_stop(draw, front, speed, acceleration):
    """Where a train stops, moved in small steps of time from an emergency brake command."""
    traction_s = draw.train.t_traction_cut_off
    if draw.train.traction_cut_off_interface:
        traction_s -= 2 + draw.brakes["t_service"] * draw.train.service_brake_command
    traction_s = max(traction_s, 0)
    coasting_s = max(draw.brakes["t_emergency"] - traction_s, 0)
    for a, duration in ((acceleration, traction_s), (min(acceleration, 0.4), coasting_s)):
        for _ in range(50):
            front, speed = front + (speed + a * duration / 100) * duration / 50, speed + a * duration / 50
    while speed > 0:
        a = naive_deceleration(draw, "EBD", front, speed)
        front, speed = front + (speed - a * 0.01) * 0.02, speed - a * 0.02
    return front


def test_a_train_that_is_braked_at_the_ebi_or_tripped_at_the_release_speed_stops_at_the_svl():
    count = 0
    for draw in gamma_draws(11):
        svl = limits(SVL, draw.train, draw.track, q_nvinhsmicperm=False)
        if not svl.curve.levels():
            count += 1
            # The true speed is as far above the estimated one as the odometer allows.
            ebi = svl.location(Limit.EBI, 15, Measurement(0.6, v_ura=1))
            assert naive_stop(draw, ebi, 16, 0.6) == approx(5000, abs=0.5)
            eoa = limits(Target(TargetKind.EOA, 4850), draw.train, draw.track)
            release = calculated_release(eoa, svl, [], Steps.constant(math.inf), 4900, v_ura=1)
            assert naive_stop(draw, 4900, release.speed_m_s + 1, 0) == approx(5000, abs=0.5)
    assert count > 4


def test_the_limits_keep_their_order_and_lie_further_in_rear_for_a_higher_speed():
    for draw in map(Draw, range(200)):
        found = draw.limits()
        rows = draw.locations(found)
        for speed, row in zip(draw.speeds, rows, strict=True):
            assert row == sorted(row, reverse=True)
            assert row[draw.target.kind is TargetKind.EOA] <= found.curve.location(speed) <= 5000
        for column in zip(*rows, strict=True):
            assert list(column) == sorted(column, reverse=True)


def test_the_speed_of_a_limit_is_the_inverse_of_its_location():
    for draw in map(Draw, range(200)):
        found = draw.limits()
        for speed, row in zip(draw.speeds, draw.locations(found), strict=True):
            for limit, location in zip(Limit, row, strict=True):
                if math.isfinite(location):
                    assert abs(found.speed(limit, location, draw.measured) - speed) < 1e-6
                    if limit in (Limit.SBI, Limit.P):  # 026 §3.13.9.3.3.8.1, §3.13.9.3.5.7.1
                        assert (
                            abs(found.displayed_speed(limit, location, speed, draw.measured) - speed) < 1e-6
                        )


def worse_trains(draw):
    yield replace(draw.train, t_traction_cut_off=draw.train.t_traction_cut_off + 1)
    yield replace(draw.train, length_m=draw.train.length_m + 50)
    if isinstance(draw.train.brakes, Lambda):
        yield replace(draw.train, brakes=Lambda(draw.train.brakes.brake_percentage - 10))
        return
    for key, given in draw.brakes.items():
        if isinstance(given, dict):
            worse = {bound: value * draw.rng.uniform(0.6, 1) for bound, value in given.items()}
        else:
            worse = given + 1
        yield replace(draw.train, brakes=gamma(**draw.brakes | {key: worse}))


def test_a_worse_brake_or_track_never_moves_a_limit_towards_the_target():
    for draw in map(Draw, range(60)):
        # The SRS itself has two exceptions. A weaker brake puts the EBD's foot, and so the GUI's, further
        # on. And a slower service brake cuts traction sooner, which lets EBI come later.
        draw.national["q_nvguiperm"] &= not draw.target.kind.has_speed
        draw.train = replace(draw.train, traction_cut_off_interface=False)
        steeper = Steps.of([(-math.inf, -2), *((at, value - 2) for at, value in draw.gradient.items())])
        tracks = replace(draw.track, slippery_rail=True), replace(draw.track, gradient=steeper)
        before = draw.locations(draw.limits())
        for worse in (*map(draw.limits, worse_trains(draw)), *(draw.limits(track=each) for each in tracks)):
            for old, new in zip(before, draw.locations(worse), strict=True):
                assert all(after <= first + 1e-6 for first, after in zip(old, new, strict=True))
