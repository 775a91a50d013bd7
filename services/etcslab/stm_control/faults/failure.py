"""Faults in the brake for an STM that has failed or is lost."""

from __future__ import annotations

from dataclasses import replace

from etcslab.stm_control.emergency_brake import Unavailability
from etcslab.stm_control.faults.builders import with_part
from etcslab.stm_control.peer import Stm
from labcore.emulation.emulator import FaultRow
from labcore.events.ntc import NtcStatus


class BrakesForAnyFailure(Unavailability):
    def status(self, others: NtcStatus) -> NtcStatus:
        if any(stm.failed for stm in self.onboard.stms.values()):
            return replace(others, commands=replace(others.commands, emergency_brake=True))
        return super().status(others)


def releasing(*, at_connection: bool) -> type[Unavailability]:
    """A part that releases the brake at a connection in any state, or else at standstill."""

    class Hasty(Unavailability):
        def released(self, stm: Stm) -> bool:
            return super().released(stm) or (stm.connected if at_connection else self.onboard.standstill)

        def advance(self) -> None:
            super().advance()
            if self._braking_for is not None and self.released(self.onboard.stm(self._braking_for)):
                self._braking_for = None

    return Hasty


FAULT_ROWS: list[FaultRow] = [
    (
        "brakes_for_any_failure",
        "035/10.3.3.4",
        "Brakes for the failure of an STM that is not active",
        with_part(BrakesForAnyFailure),
    ),
    (
        "releases_brake_at_standstill",
        "035/10.3.3.6",
        "Holds the brake for a lost STM only while moving",
        with_part(releasing(at_connection=False)),
    ),
    (
        "releases_brake_at_connection",
        "035/10.3.3.6a",
        "Releases the brake for a connected STM in any state",
        with_part(releasing(at_connection=True)),
    ),
]
