"""The ETCS kernel of the reference on-board, after SUBSET-026 v3.6.0."""

from collections.abc import Sequence

from etcslab.evc.kernel import Kernel
from labcore.emulation.emulator import Fault, Role, Service
from labcore.emulation.liberties import Liberty
from labcore.events.trackside import RadioEnd
from labcore.radio.scripted_peer import ScriptedPeer
from labcore.radio.user_end import onboard_layers


def _faults() -> Sequence[Fault]:
    from etcslab.evc.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.evc.liberties import LIBERTIES

    return LIBERTIES


SERVICE = Service(
    "evc",
    {Role.REFERENCE: Kernel, Role.SCRIPTED: lambda setup: ScriptedPeer(setup, RadioEnd.TRAIN)},
    faults=_faults,
    liberties=_liberties,
    response_us=50_000,
    lower_layers=onboard_layers,
    is_bare=lambda setup: setup.bare_radio or setup.role is Role.SCRIPTED,
)
