"""The content of the records that follow the display (027 §4.2.4.20 to §4.2.4.23)."""

from collections.abc import Mapping

from ertms.codec import Values
from ertms.juridical.variables import SYMBOL_BITS, SYSTEM_STATUS_BITS
from ertms.modes import Level, Mode
from etcslab.evc.outputs.display_speeds import T_DISPTTI_S
from etcslab.evc.outputs.stopping_areas import TUNNEL_SYMBOLS
from etcslab.evc.values.status_messages import StatusMessage
from labcore.events.display import (
    Acknowledgement,
    Action,
    Display,
    Monitoring,
    ObjectKind,
    Sound,
    SupervisionStatus,
)

_NO_SPEED, _NO_DISTANCE, _HIGHEST_SPEED_KMH = 1023, 32_767, 600
_STATUSES, _TYPES, _SOUNDS = list(SupervisionStatus), list(Monitoring), list(Sound)
_TTI_SIZES = 10  # ERA_ERTMS_015560 §8.2.2.5
_SYMBOL_BIT = {name: 1 << index for index, name in enumerate(SYMBOL_BITS)}

_MODE_SYMBOLS = {  # The number of each MO symbol, 027 §4.2.4.21. The next asks for its acknowledgement.
    Mode.SH: 1,
    Mode.TR: 4,
    Mode.PT: 6,
    Mode.OS: 7,
    Mode.SR: 9,
    Mode.FS: 11,
    Mode.NL: 12,
    Mode.SB: 13,
    Mode.RV: 14,
    Mode.UN: 16,
    Mode.SF: 18,
    Mode.SN: 19,
    Mode.LS: 21,
}


def _speed(speed_kmh: int | None) -> int:
    return _NO_SPEED if speed_kmh is None else min(speed_kmh, _HIGHEST_SPEED_KMH)


def speed_and_distance(shown: Display) -> Values:
    distance_m, time_s = shown.target_distance_m, shown.time_to_indication_s
    return {
        "M_SDMTYPE": _TYPES.index(shown.monitoring or Monitoring.CSM),
        "M_SDMSUPSTAT": _STATUSES.index(shown.status or SupervisionStatus.NORMAL),
        "V_PERM": _speed(shown.permitted_speed_kmh),
        "V_SBI": _speed(shown.intervention_speed_kmh),
        "V_TARGET": _speed(shown.displayed_target_kmh),
        "D_TARGET": _NO_DISTANCE if distance_m is None else min(distance_m, _NO_DISTANCE - 1),
        "V_RELEASE": _speed(shown.release_speed_kmh),
        "M_TTI": 0 if time_s is None else _TTI_SIZES - time_s * _TTI_SIZES // T_DISPTTI_S,
    }


def sounds(shown: Display, stm_sinfo: bool = False) -> Values:
    heard = {*shown.sounds, Sound.INFO} if stm_sinfo else shown.sounds
    return {"DMI_SOUND_STATUS": sum(1 << _SOUNDS.index(each) for each in heard)}


def lowest_supervised_speed(shown: Display) -> Values:
    """027 §4.2.4.44."""
    speeds = (int(each.value) for each in shown.objects if each.kind is ObjectKind.LSSMA)
    return {"V_LSSMA": next(speeds, _NO_SPEED)}


def system_status(shown: Display) -> Values:
    """A text from the trackside has its class as a value, and records of its own."""
    texts = (each.text for each in shown.objects if each.kind is ObjectKind.TEXT and not each.value)
    bits = (SYSTEM_STATUS_BITS.index(StatusMessage(text).name.lower()) for text in texts)
    return {"SYSTEM_STATUS_MESSAGE": sum(1 << bit for bit in bits)}


def symbols(shown: Display, further: Mapping[str, bool]) -> Values:
    """The symbols that are lit. `further` gives those that a Display does not hold."""
    if shown.mode not in _MODE_SYMBOLS:
        return {"DMI_SYMB_STATUS": 0}
    lit = {f"MO{_MODE_SYMBOLS[shown.mode]:02}": True, "MO03": shown.override, "ST03": shown.radio_connected}
    lit["ST04"] = bool(shown.radio_failed)
    if shown.level is not None:
        lit[f"LE{shown.level + 1:02}"] = not (shown.level is Level.NTC and shown.mode in (Mode.SN, Mode.NL))
    if shown.acknowledgement and shown.acknowledgement.name in Mode.__members__:
        lit[f"MO{_MODE_SYMBOLS[Mode[shown.acknowledgement.name]] + 1:02}"] = True
    elif shown.announced_level is not None:
        lit[f"LE{6 + 2 * shown.announced_level + (shown.acknowledgement is Acknowledgement.LEVEL):02}"] = True
    lit["DR03"] = Action.TOGGLE_POSITION in shown.offers  # The position takes the place of this button.
    lit["DR05"] = Action.TOGGLE_TUNNEL in shown.offers  # So does a tunnel stopping area of this one.
    for each in shown.objects:
        if each.kind is ObjectKind.TRACK_CONDITION:
            lit[f"TC{each.identifier:02}"] = True
            lit["DR05"] &= each.identifier not in TUNNEL_SYMBOLS
        elif each.kind is ObjectKind.LEVEL_CROSSING:
            lit["LX01"] = True
        elif each.kind is ObjectKind.LSSMA:
            lit["LS01"] = True
        elif each.kind is ObjectKind.TRACK_AHEAD_FREE:
            lit["DR02"] = True
        elif each.kind is ObjectKind.GEOGRAPHICAL_POSITION:
            lit["DR03"] = False
    return {"DMI_SYMB_STATUS": sum(_SYMBOL_BIT[name] for name, on in {**lit, **further}.items() if on)}
