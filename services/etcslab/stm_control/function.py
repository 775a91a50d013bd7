"""The shape of one part of the on-board's behaviour towards its STMs."""

from ertms.codec import Packet
from ertms.stm.states import StmState
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm, Timer
from labcore.events.display import DriverAction
from labcore.events.kernel import AirgapForNtc, KernelStatus
from labcore.events.ntc import NtcDisplay, NtcStatus

NOTHING_SHOWN = NtcDisplay()


class Function:
    """A function is told everything that happens while the on-board is powered, and picks what
    concerns it.
    """

    def __init__(self, onboard: Onboard) -> None:
        self.onboard = onboard

    def connected(self, link: Link) -> None:
        """Called when the version check has succeeded."""

    def disconnected(self, link: Link, final: bool) -> None:
        """Called when an established connection has been closed."""

    def reported(self, link: Link, state: int, first: bool) -> None:
        """A state report came on any connection, perhaps the first since that was established."""

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        """Called for any other packet that comes on the connection that it belongs on."""

    def state_changed(self, stm: Stm) -> None:
        """Called when an STM's state has changed, and at a restart from PO to PO."""

    def timed_out(self, stm: Stm, timer: Timer) -> None:
        """Called when a timer has run out, before the STM is ordered to FA."""

    def kernel_changed(self, before: KernelStatus) -> None:
        """Called when the kernel's status has changed. The new one is `onboard.kernel`."""

    def airgap(self, data: AirgapForNtc) -> None:
        """Called when the kernel has accepted data for a national system."""

    def driver(self, action: DriverAction, mine: bool) -> None:
        """`mine` is whether it is this function that has to answer."""

    def advance(self) -> None:
        """Does whatever has become due. Called after each input, and at the deadline."""

    @property
    def deadline_us(self) -> int | None:
        return None

    def status(self, others: NtcStatus) -> NtcStatus:
        """Adds its share to what the kernel is told."""
        return others

    def display(self) -> NtcDisplay:
        return NOTHING_SHOWN


def starts_afresh(stm: Stm) -> bool:
    """Whether the state that it has entered ends every dialogue with it."""
    return stm.state in (StmState.PO, StmState.FA)
