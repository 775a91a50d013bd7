"""The functions that an on-board need not offer."""

from labcore.emulation.liberties import Liberty

OFFERED = [
    Liberty(
        "no_juridical_function",
        "035/10.1.1.4.1",
        "Offers STMs no Juridical Data Function",
        options={"juridical_data": False},
    ),
]
