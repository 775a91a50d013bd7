"""The speed at which a train can still stop within a permitted braking distance (026 §3.11.11)."""

from ertms.braking.accuracy import F41
from ertms.braking.ceiling import Limit, ceiling_speed
from ertms.braking.curve import Curve
from ertms.braking.decelerations import Decelerations
from ertms.braking.steps import KMH

_T41 = 1  # 041 §5.2.1.1
_HIGHEST = 600 * KMH
_HALVINGS = 24


def permitted_distance_speed(decelerations: Decelerations, distance_m: float, *, by_service: bool) -> float:
    """V_PBD before it is rounded down (026 §3.11.11.6 to §3.11.11.9).

    The track of `decelerations` has only the gradient that came with the distance.
    """
    train, national = decelerations.train, decelerations.national
    ebd = Curve(decelerations.safe(), distance_m, 0, 0)
    sbd = Curve(decelerations.expected(), distance_m, 0, 0) if by_service else None
    # T_traction + T_berem, and T_bs1 or T_bs2, with no traction cut-off and no feedback (026 §3.11.11.4)
    t_bec = max(train.t_traction_cut_off, decelerations.t_be(0))
    t_bs = (
        decelerations.t_bs(0) if by_service and train.service_brake_command and national.q_nvsbtsmperm else 0
    )

    def stops(v_pbd: float) -> bool:
        speed = ceiling_speed(Limit.SBI if by_service else Limit.EBI, v_pbd)
        v_delta0 = 0 if national.q_nvinhsmicperm else max(amount + share * speed for amount, share in F41)
        built_up_m = train.antenna_to_front_m + (speed + v_delta0) * (_T41 + t_bec) + speed * t_bs
        if built_up_m > ebd.location(speed + v_delta0):
            return False
        return sbd is None or train.antenna_to_front_m + speed * (_T41 + t_bs) <= sbd.location(speed)

    if stops(_HIGHEST):
        return _HIGHEST
    low, high = 0.0, _HIGHEST
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if stops(middle) else (low, middle)
    return low
