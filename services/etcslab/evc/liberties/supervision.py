"""What the kernel shows of its supervision, and which brake it uses."""

from collections.abc import Sequence
from dataclasses import replace

from ertms.modes import Mode
from etcslab.evc.outputs.brake_commands import BrakeCommands
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.brakes import BrakeCause
from labcore.emulation.liberties import Liberty
from labcore.events.train import TrainCommands

_ANY_BRAKE = {BrakeCause.RUNAWAY, BrakeCause.DATA_ENTRY}  # 026 §3.14.2 to §3.14.4, §3.18.3.3.1


class _EndAsTarget(SpeedProfile):
    def update(self) -> None:
        super().update()
        end_kmh = self.authority.target_kmh
        if self.target_kmh is None and end_kmh is not None and end_kmh < (self.permitted_kmh or 0):
            self.target_kmh = end_kmh


class _EmergencyBrakeProtects(BrakeCommands):
    def _causes(self) -> Sequence[BrakeCause]:
        return [cause for cause in super()._causes() if cause not in _ANY_BRAKE]

    def commands(self) -> TrainCommands:
        protects = not _ANY_BRAKE.isdisjoint(self.demands.causes) and self.mode.current is not Mode.IS
        return replace(super().commands(), emergency_brake=True) if protects else super().commands()


# fmt: off
OFFERED = [
    Liberty("end_of_authority_as_target", "026/3.13.8.2.1",
        "Shows the end of its authority as the target, where no lower speed comes first", [_EndAsTarget]),
    Liberty("protects_by_emergency_brake", "026/3.14.1.1",
        "Uses the emergency brake against a runaway, and against movement during data entry",
        [_EmergencyBrakeProtects]),
]
# fmt: on
