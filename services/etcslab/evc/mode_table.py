"""The transitions between modes: 026 §4.6.2 and §4.6.3, a condition to a row."""

from __future__ import annotations

from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ertms.modes import Level, Mode
from etcslab.evc.notices import Notice
from etcslab.evc.part import ETCS_LEVELS, RADIO_LEVELS, Trigger
from etcslab.evc.position import Front
from labcore.events.display import Acknowledgement

if TYPE_CHECKING:
    from etcslab.evc.kernel import Kernel

Test: TypeAlias = Callable[["Kernel"], bool]


class Row(NamedTuple):
    condition: int
    sources: str
    """Each mode that it leads from, with its priority there: 1 is the highest."""
    target: Mode
    tests: list[Test]
    """All must hold."""
    reason: Notice | None = None
    """What the driver is told of a trip."""

    @property
    def priorities(self) -> dict[Mode, int]:
        return {Mode[word[:2]]: int(word[2:]) for word in self.sources.split()}


def _on(trigger: Trigger) -> Test:
    return lambda k: trigger in k.triggers


def _acknowledges(kind: str) -> Test:
    return lambda k: k.acknowledged is Acknowledgement[kind]


def _level(*levels: Level) -> Test:
    return lambda k: k.levels.level in levels


def _switches_to(*levels: Level) -> Test:
    return lambda k: Trigger.LEVEL_SWITCHED in k.triggers and k.levels.level in levels


def _inside(mode: Mode) -> Test:
    return lambda k: k.mode_profile.is_inside(mode)


def _approaching(mode: Mode) -> Test:
    return lambda k: k.mode_profile.is_approaching(mode)


def _not(test: Test) -> Test:
    return lambda k: not test(k)


def _overpasses_eoa(kernel: Kernel) -> bool:
    """026 §3.13.10.2.6, §3.13.10.2.7."""
    passed = kernel.position.antenna_passed if kernel.levels.level is Level.L1 else kernel.position.passed
    return passed(kernel.authority.end_mm, Front.MIN_SAFE)


def _has_full_authority(kernel: Kernel) -> bool:
    """No authority is accepted without its SSP and gradients."""
    return kernel.authority.on_board and not kernel.mode_profile.requires_a_mode()


_POWERED: Test = attrgetter("powered")
_ISOLATED: Test = attrgetter("inputs.isolated")
_DESK_OPEN: Test = attrgetter("desk_open")
_STANDSTILL: Test = attrgetter("odometer.standstill")
_SLEEPING: Test = attrgetter("inputs.sleeping")
_NON_LEADING: Test = attrgetter("inputs.non_leading")
_PASSIVE: Test = attrgetter("inputs.passive_shunting")
_MAINTAINED: Test = attrgetter("shunting.maintained")
_STOP_ON_OPENING: Test = attrgetter("shunting.stops_on_opening")
_TRAIN_DATA: Test = attrgetter("data.train_data_valid")
_OVERRIDE: Test = attrgetter("override.active")
_NATIONAL_TRIP: Test = attrgetter("ntc.status.national_trip")
_AUTHORITY: Test = attrgetter("authority.on_board")
_DESKS_CLOSED, _NO_OVERRIDE, _TO_ETCS = _not(_DESK_OPEN), _not(_OVERRIDE), _switches_to(*ETCS_LEVELS)
_L0, _NTC, _L1 = Level.L0, Level.NTC, Level.L1

POWERED_OFF_AND_RESTORED = 0
"""Not of the table: the way out of Isolation, which 026 §4.4.3.1.3 leaves to an operating procedure."""

# Of rows with one priority, the first wins.
# fmt: off
ROWS = [
    Row(1,  "NP1 SB1 PS1 SH1 FS1 LS1 SR1 OS1 SL1 NL1 UN1 TR1 PT1 SF1 SN1 RV1", Mode.IS, [_ISOLATED]),
    Row(POWERED_OFF_AND_RESTORED, "IS1", Mode.NP, [_not(_POWERED), _not(_ISOLATED)]),
    Row(29, "SB2 PS2 SH2 FS2 LS2 SR2 OS2 SL2 NL2 UN2 TR2 PT2 SF2 SN2 RV2", Mode.NP, [_not(_POWERED)]),
    Row(13, "SB3 PS3 SH3 FS3 LS3 SR3 OS3 UN3 TR3 PT3 SN3 RV3", Mode.SF, [lambda k: k.modes.failed]),

    Row(4,  "NP2", Mode.SB, [_POWERED]),
    Row(2,  "SL3", Mode.SB, [_DESK_OPEN]),
    Row(3,  "SL3", Mode.SB, [_not(_SLEEPING), _STANDSTILL]),
    Row(19, "SH5", Mode.SB, [_on(Trigger.EXIT_SELECTED), _STANDSTILL]),
    Row(22, "PS4", Mode.SB, [_DESK_OPEN, _STOP_ON_OPENING]),
    Row(27, "SH5", Mode.SB, [_DESKS_CLOSED, _not(_MAINTAINED)]),
    Row(28, "FS5 LS5 SR5 OS5 NL3 UN6 PT4 SN6 RV4", Mode.SB, [_DESKS_CLOSED]),
    Row(30, "SH5", Mode.SB, [_DESKS_CLOSED, _not(_PASSIVE)]),
    Row(47, "NL3", Mode.SB, [_not(_NON_LEADING), _STANDSTILL]),
    Row(26, "SH5", Mode.PS, [_DESKS_CLOSED, _MAINTAINED, _PASSIVE]),
    Row(14, "SB5 PS4", Mode.SL, [_SLEEPING, _STANDSTILL, _DESKS_CLOSED]),
    Row(46, "SB6 SH5 FS6 LS6 SR6 OS6", Mode.NL,
        [_on(Trigger.NON_LEADING_SELECTED), _STANDSTILL, _NON_LEADING]),

    Row(21, "FS6 LS6 SR6 OS6 SN7", Mode.UN, [_switches_to(_L0)]),
    Row(60, "SB7", Mode.UN, [_acknowledges("UN")]),
    Row(62, "TR4", Mode.UN, [_acknowledges("TR"), _STANDSTILL, _level(_L0), _TRAIN_DATA]),
    Row(56, "FS6 LS6 SR6 OS6 UN7", Mode.SN, [_switches_to(_NTC)]),
    Row(58, "SB7", Mode.SN, [_level(_NTC), _acknowledges("SN")]),
    Row(63, "TR4", Mode.SN, [_acknowledges("TR"), _STANDSTILL, _level(_NTC), _TRAIN_DATA]),
    Row(7,  "TR4", Mode.PT, [_acknowledges("TR"), _STANDSTILL, _level(*ETCS_LEVELS)]),
    Row(59, "FS6 LS6 OS6", Mode.RV, [_STANDSTILL, _acknowledges("RV")]),

    Row(8,  "SB7 PT5", Mode.SR, [_acknowledges("SR")]),
    Row(37, "SB7 FS6 LS6 OS6 PT5", Mode.SR, [_on(Trigger.OVERRIDE_SELECTED)]),  # Offered only at its speed.
    Row(44, "UN4 SN4", Mode.SR, [_OVERRIDE, _switches_to(_L1)]),
    Row(45, "UN4 SN4", Mode.SR,
        [_OVERRIDE, _not(_on(Trigger.UNCONDITIONAL_STOP)), _switches_to(*RADIO_LEVELS)]),

    Row(5,  "SB7 FS6 LS6 SR6 OS6 UN7 PT5 SN7", Mode.SH,
        [_on(Trigger.SHUNTING_SELECTED), _STANDSTILL, _level(_L0, _NTC, _L1)]),
    Row(6,  "SB7 FS6 LS6 SR6 OS6 PT5", Mode.SH,
        [_on(Trigger.SHUNTING_GRANTED), _STANDSTILL, _level(*RADIO_LEVELS)]),
    Row(23, "PS4", Mode.SH, [_DESK_OPEN, _not(_STOP_ON_OPENING)]),
    Row(50, "SB7 FS6 LS6 OS6 PT5", Mode.SH, [_acknowledges("SH")]),
    Row(51, "FS6 LS6 SR6 OS6", Mode.SH, [_inside(Mode.SH)]),
    Row(61, "UN7 SN7", Mode.SH, [_TO_ETCS, _inside(Mode.SH)]),
    Row(68, "TR4", Mode.SH, [_acknowledges("TR"), _STANDSTILL, _level(_L0, _NTC), _not(_TRAIN_DATA)]),

    Row(15, "SB7 FS6 LS6 PT5", Mode.OS, [_acknowledges("OS")]),
    Row(34, "UN7 SN7", Mode.OS, [_TO_ETCS, _inside(Mode.OS)]),
    Row(40, "FS6 SR6", Mode.OS, [_inside(Mode.OS)]),
    Row(73, "LS6", Mode.OS, [_inside(Mode.OS), _not(_approaching(Mode.LS))]),
    Row(70, "SB7 FS6 OS6 PT5", Mode.LS, [_acknowledges("LS")]),
    Row(71, "UN7 SN7", Mode.LS, [_TO_ETCS, _inside(Mode.LS)]),
    Row(72, "FS6 SR6", Mode.LS, [_inside(Mode.LS)]),
    Row(74, "OS6", Mode.LS, [_inside(Mode.LS), _not(_approaching(Mode.OS))]),

    Row(10, "SB7", Mode.FS, [_TRAIN_DATA, _has_full_authority]),
    Row(25, "UN7 SN7", Mode.FS, [_TO_ETCS, _has_full_authority]),
    Row(31, "LS6 SR6 OS6 PT5", Mode.FS, [_has_full_authority, _level(*RADIO_LEVELS)]),
    Row(32, "LS6 SR6 OS6", Mode.FS, [_has_full_authority, _level(_L1), _not(_on(Trigger.TRIP_ORDER))]),

    Row(12, "FS4 LS4 OS4", Mode.TR, [_level(_L1), _overpasses_eoa], Notice.EOA_PASSED),
    Row(16, "FS4 LS4 OS4", Mode.TR, [_level(*RADIO_LEVELS), _overpasses_eoa], Notice.EOA_PASSED),
    Row(17, "FS4 LS4 OS4", Mode.TR, [_on(Trigger.LINKING_TRIP)], Notice.BALISE_READ_ERROR),
    Row(18, "FS4 LS4 SR4 OS4", Mode.TR, [_on(Trigger.TRIP_ORDER), _NO_OVERRIDE], Notice.EOA_PASSED),
    Row(20, "SB4 FS4 LS4 SR4 OS4 UN5 SN5", Mode.TR, [_on(Trigger.UNCONDITIONAL_STOP)], Notice.EMERGENCY_STOP),
    Row(35, "SN5", Mode.TR, [_on(Trigger.SHUNTING_SELECTED), _NATIONAL_TRIP]),
    Row(36, "SR4", Mode.TR, [_on(Trigger.NOT_IN_SR_LIST), _NO_OVERRIDE], Notice.SR_STOP_ORDER),
    Row(38, "SN5", Mode.TR, [_switches_to(_L0, *ETCS_LEVELS), _NATIONAL_TRIP]),
    Row(67, "UN5 SN5", Mode.TR,
        [_switches_to(_L1), _on(Trigger.TRIP_ORDER), _NO_OVERRIDE], Notice.EOA_PASSED),
    Row(39, "UN5 SN5", Mode.TR, [_TO_ETCS, _not(_AUTHORITY)], Notice.NO_MA_AT_TRANSITION),
    Row(41, "FS4 LS4 OS4", Mode.TR, [_on(Trigger.CONTACT_TRIP)], Notice.COMMUNICATION_ERROR),
    Row(42, "SR4", Mode.TR, [_NO_OVERRIDE, lambda k: k.position.passed(k.staff_responsible.end_mm)],
        Notice.SR_DISTANCE_EXCEEDED),
    Row(43, "SR4", Mode.TR, [_on(Trigger.FORMER_EOA_PASSED), _NO_OVERRIDE], Notice.EOA_PASSED),
    Row(49, "SH4", Mode.TR, [_on(Trigger.STOP_IF_IN_SH), _NO_OVERRIDE], Notice.SH_STOP_ORDER),
    Row(52, "SH4", Mode.TR, [_on(Trigger.NOT_IN_SH_LIST), _NO_OVERRIDE], Notice.SH_STOP_ORDER),
    Row(54, "SR4", Mode.TR, [_on(Trigger.STOP_IF_IN_SR), _NO_OVERRIDE], Notice.SR_STOP_ORDER),
    Row(65, "SH4 FS4 LS4 SR4 OS4", Mode.TR, [_on(Trigger.VERSION_TOO_HIGH), _level(*ETCS_LEVELS)],
        Notice.TRACKSIDE_NOT_COMPATIBLE),
    Row(66, "FS4 LS4 OS4", Mode.TR, [_on(Trigger.WRONG_DIRECTION)], Notice.BALISE_READ_ERROR),
    Row(69, "FS4 LS4 OS4", Mode.TR, [lambda k: k.track.starts_ahead()], Notice.NO_TRACK_DESCRIPTION),
]
# fmt: on

FROM_MODE = {
    mode: sorted((row for row in ROWS if mode in row.priorities), key=lambda row: row.priorities[mode])
    for mode in Mode
}
