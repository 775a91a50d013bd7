"""The content of the records that follow the display (027 §4.2.4.20, §4.2.4.21, §4.2.4.23)."""

from collections.abc import Mapping

from ertms.codec import Values
from ertms.juridical.variables import SYMBOL_BITS, SYSTEM_STATUS_BITS
from ertms.modes import Level, Mode
from etcslab.evc.supervision.ceiling_speed import SERVICE_BRAKE
from etcslab.evc.values.status_messages import StatusMessage
from labcore.events.display import Acknowledgement, Action, Display, ObjectKind, SupervisionStatus

_NO_SPEED, _NO_DISTANCE, _HIGHEST_SPEED_KMH = 1023, 32_767, 600
_STATUSES = list(SupervisionStatus)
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


def speed_and_distance(shown: Display) -> Values:
    """There is only ceiling speed monitoring, which displays no target."""
    status, permitted_kmh = shown.status or SupervisionStatus.NORMAL, shown.permitted_speed_kmh
    intervention_kmh = _NO_SPEED
    if shown.mode is Mode.FS and permitted_kmh is not None and status is not SupervisionStatus.NORMAL:
        intervention_kmh = min(int(SERVICE_BRAKE.above(permitted_kmh)), _HIGHEST_SPEED_KMH)
    return {
        "M_SDMTYPE": 0,
        "M_SDMSUPSTAT": _STATUSES.index(status),
        "V_PERM": _NO_SPEED if permitted_kmh is None else permitted_kmh,
        "V_SBI": intervention_kmh,
        "V_TARGET": _NO_SPEED,
        "D_TARGET": _NO_DISTANCE,
        "V_RELEASE": _NO_SPEED,
        "M_TTI": 0,
    }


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
    if shown.level is not None:
        lit[f"LE{shown.level + 1:02}"] = not (shown.level is Level.NTC and shown.mode in (Mode.SN, Mode.NL))
    if shown.acknowledgement and shown.acknowledgement.name in Mode.__members__:
        lit[f"MO{_MODE_SYMBOLS[Mode[shown.acknowledgement.name]] + 1:02}"] = True
    elif shown.announced_level is not None:
        lit[f"LE{6 + 2 * shown.announced_level + (shown.acknowledgement is Acknowledgement.LEVEL):02}"] = True
    lit["DR03"] = Action.TOGGLE_POSITION in shown.offers  # The position takes the place of this button.
    for each in shown.objects:
        if each.kind is ObjectKind.TRACK_CONDITION:
            lit[f"TC{each.identifier:02}"] = True
        elif each.kind is ObjectKind.TRACK_AHEAD_FREE:
            lit["DR02"] = True
        elif each.kind is ObjectKind.GEOGRAPHICAL_POSITION:
            lit["DR03"] = False
    return {"DMI_SYMB_STATUS": sum(_SYMBOL_BIT[name] for name, on in {**lit, **further}.items() if on)}
