"""Liberties of the radio's safety layer."""

from labcore.radio.liberties import OF_BOTH

OFFERED = OF_BOTH
