"""The named liberties. Each module here that has OFFERED adds them."""

from labcore.emulation.liberties import liberties_in

LIBERTIES = liberties_in(__name__, __path__)
