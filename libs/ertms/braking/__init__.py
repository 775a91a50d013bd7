"""Braking curves and supervision limits: 026 v3.6.0 §3.13.2 to §3.13.9, §3.13.11 and §A.3.7 to §A.3.10.

Quantities are in metres, seconds, m/s and m/s², and gradients in permille, uphill positive. Locations grow in
the direction of travel, from any origin. Build the limits of a target once, and then ask them:

    limits = Limits(Decelerations(train, national, track), Target(TargetKind.SVL, 5000))
    limits.location(Limit.EBI, 100 * KMH)
    limits.speed(Limit.P, 4200)
"""

from ertms.braking.accuracy import Measurement
from ertms.braking.ceiling import Limit, ceiling_speed
from ertms.braking.curve import Curve
from ertms.braking.decelerations import Decelerations
from ertms.braking.feedback import Feedback
from ertms.braking.level_crossing import substitution_location
from ertms.braking.limits import Limits, Target, TargetKind
from ertms.braking.national import NationalValues, PassengerKv
from ertms.braking.permitted_distance import permitted_distance_speed
from ertms.braking.perturbation import ma_request_location, perturbation_location
from ertms.braking.release import Release, calculated_release, fixed_release, trip_location
from ertms.braking.steps import KMH, Steps
from ertms.braking.track import Inhibition, Track
from ertms.braking.train import BrakePosition, ByCombination, Gamma, Lambda, SpecialBrake, Train

__all__ = [
    "KMH",
    "BrakePosition",
    "ByCombination",
    "Curve",
    "Decelerations",
    "Feedback",
    "Gamma",
    "Inhibition",
    "Lambda",
    "Limit",
    "Limits",
    "Measurement",
    "NationalValues",
    "PassengerKv",
    "Release",
    "SpecialBrake",
    "Steps",
    "Target",
    "TargetKind",
    "Track",
    "Train",
    "calculated_release",
    "ceiling_speed",
    "fixed_release",
    "ma_request_location",
    "permitted_distance_speed",
    "perturbation_location",
    "substitution_location",
    "trip_location",
]
