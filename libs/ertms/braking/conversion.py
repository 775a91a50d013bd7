"""The conversion model: braking models from a brake percentage and position (026 §3.13.3)."""

from __future__ import annotations

import math

from ertms.braking.steps import KMH, Steps
from ertms.braking.train import BrakePosition

# 026 §3.13.3.2.1
MAX_SPEED_M_S = 200 * KMH
BRAKE_PERCENTAGES = (30, 250)
MAX_LENGTH_M = {BrakePosition.PASSENGER_P: 900, BrakePosition.FREIGHT_P: 1500, BrakePosition.FREIGHT_G: 1500}

# 026 §A.3.7.5, §A.3.7.6: up to a speed in km/h, a3, a2, a1 and a0
_POLYNOMIALS = (
    (100, -6.30e-07, 6.10e-05, 4.72e-03, 0.0663),
    (120, 2.73e-07, -4.54e-06, 5.14e-03, 0.1300),
    (150, 5.58e-08, -6.76e-06, 5.81e-03, 0.0479),
    (180, 3.00e-08, -3.85e-06, 5.52e-03, 0.0480),
    (math.inf, 3.23e-09, 1.66e-06, 5.06e-03, 0.0559),
)
# The least length that counts, and a, b and c for a train up to 900 m and for a longer one
_Times = dict[BrakePosition, tuple[float, tuple[float, float, float], tuple[float, float, float]]]
_EMERGENCY: _Times = {
    BrakePosition.PASSENGER_P: (400, (2.30, 0.00, 0.17), (2.30, 0.00, 0.17)),  # 026 §A.3.8.1
    BrakePosition.FREIGHT_P: (400, (2.30, 0.00, 0.17), (-0.40, 1.60, 0.03)),  # 026 §A.3.8.2
    BrakePosition.FREIGHT_G: (0, (12.00, 0.00, 0.05), (-0.40, 1.60, 0.03)),  # 026 §A.3.8.3
}
_SERVICE: _Times = {
    BrakePosition.PASSENGER_P: (0, (3.00, 1.50, 0.10), (3.00, 1.50, 0.10)),  # 026 §A.3.9.1
    BrakePosition.FREIGHT_P: (0, (3.00, 2.77, 0.00), (10.50, 0.32, 0.18)),  # 026 §A.3.9.2
    BrakePosition.FREIGHT_G: (400, (3.00, 2.77, 0.00), (10.50, 0.32, 0.18)),  # 026 §A.3.9.3
}


def a_brake_emergency(percentage: float) -> Steps[float]:
    lower_kmh = 16.85 * percentage**0.428  # 026 §A.3.7.3
    rows = [(0.0, 0.0075 * percentage + 0.076)]  # 026 §A.3.7.4
    for upper_kmh, a3, a2, a1, a0 in _POLYNOMIALS:
        if lower_kmh < upper_kmh:
            rows.append((lower_kmh * KMH, a3 * percentage**3 + a2 * percentage**2 + a1 * percentage + a0))
            lower_kmh = upper_kmh
    return Steps.of(rows)


def a_brake_service(percentage: float) -> Steps[float]:
    """026 §A.3.7.1."""
    return a_brake_emergency(min(percentage, 135))


def _basic_time(times: _Times, position: BrakePosition, length_m: float) -> float:
    least_m, short, long = times[position]
    a, b, c = short if length_m <= 900 else long
    hundreds = max(least_m, length_m) / 100
    return a + b * hundreds + c * hundreds**2


def t_brake_basic_eb(position: BrakePosition, length_m: float) -> float:
    return _basic_time(_EMERGENCY, position, length_m)


def t_brake_basic_sb(position: BrakePosition, length_m: float) -> float:
    return _basic_time(_SERVICE, position, length_m)


def kto(position: BrakePosition, target_speed_m_s: float) -> float:
    """The factor of both basic times (026 §A.3.8.4, §A.3.8.5, §A.3.9.4)."""
    if target_speed_m_s == 0:
        return 1
    return 1.16 if position is BrakePosition.FREIGHT_G else 1.20
