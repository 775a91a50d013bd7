"""The kernel's share of the handling of STMs (035 §10.10 to §10.12)."""

import math

from ertms import airgap
from ertms.codec import Bits, Packet
from ertms.modes import Level, Mode
from etcslab.evc.information import Information, Medium
from etcslab.evc.part import Part
from etcslab.evc.restrictions import Restriction
from labcore.events.kernel import AirgapForNtc
from labcore.events.ntc import NtcStatus

_OUTSIDE_DATA = 44


class Ntc(Part):
    def reset(self) -> None:
        self.status = NtcStatus()
        self._told_in: tuple[Level, int | None] | None = None

    def take_status(self, status: NtcStatus) -> None:
        activated = status.override_activations > self.status.override_activations
        self.status, self._told_in = status, self.kernel.levels.choice
        if activated and self.kernel.levels.level is Level.NTC:
            self.kernel.override.activate(shown=False)

    def forward(self, data: Information) -> None:
        k, source = self.kernel, data.source
        if "NID_NTC" in data.values and data.infill is None and source.medium is not Medium.LOOP:
            packets = airgap.balise(source.version).frame({}).packets
            whole = Bits(*packets.write(Packet(_OUTSIDE_DATA, data.values))).to_bytes()
            reading_mm = source.group.reading_mm if source.group else k.odometer.reading_mm
            multicast_mm = reading_mm / k.odometer.scale  # The STMs' odometer is a function of its own.
            k.outputs.append(AirgapForNtc(data["NID_NTC"], source.version, whole, multicast_mm))

    def _border_mm(self) -> float | None:
        announcement = self.kernel.levels.announcement
        return announcement.border_mm if announcement and announcement.order.level is Level.NTC else None

    def max_speed(self) -> list[Restriction]:
        """In level NTC, that of the next STM waits for the transition (026 §4.8.3.2)."""
        start_mm = self._border_mm()
        if self.kernel.mode is Mode.SN:  # 035 §10.12.2.1
            # At the border, the brake must not drop until the STM Control Function has heard of it.
            ahead = self.status.border_ahead and self._told_in == self.kernel.levels.choice
            start_mm = -math.inf if start_mm is None and not ahead else None
        if start_mm is None or self.status.max_speed_kmh is None:
            return []
        return [Restriction(start_mm, math.inf, self.status.max_speed_kmh)]

    def system_speed(self) -> list[Restriction]:
        border_mm, status = self._border_mm(), self.status
        if border_mm is None or status.system_speed_kmh is None:
            return []
        return [Restriction(border_mm - 1000 * status.system_distance_m, border_mm, status.system_speed_kmh)]
