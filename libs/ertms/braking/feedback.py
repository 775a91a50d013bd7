"""Service brake feedback (026 §A.3.10). Pressures are in kPa."""

from __future__ import annotations

from typing import NamedTuple

T_BS2_LOCKED = 2


class Feedback(NamedTuple):
    """The state of the feedback.

    It starts afresh when target or release speed monitoring follows ceiling speed monitoring.
    """

    active: bool = False
    locked: bool = False
    share: float = 1
    """What is left of T_bs."""

    def after(self, pressure: float, reference: float) -> Feedback:
        """026 §A.3.10.4, for the pressure of the main brake pipe."""
        drop = reference - pressure
        if self.locked or drop >= 60:
            return Feedback(active=True, locked=True, share=0)
        if self.active or drop >= 30:
            return Feedback(active=True, share=min(1 - drop / 150, 1))
        return self


NOT_BRAKING = Feedback()


def fictive_pipe_pressure(cylinder_pressure: float, k1: float) -> float:
    """026 §A.3.10.3."""
    return 500 - cylinder_pressure / k1


def adapted_reference(reference: float, pressure: float) -> float:
    """The reference pressure one second later (026 §A.3.10.4)."""
    pressure = min(pressure, 550)
    if pressure > reference:
        return reference + 1.5
    return reference - 0.5 if reference - 30 < pressure < reference else reference
