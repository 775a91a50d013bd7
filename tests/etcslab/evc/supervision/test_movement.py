from types import SimpleNamespace

import pytest

from ertms.modes import Mode
from etcslab.evc.supervision.movement import MovementProtection
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from labcore.events.train import Direction, TrainInputs
from tests.etcslab.evc.supervision.train import Train


def effects(mode, controller, *positions_m):
    train, emitted = Train(mode, D_NVROLL=5, D_NVPOTRP=20), []
    desk, brakes = SimpleNamespace(inputs=TrainInputs(direction=controller)), SimpleNamespace(causes=[])
    protection = MovementProtection(
        emitted.append, train.odometer, desk, train.mode, train.national, train.position, brakes
    )
    for at_m in (0, *positions_m):
        train.put(at_m, kmh=(at_m > 0) - (at_m < 0))
        protection.supervise()
    return emitted


@pytest.mark.parametrize(
    ("mode", "controller", "way"),
    [
        (Mode.SB, Direction.FORWARD, 1),  # Standstill supervision, 026 §3.14.4
        (Mode.SH, Direction.FORWARD, -1),  # Roll away protection, 026 §3.14.2
        (Mode.FS, Direction.BACKWARD, -1),  # Reverse movement protection, 026 §3.14.3
    ],
)
def test_a_forbidden_movement_demands_the_brake_after_d_nvroll(mode, controller, way):
    assert effects(mode, controller, 4.9 * way) == []
    assert effects(mode, controller, 5.1 * way) == [ApplyBrake(BrakeCause.RUNAWAY)]


def test_the_distance_counts_from_the_furthest_point_reached():
    assert effects(Mode.FS, Direction.FORWARD, 100, 96) == []
    assert effects(Mode.FS, Direction.FORWARD, 100, 94) == [ApplyBrake(BrakeCause.RUNAWAY)]


def test_backing_in_post_trip_is_limited_to_d_nvpotrp():
    assert effects(Mode.PT, Direction.BACKWARD, -19) == []
    assert effects(Mode.PT, Direction.BACKWARD, -21) == [ApplyBrake(BrakeCause.PT_DISTANCE)]
