"""Where the speed of an unprotected level crossing replaces the stop before it (026 §3.13.9.3.5.11)."""

from ertms.braking.accuracy import Measurement
from ertms.braking.ceiling import Limit
from ertms.braking.limits import Limits


def substitution_location(
    eoa: Limits, svl: Limits, v_lx: float, measured: Measurement, ahead_m: float
) -> tuple[float, bool]:
    """The location, and whether it holds for the max safe front end (026 §3.13.9.3.5.12, §5.16.3.2).

    Both targets lie at the start of the crossing. The max safe front end is `ahead_m` beyond the estimated.
    """
    by_svl = svl.location(Limit.SBI, v_lx, measured) - ahead_m < eoa.location(Limit.SBI, v_lx)
    return (svl if by_svl else eoa).location(Limit.P, v_lx, measured), by_svl
