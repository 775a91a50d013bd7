"""Every bundled case, against the reference devices."""

import csv
from collections import Counter

import pytest

from tests.running import etcslab, executions

pytestmark = pytest.mark.thorough

WITHOUT_STEPS = {"10a.7", "10e.5", "10f.1", "7f.1", *(f"7a.{number}" for number in range(1, 10))}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    run = etcslab("run", "--transport", "inprocess", "--jobs", 2, "--out", folder)
    assert run.returncode in (0, 1, 3), run.stderr
    return executions(folder)


def test_nothing_but_pass_and_not_applicable(catalogue):
    others = [each for each in catalogue if each["verdict"] not in ("pass", "not_applicable")]
    assert [(each["case"], each["side"], each["variant"], each["reason"]) for each in others] == []


def test_each_side_of_each_case_passes_somewhere(catalogue):
    passed = {(each["case"], each["side"]) for each in catalogue if each["verdict"] == "pass"}
    assert passed == {(each["case"], each["side"]) for each in catalogue}


def test_the_cases_and_their_sides_are_those_of_the_index(catalogue, shared):
    with shared("subset-074-2/index.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["case_id"] not in WITHOUT_STEPS]
    listed = {
        (f"074-2/{row['case_id']}", side)
        for row in rows
        for side in ("onboard", "stm")
        if row[f"{side}_side"] == "yes"
    }
    bundled = {(each["case"], each["side"]) for each in catalogue if each["case"].startswith("074-2/")}
    assert len({case for case, _ in bundled}) == len(rows) == 374
    assert listed - bundled == set()
    assert bundled - listed == {("074-2/2a.8", "stm")}  # The index leaves it open.


def test_feature_4080440_runs_in_every_pair_that_exists(catalogue):
    feature = [each for each in catalogue if each["case"].startswith("076/4080440.")]
    assert Counter(each["verdict"] for each in feature) == {"pass": 75, "not_applicable": 5}
    assert all("SUBSET-026 §4.4" in each["reason"] for each in feature if each["verdict"] != "pass")
