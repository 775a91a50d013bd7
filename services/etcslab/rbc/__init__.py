"""Radio block centres and radio infill units, on the Euroradio layers of SUBSET-037."""

from collections.abc import Sequence

from etcslab.rbc.centre import RadioBlockCentre
from labcore.emulation.emulator import Fault, Role, Service
from labcore.emulation.liberties import Liberty
from labcore.events.trackside import RadioEnd
from labcore.radio.scripted_peer import ScriptedPeer
from labcore.radio.user_end import trackside_layers


def _faults() -> Sequence[Fault]:
    from etcslab.rbc.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.rbc.liberties import LIBERTIES

    return LIBERTIES


SERVICE = Service(
    "rbc",
    {
        Role.REFERENCE: lambda setup: RadioBlockCentre(),
        Role.SCRIPTED: lambda setup: ScriptedPeer(setup, RadioEnd.RBC),
    },
    faults=_faults,
    liberties=_liberties,
    lower_layers=trackside_layers,
    is_bare=lambda setup: setup.bare_radio or setup.role is Role.SCRIPTED,
)
