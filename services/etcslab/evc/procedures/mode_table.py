"""The transitions between modes: 026 §4.6.2 and §4.6.3, a condition to a row."""

from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from ertms.modes import Mode
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.transitions import Trigger
from labcore.events.display import Acknowledgement as Ack


class Is(Enum):
    """A state that a row tests. `mode_conditions` says when each holds."""

    POWERED = auto()
    ISOLATED = auto()
    FAILED = auto()
    DESK_OPEN = auto()
    STANDSTILL = auto()
    SLEEPING = auto()
    NON_LEADING = auto()
    PASSIVE_SHUNTING = auto()
    SH_MAINTAINED = auto()
    SH_STOPPED_ON_OPENING = auto()
    TRAIN_DATA_VALID = auto()
    OVERRIDE = auto()
    NATIONAL_TRIP = auto()
    L0 = auto()
    NTC = auto()
    L1 = auto()
    L2_3 = auto()
    L1_2_3 = auto()
    AUTHORITY = auto()
    FULL_AUTHORITY = auto()
    """An authority is on board, and no mode profile calls for another mode than FS."""
    IN_SH_AREA = auto()
    IN_OS_AREA = auto()
    IN_LS_AREA = auto()
    NEAR_OS_AREA = auto()
    NEAR_LS_AREA = auto()
    PAST_EOA = auto()
    PAST_SR_DISTANCE = auto()
    BEHIND_TRACK_DESCRIPTION = auto()


class Not(NamedTuple):
    test: Is | Trigger


Test: TypeAlias = Is | Trigger | Ack | Not
"""A Trigger holds if it has just been raised, and an Ack if the driver has just given it."""


class Row(NamedTuple):
    condition: int
    sources: str
    """Each mode that it leads from, with its priority there: 1 is the highest."""
    target: Mode
    tests: list[Test]
    """All must hold."""

    @property
    def priorities(self) -> dict[Mode, int]:
        return {Mode[word[:2]]: int(word[2:]) for word in self.sources.split()}


POWERED_OFF_AND_RESTORED = 0
"""The way out of Isolation. The table has none: 026 §4.4.3.1.3 leaves it to an operating procedure."""
_SWITCHED, _DESKS_CLOSED, _NO_OVERRIDE = Trigger.LEVEL_SWITCHED, Not(Is.DESK_OPEN), Not(Is.OVERRIDE)
_SH_SELECTED, _NL_SELECTED = Trigger.SHUNTING_SELECTED, Trigger.NON_LEADING_SELECTED

# Of rows with one priority, the first wins.
# fmt: off
ROWS = [
    Row(1,  "NP1 SB1 PS1 SH1 FS1 LS1 SR1 OS1 SL1 NL1 UN1 TR1 PT1 SF1 SN1 RV1", Mode.IS, [Is.ISOLATED]),
    Row(POWERED_OFF_AND_RESTORED, "IS1", Mode.NP, [Not(Is.POWERED), Not(Is.ISOLATED)]),
    Row(29, "SB2 PS2 SH2 FS2 LS2 SR2 OS2 SL2 NL2 UN2 TR2 PT2 SF2 SN2 RV2", Mode.NP, [Not(Is.POWERED)]),
    Row(13, "SB3 PS3 SH3 FS3 LS3 SR3 OS3 UN3 TR3 PT3 SN3 RV3", Mode.SF, [Is.FAILED]),

    Row(4,  "NP2", Mode.SB, [Is.POWERED]),
    Row(2,  "SL3", Mode.SB, [Is.DESK_OPEN]),
    Row(3,  "SL3", Mode.SB, [Not(Is.SLEEPING), Is.STANDSTILL]),
    Row(19, "SH5", Mode.SB, [Trigger.EXIT_SELECTED, Is.STANDSTILL]),
    Row(22, "PS4", Mode.SB, [Is.DESK_OPEN, Is.SH_STOPPED_ON_OPENING]),
    Row(27, "SH5", Mode.SB, [_DESKS_CLOSED, Not(Is.SH_MAINTAINED)]),
    Row(28, "FS5 LS5 SR5 OS5 NL3 UN6 PT4 SN6 RV4", Mode.SB, [_DESKS_CLOSED]),
    Row(30, "SH5", Mode.SB, [_DESKS_CLOSED, Not(Is.PASSIVE_SHUNTING)]),
    Row(47, "NL3", Mode.SB, [Not(Is.NON_LEADING), Is.STANDSTILL]),
    Row(26, "SH5", Mode.PS, [_DESKS_CLOSED, Is.SH_MAINTAINED, Is.PASSIVE_SHUNTING]),
    Row(14, "SB5 PS4", Mode.SL, [Is.SLEEPING, Is.STANDSTILL, _DESKS_CLOSED]),
    Row(46, "SB6 SH5 FS6 LS6 SR6 OS6", Mode.NL, [_NL_SELECTED, Is.STANDSTILL, Is.NON_LEADING]),

    Row(21, "FS6 LS6 SR6 OS6 SN7", Mode.UN, [_SWITCHED, Is.L0]),
    Row(60, "SB7", Mode.UN, [Ack.UN]),
    Row(62, "TR4", Mode.UN, [Ack.TR, Is.STANDSTILL, Is.L0, Is.TRAIN_DATA_VALID]),
    Row(56, "FS6 LS6 SR6 OS6 UN7", Mode.SN, [_SWITCHED, Is.NTC]),
    Row(58, "SB7", Mode.SN, [Ack.SN, Is.NTC]),
    Row(63, "TR4", Mode.SN, [Ack.TR, Is.STANDSTILL, Is.NTC, Is.TRAIN_DATA_VALID]),
    Row(7,  "TR4", Mode.PT, [Ack.TR, Is.STANDSTILL, Is.L1_2_3]),
    Row(59, "FS6 LS6 OS6", Mode.RV, [Ack.RV, Is.STANDSTILL]),

    Row(8,  "SB7 PT5", Mode.SR, [Ack.SR]),
    Row(37, "SB7 FS6 LS6 OS6 PT5", Mode.SR, [Trigger.OVERRIDE_SELECTED]),  # Enabled only at its speed.
    Row(44, "UN4 SN4", Mode.SR, [_SWITCHED, Is.L1, Is.OVERRIDE]),
    Row(45, "UN4 SN4", Mode.SR, [_SWITCHED, Is.L2_3, Is.OVERRIDE, Not(Trigger.UNCONDITIONAL_STOP)]),

    Row(5,  "SB7 FS6 LS6 SR6 OS6 UN7 PT5 SN7", Mode.SH, [_SH_SELECTED, Is.STANDSTILL, Not(Is.L2_3)]),
    Row(6,  "SB7 FS6 LS6 SR6 OS6 PT5", Mode.SH, [Trigger.SHUNTING_GRANTED, Is.STANDSTILL, Is.L2_3]),
    Row(23, "PS4", Mode.SH, [Is.DESK_OPEN, Not(Is.SH_STOPPED_ON_OPENING)]),
    Row(50, "SB7 FS6 LS6 OS6 PT5", Mode.SH, [Ack.SH]),
    Row(51, "FS6 LS6 SR6 OS6", Mode.SH, [Is.IN_SH_AREA]),
    Row(61, "UN7 SN7", Mode.SH, [_SWITCHED, Is.L1_2_3, Is.IN_SH_AREA]),
    Row(68, "TR4", Mode.SH, [Ack.TR, Is.STANDSTILL, Not(Is.L1_2_3), Not(Is.TRAIN_DATA_VALID)]),

    Row(15, "SB7 FS6 LS6 PT5", Mode.OS, [Ack.OS]),
    Row(34, "UN7 SN7", Mode.OS, [_SWITCHED, Is.L1_2_3, Is.IN_OS_AREA]),
    Row(40, "FS6 SR6", Mode.OS, [Is.IN_OS_AREA]),
    Row(73, "LS6", Mode.OS, [Is.IN_OS_AREA, Not(Is.NEAR_LS_AREA)]),
    Row(70, "SB7 FS6 OS6 PT5", Mode.LS, [Ack.LS]),
    Row(71, "UN7 SN7", Mode.LS, [_SWITCHED, Is.L1_2_3, Is.IN_LS_AREA]),
    Row(72, "FS6 SR6", Mode.LS, [Is.IN_LS_AREA]),
    Row(74, "OS6", Mode.LS, [Is.IN_LS_AREA, Not(Is.NEAR_OS_AREA)]),

    Row(10, "SB7", Mode.FS, [Is.TRAIN_DATA_VALID, Is.FULL_AUTHORITY]),
    Row(25, "UN7 SN7", Mode.FS, [_SWITCHED, Is.L1_2_3, Is.FULL_AUTHORITY]),
    Row(31, "LS6 SR6 OS6 PT5", Mode.FS, [Is.FULL_AUTHORITY, Is.L2_3]),
    Row(32, "LS6 SR6 OS6", Mode.FS, [Is.FULL_AUTHORITY, Is.L1, Not(Trigger.TRIP_ORDER)]),

    Row(12, "FS4 LS4 OS4", Mode.TR, [Is.L1, Is.PAST_EOA]),
    Row(16, "FS4 LS4 OS4", Mode.TR, [Is.L2_3, Is.PAST_EOA]),
    Row(17, "FS4 LS4 OS4", Mode.TR, [Trigger.LINKING_TRIP]),
    Row(18, "FS4 LS4 SR4 OS4", Mode.TR, [Trigger.TRIP_ORDER, _NO_OVERRIDE]),
    Row(20, "SB4 FS4 LS4 SR4 OS4 UN5 SN5", Mode.TR, [Trigger.UNCONDITIONAL_STOP]),
    Row(35, "SN5", Mode.TR, [_SH_SELECTED, Is.NATIONAL_TRIP]),
    Row(36, "SR4", Mode.TR, [Trigger.NOT_IN_SR_LIST, _NO_OVERRIDE]),
    Row(38, "SN5", Mode.TR, [_SWITCHED, Not(Is.NTC), Is.NATIONAL_TRIP]),
    Row(67, "UN5 SN5", Mode.TR, [_SWITCHED, Is.L1, Trigger.TRIP_ORDER, _NO_OVERRIDE]),
    Row(39, "UN5 SN5", Mode.TR, [_SWITCHED, Is.L1_2_3, Not(Is.AUTHORITY)]),
    Row(41, "FS4 LS4 OS4", Mode.TR, [Trigger.CONTACT_TRIP]),
    Row(42, "SR4", Mode.TR, [_NO_OVERRIDE, Is.PAST_SR_DISTANCE]),
    Row(43, "SR4", Mode.TR, [Trigger.FORMER_EOA_PASSED, _NO_OVERRIDE]),
    Row(49, "SH4", Mode.TR, [Trigger.STOP_IF_IN_SH, _NO_OVERRIDE]),
    Row(52, "SH4", Mode.TR, [Trigger.NOT_IN_SH_LIST, _NO_OVERRIDE]),
    Row(54, "SR4", Mode.TR, [Trigger.STOP_IF_IN_SR, _NO_OVERRIDE]),
    Row(65, "SH4 FS4 LS4 SR4 OS4", Mode.TR, [Trigger.VERSION_TOO_HIGH, Is.L1_2_3]),
    Row(66, "FS4 LS4 OS4", Mode.TR, [Trigger.WRONG_DIRECTION]),
    Row(69, "FS4 LS4 OS4", Mode.TR, [Is.BEHIND_TRACK_DESCRIPTION]),
]
# fmt: on

TRIP_REASONS = {  # What the driver is told, by condition. A national trip has no message.
    12: StatusMessage.EOA_PASSED,
    16: StatusMessage.EOA_PASSED,
    17: StatusMessage.BALISE_READ_ERROR,
    18: StatusMessage.EOA_PASSED,
    20: StatusMessage.EMERGENCY_STOP,
    36: StatusMessage.SR_STOP_ORDER,
    39: StatusMessage.NO_MA_AT_TRANSITION,
    41: StatusMessage.COMMUNICATION_ERROR,
    42: StatusMessage.SR_DISTANCE_EXCEEDED,
    43: StatusMessage.EOA_PASSED,
    49: StatusMessage.SH_STOP_ORDER,
    52: StatusMessage.SH_STOP_ORDER,
    54: StatusMessage.SR_STOP_ORDER,
    65: StatusMessage.TRACKSIDE_NOT_COMPATIBLE,
    66: StatusMessage.BALISE_READ_ERROR,
    67: StatusMessage.EOA_PASSED,
    69: StatusMessage.NO_TRACK_DESCRIPTION,
}
ACKNOWLEDGED_BEFORE = {15, 50, 70}
"""The conditions by which a mode profile takes effect on the driver's acknowledgement."""
ACKNOWLEDGED_AFTER = {34, 40, 51, 61, 71, 72, 73, 74}
"""The conditions by which it takes effect first, and the driver must then acknowledge it."""

FROM_MODE = {
    mode: sorted((row for row in ROWS if mode in row.priorities), key=lambda row: row.priorities[mode])
    for mode in Mode
}
