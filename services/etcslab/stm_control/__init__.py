"""The on-board's side of SUBSET-035: the reference, or the on-board's end of the link for a case to play."""

from collections.abc import Sequence

from etcslab.stm_control.controller import reference
from etcslab.stm_control.odometer import WithOdometer
from etcslab.stm_control.shared_address import SharedAddressLink
from labcore.bus.onboard_end import onboard_end
from labcore.emulation.emulator import Emulator, Fault, Role, Service, Setup
from labcore.emulation.liberties import Liberty


def _scripted(setup: Setup) -> Emulator:
    # The scripted on-board plays against an STM, and so has that STM's baseline.
    link = SharedAddressLink(setup.stm.baseline)
    return WithOdometer(link) if setup.stm.baseline == 3 else link


def _faults() -> Sequence[Fault]:
    from etcslab.stm_control.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.stm_control.liberties import LIBERTIES

    return LIBERTIES


SERVICE = Service(
    "stm_control",
    {Role.REFERENCE: reference, Role.SCRIPTED: _scripted},
    faults=_faults,
    liberties=_liberties,
    response_us=50_000,
    lower_layers=onboard_end,
)
