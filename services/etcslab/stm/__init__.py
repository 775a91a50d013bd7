"""The STM service: the reference STM of SUBSET-035, or the STM's end of the link for a case to play."""

from collections.abc import Sequence

from ertms.stm.connections import Party
from etcslab.stm.rack import Rack
from labcore.bus.stm_end import stm_end
from labcore.emulation.emulator import Fault, Role, Service
from labcore.emulation.liberties import Liberty
from labcore.emulation.scripted_link import ScriptedLink


def _faults() -> Sequence[Fault]:
    from etcslab.stm.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.stm.liberties import LIBERTIES

    return LIBERTIES


SERVICE = Service(
    "stm",
    {Role.REFERENCE: Rack, Role.SCRIPTED: lambda setup: ScriptedLink(Party.STM)},
    faults=_faults,
    liberties=_liberties,
    response_us=100_000,
    lower_layers=stm_end,
)
