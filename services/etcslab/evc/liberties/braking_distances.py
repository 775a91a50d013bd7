"""How exactly the speed for a permitted braking distance is found."""

from etcslab.evc.stored.braking_distances import BrakingDistances
from labcore.emulation.liberties import Liberty


class _Low(BrakingDistances):
    error_kmh = -0.7


class _High(BrakingDistances):
    error_kmh = 0.7


# fmt: off
OFFERED = [
    Liberty("pbd_speed_low", "026/3.11.11.10", "Finds a PBD speed 0.7 km/h too low, before it rounds down",
        [_Low], groups=["PBD error"]),
    Liberty("pbd_speed_high", "026/3.11.11.10", "Finds a PBD speed 0.7 km/h too high, before it rounds down",
        [_High], groups=["PBD error"]),
]
# fmt: on
