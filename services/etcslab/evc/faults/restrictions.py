"""Faults in which modes supervise which speed restriction."""

from ertms.modes import Mode
from etcslab.evc.faults.general import fitted_with
from etcslab.evc.ntc import Ntc
from etcslab.evc.restrictions import Restriction
from etcslab.evc.supervision import SUPERVISED_IN, Source, Supervision, everywhere
from labcore.emulation.emulator import FaultRow

_WORDS = {
    Source.STATIC_SPEED: "the static speed profile",
    Source.TSR: "a TSR",
    Source.SIGNALLING_SPEED: "the signalling related speed",
    Source.MODE_SPEED: "the mode's speed",
    Source.TRAIN_SPEED: "the train's maximum speed",
    Source.STM_MAX_SPEED: "the STM max speed",
    Source.STM_SYSTEM_SPEED: "the STM system speed",
    Source.OVERRIDE_SPEED: "the override speed",
}
# Modes that must not supervise a restriction, although it may be stored.
_STORED_IN = (
    (Source.STATIC_SPEED, Mode.SR),
    (Source.TSR, Mode.PT),
    (Source.TRAIN_SPEED, Mode.SH),
    (Source.TRAIN_SPEED, Mode.NL),
    (Source.TRAIN_SPEED, Mode.PT),
    (Source.TRAIN_SPEED, Mode.SN),
)


def _reversed_cell(source: Source, mode: Mode) -> FaultRow:
    class ReversedCell(Supervision):
        supervised_in = SUPERVISED_IN | {source: SUPERVISED_IN[source] ^ {mode}}

    verb = "Ignores" if mode in SUPERVISED_IN[source] else "Supervises"
    name = f"{verb}_{source.name}_in_{mode.name}".lower()
    return name, "026/4.5.2", f"{verb} {_WORDS[source]} in {mode.name}", fitted_with(ReversedCell)


class OverrideSpeedInLevelNtc(Supervision):
    supervised_in = SUPERVISED_IN | {Source.OVERRIDE_SPEED: SUPERVISED_IN[Source.OVERRIDE_SPEED] | {Mode.SN}}

    def _restrictions(self, source: Source) -> list[Restriction]:
        if source is Source.OVERRIDE_SPEED and self.kernel.override.active:
            return everywhere(self.kernel.national.kmh("V_NVSUPOVTRP"))
        return super()._restrictions(source)


class AnnouncementEndsMaxSpeed(Ntc):
    def max_speed(self) -> list[Restriction]:
        k = self.kernel
        return [] if k.mode is Mode.SN and k.levels.announcement else super().max_speed()


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    *(_reversed_cell(source, mode) for source, where in SUPERVISED_IN.items() for mode in sorted(where)),
    *(_reversed_cell(source, mode) for source, mode in _STORED_IN),
    ("supervises_override_speed_in_level_ntc", "026/5.8.3.6", "Supervises the override speed in level NTC",
        fitted_with(OverrideSpeedInLevelNtc)),
    ("announcement_ends_stm_max_speed", "035/10.12.2.1",
        "Drops the STM max speed past the border when the next level is announced",
        fitted_with(AnnouncementEndsMaxSpeed)),
]
# fmt: on
