import json

import pytest

from etcslab.cases.verdicts import Verdict
from etcslab.results.record import Request
from etcslab.results.reports.comparison import compare
from etcslab.results.store import Store
from tests.etcslab.results.reports.folders import result, stored
from tests.running import etcslab


def compared(tmp_path, before, after, **later):
    with (
        Store.open(stored(tmp_path / "a", before)) as first,
        Store.open(stored(tmp_path / "b", after, **later)) as second,
    ):
        return compare(first, second)


@pytest.mark.parametrize(
    ("before", "after", "worse"),
    [
        ("pass", "inconclusive", True),
        ("pass", "error", True),
        ("inconclusive", "fail", True),
        ("not_applicable", "fail", True),
        ("not_applicable", "pass", False),
        ("pass", "not_applicable", False),
        ("fail", "pass", False),
        ("error", "fail", False),
    ],
)
def test_which_changes_are_for_the_worse(tmp_path, before, after, worse):
    found = compared(tmp_path, [result(verdict=Verdict(before))], [result(verdict=Verdict(after))])
    assert [(each.before, each.after, each.worse) for each in found.verdicts] == [(before, after, worse)]
    assert found.regressed is worse


def test_executions_are_paired_by_name_and_not_by_place(tmp_path):
    before = [result(variant={"a": 1, "b": 2}), result("lab/2", Verdict.FAIL)]
    found = compared(tmp_path, before, [before[1], result(variant={"b": 2, "a": 1})])
    assert (found.verdicts, found.added, found.missing, found.regressed) == ([], [], [], False)


@pytest.mark.parametrize(("delay_us", "changes"), [(110, 0), (111, 1), (89, 1)])
def test_a_delay_has_changed_only_beyond_both_uncertainties(tmp_path, delay_us, changes):
    runs = ([result(delay_us=each, uncertainty_us=5)] for each in (100, delay_us))
    assert len(compared(tmp_path, *runs).delays) == changes


def test_an_unfinished_run_cannot_show_that_nothing_got_worse(tmp_path):
    assert compared(tmp_path, [result(), result("lab/2")], [result()], planned=2).regressed


def test_the_command_lists_every_kind_of_change(tmp_path):
    a = stored(tmp_path / "a", [result(delay_us=100_000), result("lab/old")])
    late = result(verdict=Verdict.FAIL, delay_us=2_000_000, reason="too \x1b[2Jlate")
    b = stored(tmp_path / "b", [late, result("lab/new")], request=Request(seed=4))
    done = etcslab("compare", a, b)
    assert done.returncode == 1
    assert done.stdout.splitlines() == [
        "The runs differ in --seed (none, then 4); the selection of cases",
        "worse    lab/1 stm: pass -> fail",
        r"    too \x1b[2Jlate",
        "delay    lab/1 stm: 0.1 s -> 2 s, limit 1 s",
        "    step 1: STM-15",
        "added    lab/new stm: pass",
        "missing  lab/old stm: was pass",
        "1 verdicts changed (1 worse), 1 delays changed, 1 added, 1 missing",
    ]
    back = etcslab("compare", b, a, "--json")
    found = json.loads(back.stdout)
    assert (back.returncode, found["verdicts"][0]["after"], found["delays"][0]["after_us"]) == (
        0,
        "pass",
        100_000,
    )
    assert [each["case"] for each in (*found["added"], *found["missing"])] == ["lab/old", "lab/new"]
