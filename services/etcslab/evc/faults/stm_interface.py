"""Faults in level transitions, and in the kernel's share of the STM interface."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ertms.codec import Values
from ertms.modes import Level, Mode
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.airgap_for_stms import AirgapForStms
from etcslab.evc.outputs.brake_commands import BrakeCommands
from etcslab.evc.procedures.override import Override
from etcslab.evc.stored.big_metal_masses import BigMetalMasses
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.supervision.stm_speeds import StmSpeeds
from etcslab.evc.values.locations import Restriction
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import StmStatusTaken
from labcore.emulation.emulator import FaultRow
from labcore.events.display import Acknowledgement
from labcore.events.ntc import NtcStatus


class NoLevelBrake(BrakeCommands):
    def _acknowledgement_is_overdue(self) -> bool:
        return any(kind is not Acknowledgement.LEVEL for kind in self.acknowledgements.overdue())


class FirstLevel(StoredLevel):
    def _is_available(self, element: Values) -> bool:
        return True


class NoMaxSpeed(StmSpeeds):
    def max_speed(self) -> list[Restriction]:
        return []


class NoSystemSpeed(StmSpeeds):
    def system_speed(self) -> list[Restriction]:
        return []


class KeepsStmSpeeds(StmSpeeds):
    _max: Sequence[Restriction] = ()
    _system: Sequence[Restriction] = ()

    def _replaced(self) -> bool:
        announcement = self.level.announcement
        return bool(announcement and announcement.order.level is not Level.NTC)

    def max_speed(self) -> list[Restriction]:
        if self._replaced():
            return list(self._max)
        announcement, speed_kmh = self.level.announcement, self.stm.status.max_speed_kmh
        self._max = []
        if announcement and speed_kmh is not None:
            self._max = [Restriction(announcement.border_mm, math.inf, speed_kmh)]
        return super().max_speed()

    def system_speed(self) -> list[Restriction]:
        self._system = self._system if self._replaced() else super().system_speed()
        return list(self._system)


class KeepsMaxSpeedInAnotherLevel(StmSpeeds):
    _ceiling: Restriction | None = None

    def max_speed(self) -> list[Restriction]:
        restrictions = super().max_speed()
        if self.mode.current is Mode.SN:
            self._ceiling = restrictions[0] if restrictions else self._ceiling
        elif self._ceiling:
            return [self._ceiling._replace(start_mm=-math.inf)]
        return restrictions


class SystemSpeedInFsAlone(StmSpeeds):
    def system_speed(self) -> list[Restriction]:
        return super().system_speed() if self.mode.current is Mode.FS else []


class AnnouncementEndsMaxSpeed(StmSpeeds):
    def max_speed(self) -> list[Restriction]:
        return [] if self.mode.current is Mode.SN and self.level.announcement else super().max_speed()


class ForwardsNothing(AirgapForStms):
    def forward(self, data: TracksideItem) -> None:
        return


class ForwardsInfill(AirgapForStms):
    def forward(self, data: TracksideItem) -> None:
        super().forward(replace(data, infill=None))


class ShowsStmOverride(Override):
    def follow_stm(self, taken: StmStatusTaken) -> None:
        super().follow_stm(taken)
        self._shown = True


def deaf_to(**unchanging: Any) -> type[StmStatus]:
    class Deaf(StmStatus):
        def take(self, status: NtcStatus) -> None:
            super().take(replace(status, **unchanging))

    return Deaf


class NoMasses(BigMetalMasses):
    def take(self, packet: TracksideItem) -> None:
        return


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("no_level_acknowledgement_brake", "026/5.10.4.2", "Does not brake when a level is not acknowledged",
        with_parts(NoLevelBrake)),
    ("ignores_level_availability", "026/5.10.2.4", "Takes the first level of the table, available or not",
        with_parts(FirstLevel)),
    ("ignores_stm_max_speed", "035/10.12.1.1", "Does not supervise the STM max speed",
        with_parts(NoMaxSpeed)),
    ("ignores_stm_system_speed", "035/10.12.1.4", "Does not supervise the STM system speed",
        with_parts(NoSystemSpeed)),
    ("ignores_stm_override", "035/10.10.2.1", "Does not activate its override when the STM does",
        with_parts(deaf_to(override_activations=0))),
    ("shows_stm_override", "026/5.8.3.7.1", "Shows an override that an STM activated",
        with_parts(ShowsStmOverride)),
    ("keeps_stm_speeds", "035/10.12.1.6", "Keeps the STM's speeds when its announcement is replaced",
        with_parts(KeepsStmSpeeds)),
    ("ignores_national_trip", "026/4.6.3", "Does not trip for a National Trip Procedure",
        with_parts(deaf_to(national_trip=False))),
    ("drops_ntc_data", "035/10.11.1.1", "Does not forward packet 44 to the STM",
        with_parts(ForwardsNothing)),
    ("ignores_big_metal_mass", "026/3.12.1", "Does not store big metal masses", with_parts(NoMasses)),
    ("forwards_infill", "035/10.11.1.1", "Forwards a packet 44 that is infill", with_parts(ForwardsInfill)),
    ("system_speed_in_fs_alone", "035/10.12.1.4", "Supervises the STM system speed only in FS",
        with_parts(SystemSpeedInFsAlone)),
    ("keeps_max_speed_in_another_level", "035/10.12.2.3", "Keeps the STM max speed after leaving its level",
        with_parts(KeepsMaxSpeedInAnotherLevel)),
    ("announcement_ends_stm_max_speed", "035/10.12.2.1",
        "Drops the STM max speed past the border when the next level is announced",
        with_parts(AnnouncementEndsMaxSpeed)),
]
# fmt: on
