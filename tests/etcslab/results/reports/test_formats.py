import json
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from prometheus_client import CollectorRegistry
from prometheus_client.parser import text_string_to_metric_families

from etcslab.cases.verdicts import Phase, Verdict
from etcslab.results import reports
from etcslab.results.metrics import CampaignMetrics
from etcslab.results.record import ExecutionResult, Request, Responses, Time
from etcslab.results.store import Store, StoreError
from labcore.events.serialization import from_json
from tests.etcslab.results.reports.folders import HOSTILE, result, stored

EVERY_VERDICT = [result(f"lab/{verdict}", verdict, reason=f"why {verdict}") for verdict in Verdict]


def suite(folder):
    return ElementTree.parse(folder / "junit.xml").find("testsuite")


def samples(folder, name):
    families = text_string_to_metric_families((folder / "metrics.prom").read_text())
    return [sample for family in families for sample in family.samples if sample.name == name]


def test_results_json_holds_the_run_and_loses_nothing_of_an_execution(tmp_path):
    executions = [result(variant={"mode": "FS", "n": 2}, delay_us=7, reason=HOSTILE), *EVERY_VERDICT]
    stored(tmp_path, executions, request=Request(seed=5))
    found = json.loads((tmp_path / "results.json").read_text())
    assert (found["format"], found["planned"], found["request"]["seed"]) == (1, 6, 5)
    promised = {"case", "side", "variant", "verdict", "reason", "simulated_seconds", "trace_digest"}
    assert promised <= found["executions"][0].keys()
    assert [from_json(ExecutionResult, each) for each in found["executions"]] == executions


def test_a_run_without_verdicts_still_gives_valid_files(tmp_path):
    stored(tmp_path, [], planned=3)
    found = json.loads((tmp_path / "results.json").read_text())
    assert (found["executions"], found["planned"]) == ([], 3)
    assert suite(tmp_path).get("errors") == "1"
    assert samples(tmp_path, "etcslab_executions_total") == []


def test_junit_is_green_only_for_a_pass_or_a_case_that_does_not_apply(tmp_path):
    found = suite(stored(tmp_path, EVERY_VERDICT))
    marks = {case.get("classname"): [each.tag for each in case if each.tag != "system-out"] for case in found}
    assert marks == {
        "lab/not_applicable": ["skipped"],
        "lab/pass": [],
        "lab/inconclusive": ["failure"],
        "lab/fail": ["failure"],
        "lab/error": ["error"],
    }
    assert [found.get(name) for name in ("tests", "failures", "errors", "skipped")] == ["5", "2", "1", "1"]
    assert found.find("testcase/error").get("message") == "why error"


def test_junit_keeps_hostile_text_as_text_and_spells_out_control_characters(tmp_path):
    execution = result(HOSTILE, Verdict.FAIL, reason=HOSTILE + "\ufffe", title=HOSTILE, remarks=[HOSTILE])
    (case,) = suite(stored(tmp_path, [execution]))
    spelled = HOSTILE.replace("\x00", r"\x00").replace("\x1b", r"\x1b").replace("\ud800", r"\ud800")
    assert [each.tag for each in case.iter()] == ["testcase", "failure", "system-out"]
    assert case.get("classname") == spelled
    assert case.find("failure").text == case.find("failure").get("message") == spelled + r"\ufffe"
    assert case.find("system-out").text == f"{spelled}\n{spelled}"


def test_junit_has_an_error_for_an_incomplete_run(tmp_path):
    found = suite(stored(tmp_path, [result()], planned=4))
    assert (found.get("tests"), found.get("errors")) == ("2", "1")
    assert found.find("testcase/error").get("message") == "3 of 4 executions were not run"


@pytest.mark.parametrize("time", Time)
def test_metrics_count_verdicts_and_declared_delays_by_the_kind_of_time(tmp_path, time):
    preparing = result(delay_us=900_000, identity="lab")
    preparing.steps[0].phase = Phase.SETUP
    measured = [result(delay_us=delay_us, identity="lab") for delay_us in (40_000, 300_000)]
    stored(tmp_path, [*measured, preparing, result(verdict=Verdict.FAIL)], request=Request(time=time))
    verdicts = {each.labels["verdict"]: each.value for each in samples(tmp_path, "etcslab_executions_total")}
    assert verdicts == {"pass": 3, "fail": 1}
    buckets = {each.labels["le"]: each.value for each in samples(tmp_path, "etcslab_response_seconds_bucket")}
    assert [buckets[edge] for edge in ("0.025", "0.05", "0.5", "+Inf")] == [0, 1, 2, 2]
    (limit,) = samples(tmp_path, "etcslab_response_limit_seconds")
    assert (limit.labels, limit.value) == (
        {"identity": "lab", "delay": "Ts1", "side": "stm", "time": time},
        1,
    )


def test_shares_of_limits_keep_faults_and_liberties_apart_and_include_subset_059(tmp_path):
    timed = {"5.2.7.2": Responses(1_500_000, [300_000, 1_200_000, 600_000])}
    executions = [
        result(delay_us=400_000, identity="lab", responses=timed),
        result(delay_us=7_500_000, identity="lab", fault="stm.late"),
        result(delay_us=900_000, identity="lab", liberties=["stm.slow"]),
    ]
    stored(tmp_path, executions)
    peaks = samples(tmp_path, "etcslab_response_peak_ratio")
    assert {(each.labels["delay"], each.labels["behaviour"]): each.value for each in peaks} == {
        ("Ts1", "own"): 0.4,
        ("Ts1", "fault"): 7.5,
        ("Ts1", "liberty"): 0.9,
        ("5.2.7.2", "own"): 0.8,
    }
    assert sorted(each.value for each in samples(tmp_path, "etcslab_response_ratio_count")) == [1, 1, 1, 3]


def test_a_peak_gives_way_to_the_next_highest_once_it_is_old(monkeypatch):
    now, registry = [0], CollectorRegistry()
    monkeypatch.setattr("etcslab.results.metrics.clock", SimpleNamespace(monotonic=lambda: now[0]))
    metrics, seen = CampaignMetrics(registry), []
    for now[0], delay_us in ((0, 900_000), (50, 200_000), (60, 500_000)):
        metrics.observe(result(delay_us=delay_us, identity="lab"), Time.REAL)
    labels = {"identity": "lab", "delay": "Ts1", "side": "stm", "time": "real", "behaviour": "own"}
    for now[0] in (100, 150, 200):
        seen.append(registry.get_sample_value("etcslab_response_peak_ratio", labels))
    assert seen == [0.9, 0.5, None]


def test_metric_labels_are_escaped_and_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr("etcslab.results.metrics.MAX_DELAY_SERIES", 3)
    names = ['a"}\n\\ 1', *map(str, range(8))]
    stored(tmp_path, [result(delay_us=1, identity=name) for name in names])
    counts = {
        each.labels["identity"]: each.value for each in samples(tmp_path, "etcslab_response_seconds_count")
    }
    assert (counts[names[0]], counts["other"], len(counts)) == (1, 6, 4)


def test_a_file_that_cannot_be_written_leaves_the_last_one_whole(tmp_path, monkeypatch):
    before = (stored(tmp_path, [result()]) / "report.html").read_text()

    def fill_the_disk(source, target):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("shutil.copyfileobj", fill_the_disk)
    with Store.open(tmp_path) as store, pytest.raises(StoreError, match="No space left"):
        reports.write_all(store)
    assert (tmp_path / "report.html").read_text() == before
    assert not list(tmp_path.glob("*.new"))
