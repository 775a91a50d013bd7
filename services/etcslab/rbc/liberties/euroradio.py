"""Liberties of the safety layer."""

from labcore.radio.liberties import RESPONDER

OFFERED = RESPONDER
