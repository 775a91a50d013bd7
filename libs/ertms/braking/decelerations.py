"""The decelerations and the brake build-up times of a train on a track (026 §3.13.6)."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from ertms.braking import conversion
from ertms.braking.curve import Deceleration
from ertms.braking.national import NationalValues
from ertms.braking.nominal import service_brake
from ertms.braking.steps import Steps, combined
from ertms.braking.track import Track, a_gradient
from ertms.braking.train import BrakePosition, Gamma, SpecialBrake, Train


class Decelerations:
    """Each deceleration is worked out when it is first needed, and then serves every target.

    `inactive` are the special brakes whose status is "not active".
    """

    def __init__(
        self, train: Train, national: NationalValues, track: Track, inactive: SpecialBrake = SpecialBrake.NONE
    ) -> None:
        self.train = train
        self.national = national
        self._track = track
        self._inactive = inactive
        # 026 §3.13.2.2.6.2
        self._inactive_in_emergency = inactive & ~train.emergency_model_ignores_status
        self._inactive_in_service = inactive & ~train.service_model_ignores_status
        self._known: dict[tuple[str, bool], Deceleration] = {}

    def _a_brake_safe(self, out_of_use: SpecialBrake) -> Steps[float]:
        """026 §3.13.6.2.1.4."""
        train, brakes, national = self.train, self.train.brakes, self.national
        if isinstance(brakes, Gamma):
            return combined(
                lambda kdry, kwet, a: kdry * (kwet + national.m_nvavadh * (1 - kwet)) * a,
                brakes.kdry_rst.without(out_of_use)[national.m_nvebcl],
                brakes.kwet_rst.without(out_of_use),
                brakes.a_brake_emergency.without(out_of_use),
            )
        nominal, kv_int = conversion.a_brake_emergency(brakes.brake_percentage), national.kv_int
        if national.kv_int_passenger and train.brake_position is BrakePosition.PASSENGER_P:
            a_ebmax = max(nominal.between(0, train.max_speed_m_s))  # 026 §3.13.6.2.1.8.2
            kv_int = national.kv_int_passenger.for_train(a_ebmax)
        kr_int = national.kr_int.at(train.length_m)
        return combined(lambda kv, a: kv * kr_int * a, kv_int, nominal)

    def _a_brake_service(self, out_of_use: SpecialBrake) -> Steps[float]:
        return service_brake(self.train, out_of_use).deceleration

    def _a_maxredadh(self) -> float:
        national = self.national
        maxima = national.a_nvmaxredadh1, national.a_nvmaxredadh2, national.a_nvmaxredadh3
        return maxima[self.train.adhesion_class(self._inactive) - 1]

    def _along(
        self, name: str, for_tsr: bool, formula: Callable[[SpecialBrake, float, bool], Steps[float]]
    ) -> Deceleration:
        """The formula takes the brakes that are out of use, the gradient, and whether adhesion is reduced."""
        if (name, for_tsr) not in self._known:
            emergency = name == "safe"
            inactive = self._inactive_in_emergency if emergency else self._inactive_in_service
            self._known[name, for_tsr] = combined(
                cache(formula),
                self._track.out_of_use(self.train, inactive, emergency=emergency),
                self._track.gradient_under(self.train, for_tsr=for_tsr),
                self._track.slippery_under(self.train),
            )
        return self._known[name, for_tsr]

    def safe(self, *, for_tsr: bool = False) -> Deceleration:
        """026 §3.13.6.2.1.3."""

        def formula(out_of_use: SpecialBrake, gradient: float, slippery: bool) -> Steps[float]:
            most, slope = self._a_maxredadh() if slippery else math.inf, a_gradient(gradient, self.train)
            return combined(lambda a: min(a, most) + slope, self._a_brake_safe(out_of_use))

        return self._along("safe", for_tsr, formula)

    def expected(self) -> Deceleration:
        """026 §3.13.6.3.1.3."""

        def formula(out_of_use: SpecialBrake, gradient: float, _: bool) -> Steps[float]:
            slope = a_gradient(gradient, self.train)
            return combined(lambda a: a + slope, self._a_brake_service(out_of_use))

        return self._along("expected", False, formula)

    def normal_service(self, *, for_tsr: bool = False) -> Deceleration | None:
        """026 §3.13.6.4.3, §3.13.6.4.4. None for a train without such a model."""
        if (models := self.train.a_brake_normal_service) is None:
            return None

        def formula(out_of_use: SpecialBrake, gradient: float, _: bool) -> Steps[float]:
            slope = a_gradient(gradient, self.train)
            return combined(
                lambda a, kn: a + slope - kn * gradient / 1000,
                models.at(self._a_brake_service(out_of_use).at(0)),
                self.train.kn_plus if gradient > 0 else self.train.kn_minus,
            )

        return self._along("normal service", for_tsr, formula)

    def t_be(self, target_speed_m_s: float) -> float:
        """026 §3.13.6.2.2.3."""
        train = self.train
        if isinstance(train.brakes, Gamma):
            return train.brakes.t_brake_emergency.without(self._inactive_in_emergency)
        basic = conversion.t_brake_basic_eb(train.brake_position, train.length_m)
        return self.national.kt_int * conversion.kto(train.brake_position, target_speed_m_s) * basic

    def t_bs(self, target_speed_m_s: float) -> float:
        """026 §3.13.6.3.2.4."""
        train, basic = self.train, service_brake(self.train, self._inactive_in_service).build_up_s
        if isinstance(train.brakes, Gamma):
            return basic
        return conversion.kto(train.brake_position, target_speed_m_s) * basic
