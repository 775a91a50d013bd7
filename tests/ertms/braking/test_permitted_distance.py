"""The distances are worked from the formulas of 026 §3.11.11.6 to §3.11.11.9."""

from dataclasses import replace

import pytest

from ertms.braking import KMH, Decelerations, NationalValues, Track, permitted_distance_speed
from labcore.labfile.bundled_trains import BUNDLED_TRAINS

# A_safe is 0.9 m/s² and A_expected 0.8 m/s². T_be is 2 s and T_bs 3 s.
TRAIN = replace(
    BUNDLED_TRAINS["gamma"], t_traction_cut_off=1, service_brake_command=True, antenna_to_front_m=10
)


@pytest.mark.parametrize(
    ("distance_m", "by_service", "exact", "speed_kmh"),
    [
        (10 + 18 * 3 + 18**2 / 1.8, False, True, 64.8 - 7.5),
        (10 + 6 * 3 + 6**2 / 1.8, False, False, 21.6 - 2 - 7.5),
        (10 + 18 * 6 + 18**2 / 1.8, True, True, 64.8 - 5.5),  # The EBD decides.
        (10 + 30 * 4 + 30**2 / 1.6, True, True, 108 - 5.5),  # The SBD decides.
        (12, False, True, 0),
        (100_000, False, True, 600),
    ],
)
def test_the_speed_just_stops_the_train(distance_m, by_service, exact, speed_kmh):
    decelerations = Decelerations(TRAIN, NationalValues(q_nvinhsmicperm=exact), Track())
    found = permitted_distance_speed(decelerations, distance_m, by_service=by_service)
    assert found / KMH == pytest.approx(speed_kmh, abs=0.001)
