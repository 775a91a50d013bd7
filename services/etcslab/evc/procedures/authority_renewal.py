"""When it is time to ask the RBC for a new authority (026 §3.8.2.3, §3.13.11)."""

from bisect import bisect_right

from ertms.braking import KMH, Steps, ma_request_location, perturbation_location
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.supervision.approach import front_for
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.targets import End
from labcore.emulation.emulator import SECOND_US


@part
class AuthorityRenewal:
    odometer: Odometer
    position: Position
    track: TrackDescription
    authority: Authority
    profile: SpeedProfile
    model: BrakingModel

    def __post_init__(self) -> None:
        self._inputs: object = None
        self._perturbations: list[tuple[float, Front]] = []

    def _locate(self, end: End) -> list[tuple[float, Front]]:
        """The MRSP counts from the start of the track description, 026 §3.13.11.3."""
        whole = self.profile.mrsp_si
        first = bisect_right(whole.bounds, self.track.start_mm / 1000)
        mrsp = Steps(whole.values[first:], whole.bounds[first:])
        return [
            (perturbation_location(each, mrsp), front_for(each)) for each in self.model.target_at(end).limits
        ]

    def nears_perturbation(self, t_mar: int) -> bool:
        end, mrsp_kmh = self.authority.end, self.profile.permitted_kmh
        if end is None or mrsp_kmh is None:
            return False
        if (inputs := (end, self.profile.mrsp, self.model.revision)) != self._inputs:
            self._inputs, self._perturbations = inputs, self._locate(end)
        return any(
            self.position.passed(1000 * ma_request_location(location_m, mrsp_kmh * KMH, t_mar), front)
            for location_m, front in self._perturbations
        )

    def nears_time_out(self, t_timeoutrqst: int) -> bool:
        ahead_us = t_timeoutrqst * SECOND_US
        return any(self.odometer.elapsed(each - ahead_us) for each in self.authority.time_outs_us())
