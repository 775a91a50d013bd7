"""The perturbation location, before which a new movement authority is asked for (026 §3.13.11)."""

import math

from ertms.braking.ceiling import Limit
from ertms.braking.limits import Limits
from ertms.braking.steps import Steps


def perturbation_location(limits: Limits, mrsp: Steps[float]) -> float:
    """Where a train that runs at the MRSP first passes the indication limit. Give limits without feedback."""
    starts, ends = (-math.inf, *mrsp.bounds), (*mrsp.bounds, math.inf)
    indications = (limits.location(Limit.I, speed) for speed in mrsp.values)  # 026 §3.13.11.3, §3.13.11.4
    return next(
        max(indication, start)  # 026 §3.13.11.5, §3.13.11.6
        for start, end, indication in zip(starts, ends, indications, strict=True)
        if indication <= end
    )
