"""The trains that a lab file may name. They are examples, and describe no real vehicle."""

from typing import TypeVar

from ertms.braking import KMH, BrakePosition, ByCombination, Gamma, Lambda, SpecialBrake, Steps, Train

T = TypeVar("T")


def _always(value: T) -> ByCombination[T]:
    return ByCombination({SpecialBrake.NONE: value})


DEFAULT_TRAIN = Train(
    Lambda(120, _always(4.0)),
    BrakePosition.PASSENGER_P,
    length_m=200,
    max_speed_m_s=160 * KMH,
    t_traction_cut_off=1,
    traction_cut_off_interface=True,
    service_brake_command=True,
)
BUNDLED_TRAINS = {
    "lambda_passenger": DEFAULT_TRAIN,
    "lambda_freight": Train(
        Lambda(90),
        BrakePosition.FREIGHT_P,
        length_m=600,
        max_speed_m_s=100 * KMH,
        t_traction_cut_off=2,
        service_brake_command=True,
    ),
    "gamma": Train(
        Gamma(
            a_brake_emergency=_always(Steps((1.25, 1.0), (120 * KMH,))),
            a_brake_service=_always(Steps.constant(0.8)),
            t_brake_emergency=_always(2.0),
            t_brake_service=_always(3.0),
            kdry_rst=_always((Steps.constant(0.8),) * 10),
            kwet_rst=_always(Steps.constant(0.9)),
        ),
        BrakePosition.PASSENGER_P,
        length_m=200,
        max_speed_m_s=200 * KMH,
        rotating_mass_percent=9,
        t_traction_cut_off=1,
        traction_cut_off_interface=True,
        service_brake_command=True,
        a_brake_normal_service=Steps.constant(Steps.constant(0.5)),
    ),
}
