"""The curves of a target (026 §3.13.8), and the supervision limits that come of them (§3.13.9.3)."""

from __future__ import annotations

import copy
import math
from enum import Enum
from typing import NamedTuple

from ertms.braking.accuracy import F41, PREDICTED, Line, Measurement
from ertms.braking.ceiling import Limit, ceiling_speed
from ertms.braking.curve import Curve
from ertms.braking.decelerations import Decelerations
from ertms.braking.feedback import NOT_BRAKING, T_BS2_LOCKED, Feedback

# 026 §A.3.1
T_WARNING = 2
T_DRIVER = 4


class TargetKind(Enum):
    """026 §3.13.8.2.1. TSR is a decrease of the MRSP that is due to a TSR."""

    MRSP = "MRSP"
    TSR = "TSR"
    LOA = "LOA"
    EOA = "EOA"
    SVL = "SvL"
    SR_DISTANCE = "SR"

    @property
    def has_speed(self) -> bool:
        return self in (TargetKind.MRSP, TargetKind.TSR, TargetKind.LOA)


class Target(NamedTuple):
    kind: TargetKind
    location_m: float
    speed_m_s: float = 0


class Limits:
    """The supervision limits of one target.

    The limits of an EOA hold for the estimated front end, and all others for the max safe front end. An EOA
    has no EBI: that limit lies at infinity.
    """

    def __init__(self, decelerations: Decelerations, target: Target) -> None:
        self.target = target
        self._decelerations = decelerations
        kind, location, speed = target
        self._is_eoa = kind is TargetKind.EOA
        if self._is_eoa:
            deceleration = decelerations.expected()  # 026 §3.13.8.4.1
        else:
            deceleration = decelerations.safe(for_tsr=kind is TargetKind.TSR)
        # 026 §3.13.8.3.1 to §3.13.8.3.3
        crossing = ceiling_speed(Limit.EBI, speed) if kind.has_speed else 0
        self.curve = Curve(deceleration, location, crossing, speed)
        """The SBD of an EOA, and the EBD of any other target."""
        self._derive(NOT_BRAKING)

    def with_feedback(self, feedback: Feedback) -> Limits:
        """The limits while the driver brakes. They share the EBD or SBD with these."""
        limits = copy.copy(self)
        limits._derive(feedback)
        return limits

    def ignoring_feedback(self) -> Limits:
        """The limits with T_bs1ind and T_bs2ind, on which the feedback has no effect (026 §3.13.11.3c)."""
        limits = copy.copy(self)
        limits._derive(None)
        return limits

    def _derive(self, feedback: Feedback | None) -> None:
        decelerations, (kind, location, speed) = self._decelerations, self.target
        train, national = decelerations.train, decelerations.national
        t_bs = decelerations.t_bs(speed)
        has_feedback = train.service_brake_feedback and national.q_nvsbfbperm  # 026 §A.3.10.2
        if not (train.service_brake_command and national.q_nvsbtsmperm):  # 026 §3.13.10.4.9
            t_sbi = 0.0  # 026 §3.13.9.3.3.5
        elif has_feedback and feedback is not None:  # 026 §3.13.9.3.3.4, §3.13.9.3.3.4.1
            t_sbi = max(t_bs * feedback.share, 0 if self._is_eoa else T_BS2_LOCKED)
        else:
            t_sbi = t_bs  # 026 §3.13.9.3.3.3
        # 026 §3.13.9.3.6.2, §3.13.9.3.6.4
        self._t_indication = (5 if has_feedback else max(0.8 * t_bs, 5)) + T_DRIVER
        self._leads = {
            Limit.EBI: 0,
            Limit.SBI: t_sbi,  # 026 §3.13.9.3.3.1, §3.13.9.3.3.2
            Limit.W: t_sbi + T_WARNING,  # 026 §3.13.9.3.4.1
            Limit.P: t_sbi + T_DRIVER,  # 026 §3.13.9.3.5.1
            Limit.I: t_sbi + T_DRIVER + self._t_indication,  # 026 §3.13.9.3.6.1
        }
        self._t_traction = self._t_berem = 0.0
        if not self._is_eoa:
            head_start = T_WARNING + t_sbi if train.traction_cut_off_interface else 0
            self._t_traction = max(train.t_traction_cut_off - head_start, 0)  # 026 §3.13.9.3.2.3
            self._t_berem = max(decelerations.t_be(speed) - self._t_traction, 0)  # 026 §3.13.9.3.2.6

        self.guidance: Curve | None = None
        """The GUI."""
        self.reference_m = location
        """Where the displayed target distance is zero, and the GUI has its foot (026 §3.13.9.3.5.9)."""
        if kind not in (TargetKind.EOA, TargetKind.SVL):
            self.reference_m = self.location(Limit.P, speed)  # 026 §3.13.9.3.5.10
        if national.q_nvguiperm and self.reference_m > -math.inf:  # 026 §3.13.8.5.2
            normal = decelerations.normal_service(for_tsr=kind is TargetKind.TSR)
            self.guidance = Curve(normal, self.reference_m, speed, speed) if normal else None

    def _under_readings(self, measured: Measurement) -> tuple[Line, ...]:
        """The possible under-readings of the speed, of which V_delta0 is the greatest (026 §3.13.9.3.2.1)."""
        if self._is_eoa or self._decelerations.national.q_nvinhsmicperm:
            return ((0, 0),)
        return F41 if measured.v_ura is None else ((measured.v_ura, 0),)

    def _gains(self, measured: Measurement) -> tuple[float, float]:
        """V_delta1 and V_delta2 (026 §3.13.9.3.2.8 to §3.13.9.3.2.10)."""
        acceleration = max(measured.acceleration_m_s2, 0)
        return acceleration * self._t_traction, min(acceleration, 0.4) * self._t_berem

    def _build_up(self, speed: float, measured: Measurement, least: float) -> tuple[float, float]:
        """V_bec and D_bec (026 §3.13.9.3.2.10). Where `least` is zero, D_bec is D_be_display."""
        speed += max(amount + share * speed for amount, share in self._under_readings(measured))
        v_delta1, v_delta2 = self._gains(measured)
        cut_off = max(speed + v_delta1, least)
        with_traction = max(speed + v_delta1 / 2, least) * self._t_traction
        return cut_off + v_delta2, with_traction + (cut_off + v_delta2 / 2) * self._t_berem

    def _guidance_lead(self, limit: Limit) -> float:
        return self._t_indication if limit is Limit.I else 0

    def location(self, limit: Limit, speed: float, measured: Measurement = PREDICTED) -> float:
        """Where the limit lies for this estimated speed."""
        if self._is_eoa and limit is Limit.EBI:
            return math.inf
        v_bec, d_bec = self._build_up(speed, measured, self.target.speed_m_s)
        location = self.curve.location(v_bec) - d_bec - speed * self._leads[limit]  # 026 §3.13.9.3.2.12
        if self.guidance and limit in (Limit.P, Limit.I):  # 026 §3.13.9.3.5.4
            return min(location, self.guidance.location(speed) - speed * self._guidance_lead(limit))
        return location

    def speed(self, limit: Limit, location: float, measured: Measurement = PREDICTED) -> float:
        """The estimated speed for which the limit lies here, and at least the target speed."""
        if self._is_eoa and limit is Limit.EBI:
            return math.inf
        v_delta1, v_delta2 = self._gains(measured)
        # D_bec is V_bec times the two times, less this.
        saved = (v_delta1 / 2 + v_delta2) * self._t_traction + v_delta2 / 2 * self._t_berem
        speeds = []
        for amount, share in self._under_readings(measured):
            # V_bec = speed * (1 + share) + gain, so the whole way to the curve is linear in V_bec.
            gain, lead = amount + v_delta1 + v_delta2, self._leads[limit] / (1 + share)
            v_bec = self.curve.speed(location - saved - gain * lead, self._t_traction + self._t_berem + lead)
            speeds.append((v_bec - gain) / (1 + share))
        if self.guidance and limit in (Limit.P, Limit.I):
            speeds.append(self.guidance.speed(location, self._guidance_lead(limit)))
        return max(min(speeds), self.target.speed_m_s)

    def displayed_speed(
        self, limit: Limit, location: float, speed: float, measured: Measurement = PREDICTED
    ) -> float:
        """The SBI or P that the driver is shown (026 §3.13.9.3.3.7, §3.13.9.3.3.8, §3.13.9.3.5.5 to .8)."""
        v_bec, d_be_display = self._build_up(speed, measured, 0)
        shown = self.curve.speed(location + speed * self._leads[limit] + d_be_display) - (v_bec - speed)
        if self.guidance and limit is Limit.P:
            shown = min(shown, self.guidance.speed(location))
        return max(shown, 0 if self._is_eoa else ceiling_speed(limit, self.target.speed_m_s))
