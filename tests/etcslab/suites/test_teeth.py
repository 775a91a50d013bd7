"""The cases of the demo can fail. `make mutate` shows that for all of them."""

import json
from contextlib import closing

import pytest

from ertms.stm.connections import Party
from etcslab.cases.library import select
from etcslab.cases.planner import plan_for
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from labcore.labfile.lab import read_lab
from tests.running import etcslab


def failing_step(case_id, side, variant, fault):
    lab, (case,) = read_lab(None), select([case_id])
    with closing(Executor(lab, Settings(transport=Transport.INPROCESS))) as executor:
        result = executor.execute(plan_for(case, Party(side), variant, lab), fault)
    assert result.verdict is Verdict.FAIL, result.reason
    return result.failed_step.split(".")[0]


def test_mutate_records_which_case_catches_which_fault(tmp_path):
    run = etcslab("mutate", "074-2/8*", "--fault", "*btm_alarm*", "--out", tmp_path)
    assert run.returncode == 0, run.stdout
    mutation = json.loads((tmp_path / "mutation.json").read_text())
    faults = {each["name"]: each for each in mutation["faults"]}
    late = faults["stm_control.late_btm_alarm"]
    assert (late["clause"], late["caught_by"]) == ("035/10.16.1.1b", ["074-2/8b.1"])
    assert late["catches"][0]["step"] == "2"
    assert faults["stm_control.no_btm_alarm_change"]["caught_by"] == []


@pytest.mark.parametrize(
    ("case", "side", "variant", "fault", "step"),
    [
        ("074-2/8a.1", "onboard", {}, "stm_control.needless_antenna_check", "2"),
        ("074-2/8a.2", "onboard", {}, "stm_control.no_antenna_change", "3"),
        ("074-2/8b.1", "onboard", {}, "stm_control.false_btm_alarm", "2"),
        ("074-2/11a.1", "onboard", {"state": "DA"}, "stm_control.late_test_permission", "2"),
        ("074-2/11a.1", "stm", {"state": "CS"}, "stm.no_test_result", "2"),
        ("074-2-b2/11a", "onboard", {}, "stm_control.b2_keeps_test_request", "2"),
        ("074-2-b2/11b.1", "stm", {}, "stm.b2_wrong_test_result", "3"),
        ("074-2-b2/11b.2", "onboard", {}, "stm_control.b2_no_biu_status", "4"),
        ("extra/stm-orders-refused", "stm", {"state": "CO", "order": "DA"}, "stm.obeys_da_order_in_co", "2"),
        ("extra/stm-access-by-mode", "stm", {"state": "DA", "mode": "NL"}, "stm.brakes_in_nl", "1"),
        ("extra/stm-juridical-time", "stm", {}, "stm.own_clock", "2"),
    ],
)
def test_each_side_of_the_stm_cases_fails_at_the_right_step(case, side, variant, fault, step):
    assert failing_step(case, side, variant, fault) == step


@pytest.mark.parametrize(
    ("number", "level", "mode", "fault", "step"),
    [
        (1, "L2", "FS", "ignores_q_scale", "3"),
        (1, "L3", "SR", "ignores_q_dir", "3"),
        (1, "L2", "OS", "wrong_balise_group", "3"),
        (2, "L2", "SB", "accepts_tsr_before_train_data_ack", "11"),
        (3, "L1", "FS", "loses_transition_buffer", "4"),
        (4, "L1", "FS", "omits_tsr_record", "2"),
        (5, "NTC", "SN", "loses_transition_buffer", "5"),
        (6, "L1", "SR", "accepts_radio_tsr_in_level_1", "10"),
        (7, "L1", "LS", "rejects_loop_tsr", "5"),
    ],
)
def test_feature_4080440_fails_at_the_right_step(number, level, mode, fault, step):
    variant = {"level": level, "mode": mode}
    assert failing_step(f"076/4080440.{number}", "onboard", variant, f"evc.{fault}") == step


def test_a_fault_that_a_drawn_declaration_makes_lawful_is_tried_without_it(tmp_path):
    case = "extra/stm-access-by-mode"
    drawn = registry.liberties_of(Party.STM, ["random"], f"0 {case} stm state=DA mode=NL")
    assert "stm.brakes_in_any_mode" in [each.name for each in drawn]
    run = etcslab("mutate", case, "--fault", "stm.brakes_in_nl", "--liberty", "random", "--out", tmp_path)
    assert "1 of 1 faults caught" in run.stdout
