"""What the kernel shows of its supervision, and which brake it uses."""

from dataclasses import replace

from ertms.modes import Mode
from etcslab.evc.brakes import Brakes, Cause
from etcslab.evc.supervision import Supervision
from labcore.emulation.liberties import Liberty
from labcore.events.train import TrainCommands

_ANY_BRAKE = {Cause.RUNAWAY, Cause.DATA_ENTRY}  # 026 §3.14.2 to §3.14.4, §3.18.3.3.1


class _EndAsTarget(Supervision):
    def update(self) -> None:
        super().update()
        end_kmh = self.kernel.authority.target_kmh
        if self.target_kmh is None and end_kmh is not None and end_kmh < (self.permitted_kmh or 0):
            self.target_kmh = end_kmh


class _EmergencyBrakeProtects(Brakes):
    def commands(self) -> TrainCommands:
        causes = self.causes
        self.causes = [cause for cause in causes if cause not in _ANY_BRAKE]
        commands, protects = super().commands(), self.causes != causes
        self.causes = causes
        return (
            replace(commands, emergency_brake=True)
            if protects and self.kernel.mode is not Mode.IS
            else commands
        )


# fmt: off
OFFERED = [
    Liberty("end_of_authority_as_target", "026/3.13.8.2.1",
        "Shows the end of its authority as the target, where no lower speed comes first", [_EndAsTarget]),
    Liberty("protects_by_emergency_brake", "026/3.14.1.1",
        "Uses the emergency brake against a runaway, and against movement during data entry",
        [_EmergencyBrakeProtects]),
]
# fmt: on
