"""Faults in the kernel's share of the data and the speeds of STMs."""

from __future__ import annotations

import math
from dataclasses import replace

from ertms.modes import Mode
from etcslab.evc.faults.general import fitted_with
from etcslab.evc.information import Information
from etcslab.evc.ntc import Ntc
from etcslab.evc.restrictions import Restriction
from labcore.emulation.emulator import FaultRow


class KeepsMaxSpeedInAnotherLevel(Ntc):
    _ceiling: Restriction | None = None

    def max_speed(self) -> list[Restriction]:
        restrictions = super().max_speed()
        if self.kernel.mode is Mode.SN:
            self._ceiling = restrictions[0] if restrictions else self._ceiling
        elif self._ceiling:
            return [self._ceiling._replace(start_mm=-math.inf)]
        return restrictions


class SystemSpeedInFsAlone(Ntc):
    def system_speed(self) -> list[Restriction]:
        return super().system_speed() if self.kernel.mode is Mode.FS else []


class ForwardsInfill(Ntc):
    def forward(self, data: Information) -> None:
        super().forward(replace(data, infill=None))


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("forwards_infill", "035/10.11.1.1", "Forwards a packet 44 that is infill", fitted_with(ForwardsInfill)),
    ("system_speed_in_fs_alone", "035/10.12.1.4", "Supervises the STM system speed only in FS",
        fitted_with(SystemSpeedInFsAlone)),
    ("keeps_max_speed_in_another_level", "035/10.12.2.3", "Keeps the STM max speed after leaving its level",
        fitted_with(KeepsMaxSpeedInAnotherLevel)),
]
# fmt: on
