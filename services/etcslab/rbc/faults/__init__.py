"""The named faults. Each module here that has FAULT_ROWS adds them."""

from labcore.emulation.emulator import faults_in

FAULTS = faults_in(__name__, __path__)
