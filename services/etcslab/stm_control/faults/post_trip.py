"""Faults in what PT accepts of an STM's speeds."""

from etcslab.stm_control.faults.builders import with_part
from etcslab.stm_control.supervision import TransitionSpeeds
from labcore.emulation.emulator import FaultRow


class AlwaysAccepts(TransitionSpeeds):
    def _accepts_in_post_trip(self) -> bool:
        return True


class NeverAccepts(TransitionSpeeds):
    def _accepts_in_post_trip(self) -> bool:
        return False


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("accepts_speeds_in_post_trip", "026/4.8.4", "Takes an STM's speeds in PT before the RBC's recognition",
        with_part(AlwaysAccepts)),
    ("rejects_speeds_in_post_trip", "026/4.8.4", "Rejects an STM's speeds in PT after the RBC's recognition",
        with_part(NeverAccepts)),
]
# fmt: on
