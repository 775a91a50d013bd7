"""The distances to track conditions as test messages, and back (094 §8.3.2.14, §8.3.2.19 to §8.3.2.22)."""

from __future__ import annotations

from ertms.codec import Values
from etcslab.test_adaptor.language import Datagram, number_of
from labcore.events.train import CONDITION_VARIABLES, TrackConditionOutput
from labcore.events.train import TrackConditionKind as Kind

_MESSAGES: dict[Kind, tuple[str, Values]] = {  # Each with the variable that tells the kinds apart
    Kind.PANTOGRAPH: ("TIU-4-O-2", {"M_TEST_TRACKCOND": "pantograph"}),
    Kind.MAIN_SWITCH: ("TIU-4-O-2", {"M_TEST_TRACKCOND": "main_switch"}),
    Kind.AIR_TIGHTNESS: ("TIU-4-O-2", {"M_TEST_TRACKCOND": "air_tightness"}),
    Kind.REGENERATIVE_BRAKE: ("TIU-2-O-3", {"M_SPECIALBRAKE_CM": "regenerative"}),
    Kind.MAGNETIC_SHOE_BRAKE: ("TIU-2-O-3", {"M_SPECIALBRAKE_CM": "magnetic_shoe"}),
    Kind.EDDY_CURRENT_EMERGENCY_BRAKE: ("TIU-2-O-3", {"M_SPECIALBRAKE_CM": "eddy_eb"}),
    Kind.EDDY_CURRENT_SERVICE_BRAKE: ("TIU-2-O-3", {"M_SPECIALBRAKE_CM": "eddy_sb"}),
    Kind.TRACTION_SYSTEM: ("TIU-5-O-1", {}),
    Kind.PLATFORM: ("TIU-5-O-2", {}),
    Kind.CURRENT: ("TIU-5-O-3", {}),
}
_DISTANCES = {"to_start_mm": "D_TEST_TO_START", "to_end_mm": "D_TEST_TO_END"}
_UNIT_MM = 10
_NOT_RELEVANT = "not_relevant"


def datagram_of(output: TrackConditionOutput) -> Datagram:
    name, kind = _MESSAGES[output.condition]
    distances = {key: getattr(output, field) for field, key in _DISTANCES.items()}
    given = {key: getattr(output, key.lower()) for key in CONDITION_VARIABLES}
    given |= {key: round(mm / _UNIT_MM) for key, mm in distances.items() if mm is not None}
    known = {key: value for key, value in given.items() if value is not None}
    return Datagram(name, {"D_TEST_TO_START": _NOT_RELEVANT} | kind | known)


def output_of(datagram: Datagram) -> TrackConditionOutput | None:
    """None for any other message, and for one that says "not available" or "fail state"."""
    values = datagram.values
    for condition, (name, kind) in _MESSAGES.items():
        if name == datagram.name and kind.items() <= values.items():
            given = {key.lower(): number_of(datagram, key) for key in CONDITION_VARIABLES if key in values}
            for field, key in _DISTANCES.items():
                if values.get(key, _NOT_RELEVANT) != _NOT_RELEVANT:
                    given[field] = values[key] * _UNIT_MM
            return TrackConditionOutput(condition, **given)
    return None
