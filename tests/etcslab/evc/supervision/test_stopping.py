"""A driver who never brakes is stopped before the supervised location, whatever the train and the track."""

from dataclasses import replace
from random import Random

import pytest

from ertms.braking import (
    KMH,
    BrakePosition,
    ByCombination,
    Gamma,
    Lambda,
    SpecialBrake,
    Steps,
    Train,
    conversion,
)
from ertms.modes import Level, Mode
from etcslab import evc
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.display import DriverDisplay
from labcore.emulation.emulator import Role
from labcore.events.display import Display
from labcore.events.train import Motion
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench

CALCULATED = 126
ORIGIN_M = 15
LEAST_M_S2 = 0.1
"""The rule for leaving a combination out: the downhill leaves less than this of a curve's deceleration."""


def always(value):
    return ByCombination({SpecialBrake.NONE: value})


def any_brakes(random):
    """The brakes, and the least deceleration of their curves under the default national values."""
    if random.random() < 0.5:
        percentage = random.randint(60, 200)
        return Lambda(percentage), 0.7 * 0.9 * min(conversion.a_brake_emergency(percentage).values)
    emergency = Steps((random.uniform(0.7, 1.5), random.uniform(0.7, 1.2)), (random.uniform(40, 120) * KMH,))
    service = Steps.constant(random.uniform(0.5, 1) * min(emergency.values))
    kdry, kwet = random.uniform(0.7, 1), random.uniform(0.8, 1)
    times = random.uniform(1, 6), random.uniform(1, 8)
    factors = (Steps.constant(kdry),) * 10, Steps.constant(kwet)
    least_m_s2 = min(kdry * kwet * min(emergency.values), service.at(0))
    return Gamma(*map(always, (emergency, service, *times, *factors))), least_m_s2


def combination(random):
    while True:
        brakes, safe_m_s2 = any_brakes(random)
        permilles = [random.randint(-35, 25) for _ in range(random.randint(1, 4))]
        if (left_m_s2 := safe_m_s2 + 9.81 * min(*permilles, 0) / 1000) >= LEAST_M_S2:
            break
    train = Train(
        brakes,
        random.choice(list(BrakePosition)),
        length_m=random.randint(50, 900),
        max_speed_m_s=160 * KMH,
        rotating_mass_percent=random.choice([None, 0, 12]),
        t_traction_cut_off=random.uniform(0, 4),
        traction_cut_off_interface=random.random() < 0.5,
        service_brake_command=random.random() < 0.5,
    )
    kmh = random.randrange(20, 161, 5)
    # Long enough that the authority does not come too late for the speed.
    length_m = round((kmh * KMH + 2) ** 2 / (2 * left_m_s2) + 40 * kmh * KMH + random.randint(50, 300))
    starts_m = [0, *sorted(random.sample(range(1, length_m), len(permilles) - 1))]
    return train, kmh, length_m, list(zip(starts_m, permilles, strict=True))


def gradient_profile(gradients):
    steps = zip([0, *(at_m for at_m, _ in gradients)], gradients, strict=False)
    elements = [{"D_GRADIENT": at - last, "Q_GDIR": int(g > 0), "G_A": abs(g)} for last, (at, g) in steps]
    return p.listed(21, "gradients", elements)


class Unwatched(DriverDisplay):
    """Half of the time would go on pictures and their records, which no brake depends on."""

    def shown(self, *inputs):
        return Display() if self.mode.current is Mode.FS else super().shown(*inputs)


UNWATCHED = replace(evc.SERVICE, roles={Role.REFERENCE: with_parts(Unwatched)})


def margin_m(seed, fault=""):
    """How far in rear of the SvL the train stands at last."""
    random = Random(seed)
    train, kmh, length_m, gradients = combination(random)
    # A release speed that the trackside gives is the trackside's responsibility, 026 §3.13.9.4.5.
    beyond_m = random.choice([0, 0, 30, 100, 300])
    end = {"Q_DANGERPOINT": 1, "D_DP": beyond_m, "V_RELEASEDP": CALCULATED} if beyond_m else {}
    bench = Bench(fault, UNWATCHED, train=train).wake().start(Level.L1)
    bench.lay(2, p.national_values(V_NVSTFF=32, Q_NVSBTSMPERM=random.randint(0, 1)), size=1)
    authority = p.bare_authority(length_m, **end), gradient_profile(gradients), p.speeds((0, 160))
    bench.lay(ORIGIN_M, *authority)
    bench.drive(20, acceleration_mm_s2=10**6)
    bench.wait(1)
    # Most have their speed when the authority comes. The others are still gathering it.
    bench.drive(kmh if random.random() < 0.7 else kmh / 2, acceleration_mm_s2=10**6)
    bench.wait(10, until=lambda: bench.mode is Mode.FS)
    felt = tuple((1000 * (ORIGIN_M + at_m), permille) for at_m, permille in gradients)
    bench.drive(kmh, acceleration_mm_s2=random.uniform(200, 1000), gradients=felt)
    bench.wait(0.1)
    assert (bench.mode, bench.brakes) == (Mode.FS, None)
    bench.wait(3600, until=lambda: not bench.speed_m_s)
    assert bench.events(Motion)[-1].standstill
    return ORIGIN_M + length_m + beyond_m - bench.position_m


def test_thirty_trains_are_stopped_in_time():
    assert [seed for seed in range(30) if margin_m(seed) < 0] == []


@pytest.mark.thorough
def test_a_thousand_trains_are_stopped_in_time():
    assert [seed for seed in range(1000) if margin_m(seed) < 0] == []


@pytest.mark.parametrize(("fault", "seed"), [("evc.ignores_gradient", 42), ("evc.ignores_brake_build_up", 3)])
def test_a_kernel_with_wrong_curves_lets_a_train_pass(fault, seed):
    assert margin_m(seed, fault) < 0
