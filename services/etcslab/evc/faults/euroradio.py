"""Faults of the radio's safety layer."""

from etcslab.evc.kernel import Kernel
from labcore.radio.faults import INITIATOR, fault_rows

FAULT_ROWS = fault_rows(INITIATOR, Kernel)
