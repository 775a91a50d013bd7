"""Faults of target and release speed monitoring, and of the requests that rest on the curves."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from ertms.braking import Decelerations, Limit, Limits, NationalValues, Track, Train
from ertms.modes import Mode
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.display_sounds import Sounds
from etcslab.evc.outputs.display_speeds import DisplayedSpeeds
from etcslab.evc.procedures.authority_renewal import AuthorityRenewal
from etcslab.evc.procedures.shortening import Shortening
from etcslab.evc.stored.mode_profile import Area
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.authority_end import AuthorityEnd
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.modes import WITH_CURVES
from etcslab.evc.values.targets import NATIONAL, End, Stop, SupervisedTarget
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import Sound

_SHIFT_S = 5
_LEVEL = Track()


def _shifted(seconds: float, *shifted: Limit) -> Factory:
    class Shifted(Approach):
        def _location_m(self, limits: Limits, limit: Limit, speed_m_s: float) -> float:
            return super()._location_m(limits, limit, speed_m_s) + (limit in shifted) * seconds * speed_m_s

    return with_parts(Shifted)


def _without(missing: Limit) -> Factory:
    class Without(SpeedMonitor):
        def _exceeds(self, target: SupervisedTarget, limit: Limit) -> bool:
            return limit is not missing and super()._exceeds(target, limit)

    return with_parts(Without)


def _on_track(change: Callable[[Track], Track]) -> Factory:
    class OnAnotherTrack(BrakingModel):
        def _decelerate(self, train: Train, national: NationalValues, track: Track) -> Decelerations:
            return Decelerations(train, national, change(track))

    return with_parts(OnAnotherTrack)


def _silent(missing: Sound) -> Factory:
    class Silent(Sounds):
        def playing(self, time_shown: bool) -> tuple[Sound, ...]:
            return tuple(each for each in super().playing(time_shown) if each is not missing)

    return with_parts(Silent)


def _answers_shortening(granted: bool) -> Factory:
    class SameAnswer(Shortening):
        def _is_in_time(self, request: TracksideItem) -> bool:
            return granted

    return with_parts(SameAnswer)


class _AtOnce(Decelerations):
    def t_be(self, target_speed_m_s: float) -> float:
        return 0

    def t_bs(self, target_speed_m_s: float) -> float:
        return 0


class IgnoresBuildUp(BrakingModel):
    def _decelerate(self, train: Train, national: NationalValues, track: Track) -> Decelerations:
        return _AtOnce(train, national, track)


class IgnoresFactors(BrakingModel):
    def _decelerate(self, train: Train, national: NationalValues, track: Track) -> Decelerations:
        factors = ("kv_int", "kv_int_passenger", "kr_int", "kt_int", "m_nvavadh", "m_nvebcl")
        defaults = {name: getattr(NationalValues(), name) for name in factors}
        return Decelerations(train, replace(national, **defaults), track)


class IgnoresDecreases(Targets):
    def _decreases(self) -> list[tuple[float, int]]:
        return []


class IgnoresSrDistance(Targets):
    def _sr_end_mm(self) -> float:
        return math.inf


class NoCurvesInUn(Targets):
    supervised_in = WITH_CURVES - {Mode.UN}


class IgnoresModeChanges(AuthorityEnd):
    def mode_changes(self, areas: Iterable[Area]) -> list[Stop]:
        return []


class IgnoresUnsuitabilities(AuthorityEnd):
    def _unsuitabilities(self) -> list[Stop]:
        return []


class SvlAtEoa(AuthorityEnd):
    def supervised(self) -> End | None:
        end = super().supervised()
        return end and end._replace(svl_mm=end.location_mm)


class LoaAsEoa(AuthorityEnd):
    def supervised(self) -> End | None:
        end = super().supervised()
        return end and end._replace(speed_kmh=0)


class NoReleaseSpeed(ReleaseSpeed):
    def _v_release(self, end: End) -> int | None:
        return None


class AlwaysNationalRelease(ReleaseSpeed):
    def _v_release(self, end: End) -> int | None:
        return None if super()._v_release(end) is None else NATIONAL


class ReleaseNotSupervised(SpeedMonitor):
    def _above_release(self) -> bool:
        return False


class NoTractionCutOff(SpeedMonitor):
    def supervise(self) -> None:
        super().supervise()
        self.traction_cut_off = False


class AlwaysServiceBrake(SpeedMonitor):
    def _may_use_service_brake(self) -> bool:
        return True


class ShowsNearestTarget(MonitoringType):
    def _most_relevant(self, concerned: list[SupervisedTarget]) -> SupervisedTarget:
        return min(concerned, key=lambda each: each.identity.location_m)


class LongTargetDistance(DisplayedSpeeds):
    def _distance_m(self, target: SupervisedTarget) -> int:
        return round(1.25 * super()._distance_m(target)) + 100


class ShowsCeilingOnly(DisplayedSpeeds):
    def _lowest_kmh(self, limit: Limit) -> int | None:
        return self.profile.permitted_kmh if limit is Limit.P else super()._lowest_kmh(limit)


class NoRequestByTMar(AuthorityRenewal):
    def nears_perturbation(self, t_mar: int) -> bool:
        return False


class RequestAtPerturbation(AuthorityRenewal):
    def nears_perturbation(self, t_mar: int) -> bool:
        return super().nears_perturbation(0)


class NoRequestBeforeTimeOut(AuthorityRenewal):
    def nears_time_out(self, t_timeoutrqst: int) -> bool:
        return False


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("late_indication", "026/3.13.9.3.6", "Meets the indication limit 5 s late", _shifted(_SHIFT_S, Limit.I)),
    ("late_target_overspeed", "026/3.13.9.3.5", "Meets a target's P and W limits 5 s late",
        _shifted(_SHIFT_S, Limit.P, Limit.W)),
    ("late_target_warning", "026/3.13.9.3.4", "Meets a target's warning limit 5 s late",
        _shifted(_SHIFT_S, Limit.W)),
    ("late_target_service_brake", "026/3.13.9.3.3", "Meets a target's SBI limit 5 s late",
        _shifted(_SHIFT_S, Limit.SBI)),
    ("late_target_emergency_brake", "026/3.13.9.3.2", "Meets a target's EBI limit 5 s late",
        _shifted(_SHIFT_S, Limit.EBI)),
    ("early_target_limits", "026/3.13.9.3", "Meets each limit of a target 5 s early",
        _shifted(-_SHIFT_S, *Limit)),
    ("no_target_service_brake", "026/3.13.10.4.10", "Has no SBI limit for a target", _without(Limit.SBI)),
    ("no_target_emergency_brake", "026/3.13.10.4.10", "Has no EBI limit for a target", _without(Limit.EBI)),
    ("no_traction_cut_off", "026/3.13.10.4.10", "Leaves the traction on at a target's warning limit",
        with_parts(NoTractionCutOff)),
    ("service_brake_against_national_value", "026/3.13.10.2.3",
        "Uses the service brake for a target although Q_NVSBTSMPERM forbids it",
        with_parts(AlwaysServiceBrake)),
    ("ignores_gradient", "026/3.13.4", "Calculates its curves for level track",
        _on_track(lambda track: replace(track, gradient=_LEVEL.gradient))),
    ("ignores_tsr_gradient", "026/3.13.4.1.3", "Ignores the default gradient for a TSR",
        _on_track(lambda track: replace(track, default_gradient_for_tsr=0))),
    ("ignores_reduced_adhesion", "026/3.13.5", "Calculates its curves for rails that are not slippery",
        _on_track(lambda track: replace(track, reduced_adhesion=(), slippery_rail=False))),
    ("ignores_brake_build_up", "026/3.13.6", "Takes both brakes to act at once", with_parts(IgnoresBuildUp)),
    ("ignores_correction_factors", "026/3.13.6.2.1.4", "Keeps the default correction factors",
        with_parts(IgnoresFactors)),
    ("no_curve_to_lower_speed", "026/3.13.8.2.1", "Takes no decrease of the MRSP as a target",
        with_parts(IgnoresDecreases)),
    ("no_curve_to_sr_distance", "026/3.13.8.2.1", "Does not brake for the end of the SR distance",
        with_parts(IgnoresSrDistance)),
    ("no_curves_in_un", "026/4.5.2", "Supervises only the ceiling speed in UN", with_parts(NoCurvesInUn)),
    ("no_curve_to_mode_profile", "026/3.13.8.2.2", "Does not brake for the start of an OS, LS or SH area",
        with_parts(IgnoresModeChanges)),
    ("no_curve_to_unsuitability", "026/3.12.2.4", "Does not brake for a route that does not suit the train",
        with_parts(IgnoresUnsuitabilities)),
    ("svl_always_at_eoa", "026/3.8.4.5.1", "Takes the EOA as the SvL, whatever lies beyond it",
        with_parts(SvlAtEoa)),
    ("stops_at_loa", "026/3.13.8.2.1", "Brakes to a standstill for an LOA", with_parts(LoaAsEoa)),
    ("no_release_speed", "026/3.13.9.4.3", "Has no release speed", with_parts(NoReleaseSpeed)),
    ("always_national_release_speed", "026/3.13.9.4.3", "Takes V_NVREL for every release speed",
        with_parts(AlwaysNationalRelease)),
    ("release_speed_not_supervised", "026/3.13.10.5.4", "Does not brake above the release speed",
        with_parts(ReleaseNotSupervised)),
    ("shows_nearest_target", "026/3.13.10.4.2", "Shows the nearest target, although it masks a slower one",
        with_parts(ShowsNearestTarget)),
    ("long_target_distance", "026/3.13.10.4", "Shows a target distance that is 25 % and 100 m too long",
        with_parts(LongTargetDistance)),
    ("shows_ceiling_as_permitted", "026/3.13.10.4.3", "Shows the MRSP in place of the curve's speed",
        with_parts(ShowsCeilingOnly)),
    ("no_target_sound", "026/3.13.10.4.5", "Plays no sound for a new target", _silent(Sound.INFO)),
    ("no_overspeed_sound", "026/3.13.10.4.10", "Plays no sound at an overspeed", _silent(Sound.OVERSPEED)),
    ("no_warning_sound", "026/3.13.10.4.10", "Plays no sound in the warning status", _silent(Sound.WARNING)),
    ("no_request_by_t_mar", "026/3.8.2.3", "Asks for no authority ahead of the perturbation location",
        with_parts(NoRequestByTMar)),
    ("late_request_by_t_mar", "026/3.13.11.8", "Asks for an authority only at the perturbation location",
        with_parts(RequestAtPerturbation)),
    ("no_request_before_time_out", "026/3.8.2.3", "Asks for no authority before a timer expires",
        with_parts(NoRequestBeforeTimeOut)),
    ("grants_every_shortening", "026/3.8.6.1", "Shortens its authority on request, however late",
        _answers_shortening(True)),
    ("refuses_every_shortening", "026/3.8.6.1", "Never shortens its authority on request",
        _answers_shortening(False)),
]
# fmt: on
