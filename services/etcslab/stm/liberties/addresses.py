"""Where an STM is on the bus."""

from labcore.emulation.liberties import Liberty

OFFERED = [
    Liberty(
        "configured_address",
        "035/6.4.1.2",
        "Is at address 63, and not at its default one",
        options={"address": 63},
        groups=["address"],
    ),
    Liberty(
        "shared_address",
        "035/6.4.1.4",
        "Shares address 100 with STM 30, whose own it is",
        options={"address": 100, "shares_address_with": (30,)},
        groups=["address"],
    ),
]
