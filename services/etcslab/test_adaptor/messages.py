"""The test messages of SUBSET-094 v3.1.0 §8.3.2, and their variables (§8.3.3)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ertms.airgap import variables as srs
from ertms.airgap.groups import TRACTION_SYSTEM
from ertms.codec import Item, Length, Rest, Variable
from ertms.juridical import variables as juridical
from ertms.juridical.train_data import TRAIN_DATA


def _status(name: str, words: str, bits: int = 2) -> Variable:
    """0 is no information and all ones a fail state. The words name the values from 1 on."""
    named = dict(enumerate(words.split(), 1))
    failed = (1 << bits) - 1
    return Variable(
        name, bits, {0: "not_available", **named, failed: "failed"}, [range(len(named) + 1, failed)]
    )


def _measure(name: str, bits: int) -> Variable:
    return Variable(name, bits, {(1 << bits) - 1: "unknown"})


NID_TEST_MESSAGE = Variable("NID_TEST_MESSAGE", 8)
HEADER: list[Item] = [
    NID_TEST_MESSAGE,
    Length(Variable("L_TEST_MESSAGE", 12), unit_bits=8),
]

_T_TEST = _measure("T_TEST", 32)  # 10 ms
_TO_START = Variable("D_TEST_TO_START", 32, {-(2**31): "not_relevant"}, signed=True)  # 10 mm
_TO_END = Variable("D_TEST_TO_END", 32, signed=True)  # 10 mm
_ACTIVE = "active not_active"
_EDDY_ORDERS = "inhibit_sb inhibit_eb inhibit_both allow_sb allow_eb allow_both"
_ENTRY_TYPE: list[Item] = [_status("M_TRAINDATAENTRYTYPE", "fixed flexible switchable", 3)]
_CONFIGURATION: list[Item] = [
    juridical.M_REGENERATIVEBRAKE,
    juridical.M_EDDYCURRENTBRAKE,
    juridical.M_MAGNETICSHOEBRAKE,
    juridical.M_ELECTROPNEUMATICBRAKE,
    juridical.Q_SPECADDBRAKEINDADH,
    juridical.Q_TRACTIONCUTOFFINTERFACE,
    juridical.Q_SERVICEBRAKEINTERFACE,
    juridical.Q_SERVICEBRAKEFEEDBACK,
]


class Kind(NamedTuple):
    number: int
    socket: str
    is_input: bool
    """True for a message from the lab to the adaptor."""
    items: Sequence[Item] = ()

    def content(self, *items: Item) -> Kind:
        """Sets the rows of the message's table that follow the header."""
        return self._replace(items=items)


KINDS = {
    "SIM-1": Kind(1, "sim", is_input=True).content(  # §8.3.2.2
        _T_TEST,
        _status("M_STARTTEST", "start stop"),
    ),
    "SIM-2": Kind(2, "sim", is_input=True).content(  # §8.3.2.3
        _T_TEST,
        _status("M_POWERUPEVC", "up down"),
    ),
    "SIM-3": Kind(3, "sim", is_input=True).content(  # §8.3.2.4
        _T_TEST,
        _status("M_SYSTEMFAILURE", "enable disable"),
    ),
    "SIM-4": Kind(4, "sim", is_input=False).content(  # §8.3.2.5
        _T_TEST,
        Variable("NID_TEST_MESSAGE_ACK", 8),
    ),
    "SIM-5": Kind(5, "sim", is_input=True).content(  # §8.3.2.6
        _T_TEST,
        _status("M_ISOLATION_CM", "isolate do_not_isolate"),
    ),
    "TIU-1-I-1": Kind(10, "tiu1", is_input=True).content(  # §8.3.2.7
        _status("M_SLEEPING_ST", _ACTIVE),
        _status("M_PASSIVESHUNTING_ST", "permitted not_permitted"),
        _status("M_NONLEADING_ST", "permitted not_permitted"),
        _status("M_CAB_ST", "none A B both", 3),
        _status("M_DIRECTIONCONTROLLER_ST", "neutral forward backward", 3),
        _status("M_TRAININTEGRITY_ST", "lost intact"),
        _status("M_TRACTION_ST", "on off"),
    ),
    "TIU-1-O-1": Kind(11, "tiu1", is_input=False).content(  # §8.3.2.8
        _status("M_ISOLATION_ST", "isolated not_isolated"),
    ),
    "TIU-1-I-2": Kind(12, "tiu1", is_input=True).content(  # §8.3.2.9
        _status("M_SETSPEED_ST", "shown hidden"),
        juridical.V_SETSPEED,
    ),
    "TIU-2-I-1": Kind(20, "tiu2", is_input=True).content(  # §8.3.2.10
        _status("M_REGENERATIVEBRAKE_ST", _ACTIVE),
        _status("M_EDDYCURRENTBRAKE_ST", _ACTIVE),
        _status("M_MAGNETICSHOEBRAKE_ST", _ACTIVE),
        _status("M_ELECTROPNEUMATICBRAKE_ST", _ACTIVE),
        _status("M_ADDITIONALBRAKE_ST", _ACTIVE),
    ),
    "TIU-2-I-2": Kind(21, "tiu2", is_input=True).content(  # §8.3.2.11
        Variable("P_BRAKEPRESSURE", 6, {62: "not_available", 63: "failed"}, [61]),  # 0.1 bar
    ),
    "TIU-2-O-1": Kind(22, "tiu2", is_input=False).content(  # §8.3.2.12
        _status("M_SERVICEBRAKE_CM", "apply release"),
        _status("M_EMERGENCYBRAKE_CM", "apply release"),
    ),
    "TIU-2-O-2": Kind(23, "tiu2", is_input=False).content(  # §8.3.2.13
        _status("M_REGENERATIVEBRAKE_CM", "inhibit allow"),
        _status("M_EDDYCURRENTBRAKE_CM", _EDDY_ORDERS, 3),
        _status("M_MAGNETICSHOEBRAKE_CM", "inhibit allow"),
    ),
    "TIU-2-O-3": Kind(24, "tiu2", is_input=False).content(  # §8.3.2.14
        _status("M_SPECIALBRAKE_CM", "regenerative magnetic_shoe eddy_eb eddy_sb", 3),
        _TO_START,
        _TO_END,
    ),
    "TIU-3-I-1": Kind(30, "tiu3", is_input=True).content(  # §8.3.2.15
        *_ENTRY_TYPE,
    ),
    "TIU-3-I-2": Kind(31, "tiu3", is_input=True).content(  # §8.3.2.16
        *TRAIN_DATA,
    ),
    "TIU-3-I-3": Kind(32, "tiu3", is_input=True).content(  # §8.3.2.17
        *_CONFIGURATION,
    ),
    "TIU-4-O-1": Kind(40, "tiu4", is_input=False).content(  # §8.3.2.18
        _status("M_PANTOGRAPH_CM", "lower raise"),
        _status("M_AIRTIGHTNESS_CM", _ACTIVE),
        _status("M_MAINPOWERSWITCH_CM", "open close"),
        _status("M_TRACTIONCUTOFF_CM", "apply release"),
    ),
    "TIU-4-O-2": Kind(41, "tiu4", is_input=False).content(  # §8.3.2.19
        _status("M_TEST_TRACKCOND", "pantograph main_switch air_tightness", 3),
        _TO_START,
        _TO_END,
    ),
    "TIU-5-O-1": Kind(50, "tiu5", is_input=False).content(  # §8.3.2.20
        *TRACTION_SYSTEM,
        _TO_START,
    ),
    "TIU-5-O-2": Kind(51, "tiu5", is_input=False).content(  # §8.3.2.21
        srs.M_PLATFORM,
        srs.Q_PLATFORM,
        _TO_START,
        _TO_END,
    ),
    "TIU-5-O-3": Kind(52, "tiu5", is_input=False).content(  # §8.3.2.22
        srs.M_CURRENT,
        _TO_START,
    ),
    "ODO-1": Kind(60, "odo", is_input=True).content(  # §8.3.2.23
        _T_TEST,
        _status("Q_TEST_DIST", "positive negative"),
        _measure("D_TEST", 32),  # 10 mm
        _status("Q_TEST_VEL", "forward backward"),
        _measure("V_TEST", 18),  # mm/s
        _status("Q_TEST_ACC", "braking accelerating"),
        _measure("A_TEST", 12),  # mm/s²
    ),
    "CMD-1": Kind(70, "cmd", is_input=True).content(  # §8.3.2.24
        _status("M_COLDMOVEMENT", "moved not_moved"),
    ),
    "TDA-1": Kind(80, "tda", is_input=True).content(  # §8.3.2.25
        *_ENTRY_TYPE,
    ),
    "TDA-2": Kind(81, "tda", is_input=True).content(  # §8.3.2.26
        *TRAIN_DATA,
    ),
    "TDA-3": Kind(82, "tda", is_input=True).content(  # §8.3.2.27
        *_CONFIGURATION,
    ),
    "JRI-1": Kind(90, "jri", is_input=False).content(  # §8.3.2.28
        Rest("JRU_MESSAGE"),
    ),
}
