"""Faults in the geographical position."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.geographical_position import (
    NO_MORE_POSITIONS,
    Announced,
    GeographicalPosition,
    Reference,
)
from labcore.emulation.emulator import FaultRow


class CountsUp(GeographicalPosition):
    def _located(self, announced: Announced, group_mm: float, nominal: int) -> Reference:
        return super()._located(announced, group_mm, nominal)._replace(upwards=self._facing)


class IgnoresOffset(GeographicalPosition):
    def _located(self, announced: Announced, group_mm: float, nominal: int) -> Reference:
        return super()._located(announced._replace(offset_mm=0), group_mm, nominal)


class ShownUnasked(GeographicalPosition):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.requested = True


class NeverEnds(GeographicalPosition):
    def _apply(self, reference: Reference) -> None:
        if reference.position_m != NO_MORE_POSITIONS:
            super()._apply(reference)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("position_always_counts_up", "026/3.6.6.10", "Counts the track kilometres up, whatever it is told",
        with_parts(CountsUp)),
    ("position_ignores_offset", "026/3.6.6.4.2", "Counts the track kilometres from the balise group itself",
        with_parts(IgnoresOffset)),
    ("position_shown_unasked", "026/3.6.6.1", "Shows the geographical position before the driver asks",
        with_parts(ShownUnasked)),
    ("position_never_ends", "026/3.6.6.9", "Goes on with the geographical position when told to stop",
        with_parts(NeverEnds)),
]
# fmt: on
