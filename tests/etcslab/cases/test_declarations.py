"""A lab file cannot weaken a case."""

import json

import pytest

from labcore.files.mistakes import Mistake
from tests.running import etcslab, execute, plans

CASE = """
start: {stm: CS}
messages: {REQUEST: {STM-21: 2}}
procedures:
  ask: {steps: [{national: test}]}
  provoke: {supplier: true, steps: [{national: test}]}
stm: [{use: %s}, {expect: %s, since: T0, within: 1s}]
"""


@pytest.fixture
def lab(tmp_path):
    def write(definitions):
        (tmp_path / "own.yaml").write_text(f"format: 1\n{definitions}")
        return f"procedures: [{tmp_path / 'own.yaml'}]"

    return write


@pytest.mark.parametrize("name", ["REQUEST", "request", "Re_quest"])
def test_the_cases_own_message_wins(lab, name):
    result = execute(CASE % ("ask", name), lab=lab(f"messages: {{{name}: {{STM-21: any}}}}"))
    assert result.verdict == "fail"
    assert "defines the message REQUEST. The case has its own" in result.remarks[0]


def test_the_cases_own_procedure_wins(lab):
    result = execute(CASE % ("ask", "{STM-21: 1}"), lab=lab("procedures: {ask: {steps: []}}"))
    assert result.verdict == "pass"


@pytest.mark.parametrize("name", ["provoke", "need_stm_test"])
def test_a_suppliers_procedure_is_replaced_and_sees_its_own_names(lab, name):
    own = f"messages: {{REQUEST: {{STM-14: HS}}}}\nprocedures: {{{name}: {{steps: [{{send: REQUEST}}]}}}}"
    result = execute(CASE % (name, "{STM-15: HS}"), lab=lab(own))
    assert (result.verdict, result.remarks) == ("pass", [])


@pytest.mark.parametrize(
    ("definitions", "cause"),
    [
        (
            "procedures: {Prepare: {parameters: {x: }, steps: [{use: prepare_stm, with: {x: $x, \n"
            "  mode: SB, level: L1, ntc: 8, train: standstill, speed: 0, train_data: valid, cab: A,\n"
            "  direction: neutral}}]}}",
            "own.yaml:2 defines the procedure prepare",
        ),
        ("procedures: {provoke: {steps: [{national: test, link: restore}]}}", "link fault restore"),
    ],
)
def test_any_other_change_costs_the_pass(lab, definitions, cause):
    result = execute(CASE % ("provoke", "{STM-21: 1}"), lab=lab(definitions))
    assert result.verdict == "inconclusive"
    assert result.reason.startswith("every check held, but the lab file changes the case")
    assert cause in result.reason


def test_a_replacement_that_is_not_used_costs_nothing(lab):
    result = execute(CASE % ("ask", "{STM-21: 1}"), lab=lab("procedures: {trip_train: {steps: []}}"))
    assert (result.verdict, result.remarks) == ("pass", [])


def test_the_results_list_each_delay_and_replacement_and_flag_a_long_delay(lab, tmp_path):
    own = lab(
        "procedures: {power_up_onboard: {parameters: {cab: A}, steps: [{power: {onboard: on}}]}}\n"
        "delays: {074-2/8: {Ts1: {of: onboard, title: <b>Mine</b>, reference: 1h}}}"
    )
    (tmp_path / "lab.yaml").write_text(f"format: 1\n{own}\ndelays: {{074-2/8: {{Ts1: 2s, Ts3: 1min}}}}")
    out = tmp_path / "out"
    etcslab("run", "074-2/8b.1", "--lab", tmp_path / "lab.yaml", "--transport", "inprocess", "--out", out)
    run, page = json.loads((out / "results.json").read_text()), (out / "report.html").read_text()
    assert [(each["name"], each["declared_us"]) for each in run["declared_delays"]] == [
        ("Ts1", 2_000_000),
        ("Ts3", 60_000_000),
    ]
    assert [(each["name"], each["effect"]) for each in run["replacements"]] == [
        ("power_up_onboard", "supplier"),
        ("Ts1", "no_pass"),
    ]
    assert run["executions"][0]["remarks"][0].startswith("The lab file declares Ts3 of 074-2/8 as 60 s")
    assert page.count("far beyond the reference") == 1
    assert "procedure power_up_onboard" in page
    assert "The lab file changes the cases." in page
    assert "<b>Mine" not in page


TIMED = """
start: {stm: CS}
delays:
  Ts1: {of: stm, reference: 1s, title: Listed}
  Ts2: {of: stm, reference: 3s, title: Left out}
  Ts3: {of: onboard, reference: 7s, title: Of the other side}
stm:
  - {expect: {STM-21: 1}, within: Ts1}
  - {expect: {STM-21: 1}, within: Ts2}
  - {expect: {STM-21: 1}, within: Ts3}
"""


@pytest.mark.parametrize(
    ("equipment", "default", "limits_s"),
    [
        ("real", "2s", [4, 2, 7]),
        ("real", "Reference", [4, 3, 7]),
        ("reference", "2s", [4, 3, 7]),
    ],
)
def test_the_default_sets_each_delay_of_real_equipment_that_is_not_listed(equipment, default, limits_s):
    lab = f"stm: {{equipment: {equipment}}}\ndelays: {{trial: {{ts1: 4s}}}}\ndefault_delay: {default}"
    (plan,) = plans(TIMED, lab)[1]
    checks = [check for step in plan.steps if step.phase == "steps" for check in step.checks]
    assert [check.within.constant() / 1e6 for check in checks] == limits_s
    assert not plan.ruled_out


@pytest.mark.parametrize(("default", "cause"), [("2", "2 has no unit.*`reference`"), ("0s", "no device can")])
def test_a_default_without_a_unit_or_a_length_is_refused(default, cause):
    with pytest.raises(Mistake, match=f"lab.yaml:2: default_delay: {cause}"):
        plans(TIMED, f"default_delay: {default}")


def test_the_results_show_which_delays_the_default_set_and_flag_the_long_ones(tmp_path):
    lab, out = tmp_path / "lab.yaml", tmp_path / "out"
    lab.write_text("format: 1\nstm: {equipment: real}\ndefault_delay: 10s\ndelays: {074-2/11: {Ts1: 2s}}")
    only = ("--side", "onboard", "--shard", "1/6", "--transport", "inprocess")
    etcslab("run", "074-2/11a.1", "--lab", lab, *only, "--out", out)
    run, page = json.loads((out / "results.json").read_text()), (out / "report.html").read_text()
    assert [(each["name"], each["declared_us"], each["by_default"]) for each in run["declared_delays"]] == [
        ("Ts1", 2_000_000, False),
        ("Ts4", 10_000_000, True),
        ("Ts5", 10_000_000, True),
    ]
    assert page.count("by <code>default_delay</code>") == 2
    assert page.count("far beyond the reference") == 1
