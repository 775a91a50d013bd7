"""What an STM asks of the kernel's supervision: override (035 §10.10) and transition speeds (§10.12)."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.modes import Level, Mode
from ertms.stm.states import StmState
from ertms.values import with_fields
from etcslab.stm_control.etcs_data import SPEED_STEP_KMH
from etcslab.stm_control.function import Function
from etcslab.stm_control.links import Link
from etcslab.stm_control.peer import Stm
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcStatus

ACCEPTING_MODES = (
    Mode.SB,
    Mode.FS,
    Mode.LS,
    Mode.SR,
    Mode.OS,
    Mode.UN,
    Mode.TR,
    Mode.PT,
    Mode.SN,
)  # 026 §4.8.4
DELETING_MODES = (Mode.SB, Mode.PS, Mode.SH, Mode.SR, Mode.SL, Mode.NL, Mode.RV)  # 026 §4.10
HIGHEST_SPEED, NO_SPEED = 120, 127  # 058 §8.1.116, §8.1.117
DISTANCE_STEP_M = 10


class Override(Function):
    _activations = 0

    def may_activate(self, stm: Stm) -> bool:
        """§10.10.2.1."""
        return stm.active and self.onboard.kernel.level is Level.NTC

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 6 and self.may_activate(stm):
            self._activations += 1

    def status(self, others: NtcStatus) -> NtcStatus:
        return with_fields(others, override_activations=self._activations)


def _speed_kmh(value: int, before_kmh: int | None) -> int | None:
    """The speed that a packet gives. A spare value changes nothing."""
    if value == NO_SPEED:
        return None
    return value * SPEED_STEP_KMH if value <= HIGHEST_SPEED else before_kmh


class TransitionSpeeds(Function):
    owner: int | None = None
    """The STM whose speeds these are."""
    max_speed_kmh: int | None = None
    system_speed_kmh: int | None = None
    system_distance_m = 0

    def _accepts_in_post_trip(self) -> bool:
        """026 §4.8.4 exception 1."""
        return self.onboard.kernel.trip_exit_recognised

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        """Takes an STM's speeds, where 026 §4.8.3.2 and §4.8.4 accept them."""
        onboard, kernel = self.onboard, self.onboard.kernel
        if (
            packet.number not in (16, 17)
            or stm.state is not StmState.HS
            or kernel.mode not in ACCEPTING_MODES
        ):
            return
        if kernel.mode is Mode.PT and not self._accepts_in_post_trip():
            return
        if onboard.announced_stm != stm.nid_stm or onboard.level_stm == stm.nid_stm:
            return
        if self.owner != stm.nid_stm:
            self.delete()
            self.owner = stm.nid_stm
        if packet.number == 16:  # §10.12.1.1, §10.12.1.2
            self.max_speed_kmh = _speed_kmh(packet["V_STMMAX"], self.max_speed_kmh)
        elif kernel.level is not Level.NTC:  # §10.12.1.4, §10.12.1.5
            self.system_speed_kmh = _speed_kmh(packet["V_STMSYS"], self.system_speed_kmh)
            self.system_distance_m = packet["D_STMSYS"] * DISTANCE_STEP_M

    def delete(self) -> None:
        self.owner = self.max_speed_kmh = self.system_speed_kmh = None

    def kernel_changed(self, before: KernelStatus) -> None:
        mode = self.onboard.kernel.mode
        if mode is not before.mode and mode in DELETING_MODES:
            self.delete()

    def ends_past_border(self, stm: Stm) -> bool:
        """§10.12.2.1, §10.12.2.2."""
        return stm.state in (StmState.DA, StmState.FA)

    def advance(self) -> None:
        onboard = self.onboard
        if self.owner is None:
            return
        if self.owner == onboard.level_stm:
            self.system_speed_kmh = None  # It ends at the border, §10.12.1.4.
            if self.ends_past_border(onboard.stm(self.owner)):
                self.delete()
        elif self.owner != onboard.announced_stm:  # §10.12.1.6, §10.12.2.3
            self.delete()

    def bars_the_border(self) -> bool:
        """§10.12.1.3."""
        onboard, nid_stm = self.onboard, self.onboard.announced_stm
        if nid_stm is None:
            return False
        stm = onboard.stm(nid_stm)
        return (stm.connected or onboard.installed(nid_stm)) and not stm.available

    def status(self, others: NtcStatus) -> NtcStatus:
        return with_fields(
            others,
            max_speed_kmh=0 if self.bars_the_border() else self.max_speed_kmh,
            system_speed_kmh=self.system_speed_kmh,
            system_distance_m=0 if self.system_speed_kmh is None else self.system_distance_m,
            border_ahead=self.owner is not None and self.owner != self.onboard.level_stm,
        )
