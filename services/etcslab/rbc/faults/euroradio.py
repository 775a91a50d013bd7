"""Faults of the safety layer."""

from etcslab.rbc.centre import RadioBlockCentre
from labcore.radio.faults import RESPONDER, fault_rows

FAULT_ROWS = fault_rows(RESPONDER, lambda setup: RadioBlockCentre())
