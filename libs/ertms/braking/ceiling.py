"""The supervision limits, and their speeds under a ceiling (026 §3.13.9.2)."""

from enum import Enum

from ertms.braking.steps import KMH


class Limit(Enum):
    """026 §3.13.9.1.1. SBI is SBI1 for an EOA, and SBI2 for every other target."""

    EBI = "EBI"
    SBI = "SBI"
    W = "W"
    P = "P"
    I = "I"  # noqa: E741


# 026 §A.3.1, in km/h: dV_min, dV_max, V_min and V_max
_MARGINS = {
    Limit.EBI: (7.5, 15, 110, 210),
    Limit.SBI: (5.5, 10, 110, 210),
    Limit.W: (4, 5, 110, 140),
}


def ceiling_speed(limit: Limit, permitted_m_s: float) -> float:
    """026 §3.13.9.2.3 to §3.13.9.2.7. P and I have no margin."""
    if limit not in _MARGINS:
        return permitted_m_s
    least, most, least_up_to, most_from = _MARGINS[limit]
    share = (permitted_m_s / KMH - least_up_to) / (most_from - least_up_to)
    return permitted_m_s + (least + (most - least) * min(max(share, 0), 1)) * KMH
