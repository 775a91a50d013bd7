"""The perturbation location, before which a new movement authority is asked for (026 §3.13.11)."""

import math

from ertms.braking.ceiling import Limit, ceiling_speed
from ertms.braking.limits import Limits
from ertms.braking.steps import Steps


def perturbation_location(limits: Limits, mrsp: Steps[float]) -> float:
    """Where a train that runs at the MRSP first passes the indication limit."""
    plain = limits.ignoring_feedback()
    starts, ends = (-math.inf, *mrsp.bounds), (*mrsp.bounds, math.inf)
    indications = (plain.location(Limit.I, speed) for speed in mrsp.values)  # 026 §3.13.11.3, §3.13.11.4
    return next(
        max(indication, start)  # 026 §3.13.11.5, §3.13.11.6
        for start, end, indication in zip(starts, ends, indications, strict=True)
        if indication <= end
    )


def ma_request_location(perturbation_m: float, v_mrsp: float, t_mar: float) -> float:
    """026 §3.13.11.8. V_MRSP is that of the train's present position (§3.13.10.2.8)."""
    return perturbation_m - ceiling_speed(Limit.W, v_mrsp) * t_mar
