"""A plain train for the tests: 100 m long, with an emergency brake of 1 m/s² and a service brake of 0.5."""

from ertms.braking import (
    BrakePosition,
    ByCombination,
    Decelerations,
    Gamma,
    Limits,
    NationalValues,
    SpecialBrake,
    Steps,
    Target,
    TargetKind,
    Track,
    Train,
)

EOA = Target(TargetKind.EOA, 5000)
SVL = Target(TargetKind.SVL, 5000)


def steps(table):
    return Steps.of(table.items()) if isinstance(table, dict) else Steps.constant(table)


def always(value):
    return value if isinstance(value, ByCombination) else ByCombination({SpecialBrake.NONE: value})


def gamma(emergency=1.0, service=0.5, t_emergency=2.0, t_service=3.0, kdry=1.0, kwet=1.0):
    def table(given):
        return given if isinstance(given, ByCombination) else always(steps(given))

    levels = kdry if isinstance(kdry, tuple) else (steps(kdry),) * 10
    times = always(t_emergency), always(t_service)
    return Gamma(table(emergency), table(service), *times, always(levels), table(kwet))


def train(brakes=None, **changes):
    plain = {"brake_position": BrakePosition.PASSENGER_P, "length_m": 100, "service_brake_command": True}
    return Train(brakes or gamma(), **plain | changes)


def limits(target=SVL, vehicle=None, track=None, inactive=SpecialBrake.NONE, **national):
    """The speed inaccuracy is not compensated, unless a test asks for it."""
    values = NationalValues(**{"q_nvinhsmicperm": True} | national)
    return Limits(Decelerations(vehicle or train(), values, track or Track(), inactive), target)
