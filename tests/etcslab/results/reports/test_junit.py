from xml.etree import ElementTree

from etcslab.cases.verdicts import Verdict
from etcslab.results import reports
from etcslab.results.store import Store
from tests.etcslab.results.reports.folders import HOSTILE, result, stored, traced

OUTCOME = (set(), {"type", "message"}, set())
XUNIT = {
    "testsuites": (set(), {"name", "time", "tests", "failures", "errors"}, {"testsuite"}),
    "testsuite": ({"name", "tests", "failures", "errors"}, {"skipped", "time"}, {"testcase"}),
    "testcase": ({"name"}, {"time", "classname"}, {"skipped", "error", "failure", "system-out"}),
    "system-out": (set(), set(), set()),
    **dict.fromkeys(("skipped", "error", "failure"), OUTCOME),
}
"""Of what Jenkins xUnit takes: the attributes that an element must and may have, and its children."""


def test_every_verdict_and_an_unfinished_run_keep_the_rules_of_jenkins_xunit(tmp_path):
    executions = [result(f"lab/{each}", each, reason=HOSTILE, wall_seconds=0.125) for each in Verdict]
    root = ElementTree.parse(stored(tmp_path, executions, planned=9) / "junit.xml").getroot()
    assert {each.tag for each in root.iter()} == set(XUNIT)
    for element in root.iter():
        required, optional, children = XUNIT[element.tag]
        assert required <= set(element.attrib) <= required | optional
        assert {child.tag for child in element} <= children


def test_a_damaged_trace_is_never_green_and_hides_no_failure(tmp_path):
    verdicts = (Verdict.PASS, Verdict.PASS, Verdict.PASS, Verdict.FAIL)
    executions = [traced(tmp_path, result(f"lab/{n}", each), []) for n, each in enumerate(verdicts)]
    stored(tmp_path, executions)
    (tmp_path / executions[1].trace).unlink()
    (tmp_path / executions[2].trace).write_text("other")
    (tmp_path / executions[3].trace).unlink()
    with Store.open(tmp_path) as store:
        reports.write_all(store)
    (suite,) = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert [case[0].tag for case in suite] == ["system-out", "error", "error", "failure"]
    assert (suite.get("errors"), suite.get("failures")) == ("2", "1")
    for case, words in zip(suite[1:], ("is missing", "was altered", "is missing"), strict=True):
        assert words in case[0].get("message")
