"""Where an on-board's functions are, and at which safety levels."""

from labcore.emulation.liberties import Liberty

_ADDRESSES = {"odometer": 1, "tiu": 3, "biu": 19, "jd": 0, "dmi1": 4, "dmi2": 5, "dmi3": 4, "dmi4": 5}
_LEVELS = {"tiu": 2, "biu": 2, "jd": 0, "dmi1": 0, "dmi2": 2}

OFFERED = [
    Liberty(
        "separate_addresses",
        "035/6.3.1.2",
        "Has each function at another address than STM Control",
        options={"function_addresses": _ADDRESSES},
    ),
    Liberty(
        "lower_safety_levels",
        "035/6.2.1.3",
        "Has its functions, but for STM Control, at SL 2 and SL 0",
        options={"function_levels": _LEVELS},
    ),
]
