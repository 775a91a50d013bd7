"""A radio block centre of system version 2, at the safe-service primitives of SUBSET-037."""

from etcslab.rbc.centre import RadioBlockCentre
from labcore.emulation.emulator import Role, Service

SERVICE = Service("rbc", {Role.REFERENCE: lambda setup: RadioBlockCentre()})
