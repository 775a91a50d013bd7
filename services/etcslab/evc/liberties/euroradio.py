"""Liberties of the radio's safety layer."""

from labcore.radio.liberties import INITIATOR

OFFERED = INITIATOR
