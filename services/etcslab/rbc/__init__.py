"""A radio block centre of system version 2, on the Euroradio layers of SUBSET-037."""

from etcslab.rbc.centre import RadioBlockCentre
from labcore.emulation.emulator import Role, Service
from labcore.radio.trackside_end import TracksideEnd

SERVICE = Service(
    "rbc",
    {Role.REFERENCE: lambda setup: RadioBlockCentre()},
    lower_layers=TracksideEnd,
    is_bare=lambda setup: setup.bare_radio,
)
