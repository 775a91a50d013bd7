"""The ETCS kernel of the reference on-board, after SUBSET-026 v3.6.0."""

from collections.abc import Sequence

from etcslab.evc.kernel import Kernel
from labcore.emulation.emulator import Fault, Role, Service
from labcore.emulation.liberties import Liberty
from labcore.radio.onboard_end import OnboardEnd


def _faults() -> Sequence[Fault]:
    from etcslab.evc.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.evc.liberties import LIBERTIES

    return LIBERTIES


SERVICE = Service(
    "evc",
    {Role.REFERENCE: Kernel},
    faults=_faults,
    liberties=_liberties,
    response_us=50_000,
    lower_layers=OnboardEnd,
    is_bare=lambda setup: setup.bare_radio,
)
