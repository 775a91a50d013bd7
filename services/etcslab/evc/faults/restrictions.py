"""Faults in which modes supervise which speed restriction."""

from ertms.modes import Mode
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.supervision.speed_restrictions import SUPERVISED_IN, Category, SpeedRestrictions
from etcslab.evc.values.locations import Restriction, everywhere
from labcore.emulation.emulator import FaultRow

_WORDS = {
    Category.STATIC_SPEED: "the static speed profile",
    Category.AXLE_LOAD_SPEED: "the axle load speed profile",
    Category.TSR: "a TSR",
    Category.SIGNALLING_SPEED: "the signalling related speed",
    Category.MODE_SPEED: "the mode's speed",
    Category.TRAIN_SPEED: "the train's maximum speed",
    Category.STM_MAX_SPEED: "the STM max speed",
    Category.STM_SYSTEM_SPEED: "the STM system speed",
    Category.OVERRIDE_SPEED: "the override speed",
    Category.LX_SPEED: "the speed of a level crossing",
    Category.PBD_SPEED: "the speed for a permitted braking distance",
}
# Modes that must not supervise a restriction, although it may be stored.
_STORED_IN = (
    (Category.STATIC_SPEED, Mode.SR),
    (Category.TSR, Mode.PT),
    (Category.TRAIN_SPEED, Mode.SH),
    (Category.TRAIN_SPEED, Mode.NL),
    (Category.TRAIN_SPEED, Mode.PT),
    (Category.TRAIN_SPEED, Mode.SN),
)


def _flipped(category: Category, mode: Mode) -> FaultRow:
    class Flipped(SpeedRestrictions):
        supervised_in = SUPERVISED_IN | {category: SUPERVISED_IN[category] ^ {mode}}

    verb = "Ignores" if mode in SUPERVISED_IN[category] else "Supervises"
    name = f"{verb}_{category.name}_in_{mode.name}".lower()
    return name, "026/4.5.2", f"{verb} {_WORDS[category]} in {mode.name}", with_parts(Flipped)


class OverrideSpeedInLevelNtc(SpeedRestrictions):
    supervised_in = SUPERVISED_IN | {
        Category.OVERRIDE_SPEED: SUPERVISED_IN[Category.OVERRIDE_SPEED] | {Mode.SN}
    }

    def _override_speed(self) -> list[Restriction]:
        return everywhere(self.national.kmh("V_NVSUPOVTRP") if self.override.active else None)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    *(_flipped(category, mode) for category in Category for mode in sorted(SUPERVISED_IN[category])),
    *(_flipped(category, mode) for category, mode in _STORED_IN),
    ("supervises_override_speed_in_level_ntc", "026/5.8.3.6", "Supervises the override speed in level NTC",
        with_parts(OverrideSpeedInLevelNtc)),
]
# fmt: on
