import re
from functools import cache

import pytest

from ertms.modes import Level, Mode
from ertms.stm.states import StmState as State
from etcslab.stm_control.faults import FAULTS, baseline_2, general, order_table
from etcslab.stm_control.order_table import TABLE
from labcore.events.display import Action
from labcore.events.kernel import AirgapForNtc
from labcore.events.trackside import Antenna, BtmAlarm
from labcore.events.train import Cab
from tests.etcslab.stm_control.bench import BIU, DMI, TIU, Bench, X, Y, item, packet

FAULT_ROWS = [*general.FAULT_ROWS, *order_table.FAULT_ROWS, *baseline_2.FAULT_ROWS]
PO, CO, DE, CS, HS, DA = (("reach", State[name]) for name in ("PO", "CO", "DE", "CS", "HS", "DA"))
OTHER = ("reach", State.CS, Y)
TRIP = ("send", 18)
INSTALLED, BASELINE_2 = {"installed_stms": (X,)}, {"baseline": 2}
BRAKE = packet(128, M_BIEB_CMD=1, M_BISB_CMD=3)
SPEEDS = ("send", packet(16, V_STMMAX=8), packet(17, V_STMSYS=8))
B2_ITEM = item() | {"NID_STM": X, "M_XATTRIBUTE": 0}

# Options, then the bench's actions. A dictionary in the last place holds keywords.
SCENARIOS = [
    ({}, ("connect", {"major": 5})),
    ({}, ("connect",), ("request", State.CO)),
    ({}, CS, ("close",), ("connect", {"state": State.PO})),
    ({}, CS, ("close", {"final": True})),
    ({}, CS, ("close",), ("announce", X)),
    ({}, CS, ("request", State.CO)),
    ({}, CS, ("report", State.DA)),
    ({}, CS, ("report", State.FA)),
    ({}, CO, ("enter", X)),
    ({"ntc_table": {30: (X,)}}, CS, ("announce", 30)),
    ({}, CS, ("enter", X, True, Mode.SB), ("report", State.HS), ("inputs", {"cab": Cab.NONE})),
    ({}, HS, ("announce", Y)),
    ({}, HS, ("announce", Level.L2)),
    ({}, HS, ("kernel", {"announcement": None})),
    ({}, HS, SPEEDS, ("enter", X), ("report", State.DA), ("send", 6), ("kernel", {"override": True})),
    ({}, HS, ("enter", X)),
    *(({}, DA, ("mode", mode)) for mode in (Mode.SB, Mode.SH, Mode.TR)),
    *(({}, DA, ("enter", level, by_driver)) for level in (Y, Level.L1) for by_driver in (False, True)),
    ({}, OTHER, DA, ("enter", Y), TRIP),
    ({}, OTHER, DA, ("enter", Y), TRIP, ("enter", Level.L1, False, Mode.PT), TRIP),
    (INSTALLED, ("validate",), ("announce", X), ("enter", X), ("inputs", {"isolated_stms": (X,)})),
    ({}, CS, ("validate",)),
    ({}, CS, ("act", Action.OPEN_DATA_VIEW), ("give", AirgapForNtc(X, 2, b",", 0.0))),
    ({}, DE, ("act", Action.SELECT_NTC_DATA), ("act", Action.VALIDATE_NTC_DATA)),
    ({}, DE, ("act", Action.END_NTC_DATA)),
    ({}, DE, ("inputs", {"cab": Cab.NONE})),
    ({}, DA, ("send", packet(181, Q_DATAENTRY=1), 21), ("act", Action.PERMIT_STM_TEST), ("send", 23)),
    ({"interface_k": "guaranteed", "ker_stms": (X,)}, PO, ("give", BtmAlarm(True))),
    ({"interface_k": "not_guaranteed", "ker_stms": (X,)}, PO, ("give", Antenna(1)), ("connect", TIU)),
    ({}, DA, ("connect", BIU), ("send", BRAKE, {"on": BIU}), ("enter", Level.L1)),
    (
        {},
        HS,
        ("connect", DMI),
        ("send", 38, {"on": DMI}),
        ("enter", X),
        ("report", State.DA),
        ("mode", Mode.SB),
    ),
    (
        BASELINE_2,
        CS,
        ("send", 19),
        ("kernel", {"train_data_entry": True}),
        ("connect", TIU),
        ("connect", BIU),
    ),
    (BASELINE_2, CS, ("send", packet(179, 2, data=[B2_ITEM])), ("act", Action.VALIDATE_NTC_DATA)),
]
IN_START_UP = {
    *("wrong_version", "no_addresses", "no_dmi_channel", "no_language", "no_override_at_connection"),
    *("late_btm_alarm", "false_btm_alarm", "no_odometer_parameters", "no_stm_records"),
    *("no_a2", "no_a4a", "no_data_in_co"),
}


@cache
def trace(fault, index):
    options, *actions = SCENARIOS[index]
    bench = Bench(fault, **options)
    for name, *arguments in actions:
        keywords = arguments.pop() if arguments and isinstance(arguments[-1], dict) else {}
        getattr(bench, name)(*arguments, **keywords)
    bench.wait(12)
    return bench.log


GENERAL = [f"stm_control.{name}" for name, *_ in FAULT_ROWS]


def test_faults_have_unique_names_and_cite_a_clause():
    assert len({fault.name for fault in FAULTS}) == len(FAULTS)
    assert all(
        re.fullmatch(r"0\d\d(-b2)?/\d+(\.\d+)+[a-z]?( [A-Q]?\d+[ab]?)?", fault.clause) for fault in FAULTS
    )


def test_each_row_of_the_state_order_table_has_a_fault():
    assert {f"stm_control.no_{row.name.lower()}" for row in TABLE} <= {fault.name for fault in FAULTS}


@pytest.mark.parametrize("name", GENERAL)
def test_each_fault_shows(name):
    assert any(trace(name, index) != trace("", index) for index in range(len(SCENARIOS)))


def test_other_faults_leave_the_start_up_as_it_is():
    healthy = Bench().reach(State.CS).log
    changed = {name for name in GENERAL if Bench(name).reach(State.CS).log != healthy}
    assert changed == {f"stm_control.{name}" for name in IN_START_UP}
