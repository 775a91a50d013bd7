import json

import pytest

from etcslab.cases.verdicts import Verdict
from etcslab.results.mutation import CaseRecord, FaultRecord, Mutation
from etcslab.results.reports.coverage import Coverage, read_mutation
from labcore.events.serialization import to_json
from labcore.files.mistakes import Mistake
from tests.etcslab.results.reports.folders import report_of, result, stored
from tests.running import etcslab

MUTATION = Mutation(
    faults=[FaultRecord("stm.late", "035/9.2", ""), FaultRecord("stm.other", "035/10.1", "")],
    cases=[CaseRecord(case, "stm", [], ["stm.late"]) for case in ("lab/1", "lab/3")],
)
RUN = [
    result(requirements=["035/10.1", "035/9.2.1"], variant={"n": 1}, verdict=Verdict.FAIL),
    result(requirements=["035/10.1", "035/9.2.1"], variant={"n": 2}),
    result(side="onboard", requirements=["035/9.2.2"]),
    result("lab/3", Verdict.NOT_APPLICABLE, requirements=["035/9.2.3"]),
]


def clauses(*arguments):
    done = etcslab("coverage", *arguments, "--json")
    assert done.returncode == 0, done.stderr
    return {each["clause"]: each for each in json.loads(done.stdout)["clauses"]}


def test_a_clause_is_proved_only_by_its_own_fault_on_a_side_that_ran(tmp_path):
    (tmp_path / "mutation.json").write_text(json.dumps(to_json(MUTATION)))
    found = clauses(stored(tmp_path, RUN))
    assert [(name, each["verdict"], each["proved"]) for name, each in found.items()] == [
        ("035/9.2.1", "fail", True),
        ("035/9.2.2", "pass", False),
        ("035/9.2.3", "not_applicable", False),
        ("035/10.1", "fail", False),
    ]
    assert found["035/9.2.1"]["cases"] == [
        {"case": "lab/1", "side": "stm", "verdict": "fail", "executions": 2, "proved_by": ["stm.late"]}
    ]
    assert (report_of(tmp_path).count("stm.late"), report_of(tmp_path).count("not proved")) == (1, 3)


def test_without_a_mutation_run_nothing_is_said_to_be_proved_or_not(tmp_path):
    assert {each["proved"] for each in clauses(stored(tmp_path, RUN)).values()} == {None}


def test_an_execution_that_the_lab_lost_counts_against_the_clauses_of_its_case():
    coverage = Coverage()
    coverage.add("lab/1", "stm", [], Verdict.ERROR)
    coverage.add("lab/1", "stm", ["035/9.2"], Verdict.PASS)
    (clause,) = coverage.clauses()
    assert (clause.verdict, clause.cases[0].executions) == (Verdict.ERROR, 2)


def test_an_incomplete_run_says_so(tmp_path):
    assert "The run is incomplete: 5 not run" in etcslab("coverage", stored(tmp_path, RUN, planned=9)).stdout


def test_without_a_run_it_shows_the_bundled_cases_with_what_mutate_wrote(tmp_path):
    etcslab("mutate", "074-2/11a.1", "--fault", "stm.no_test_result", "--out", tmp_path)
    found = clauses("--mutation", tmp_path / "mutation.json")
    assert {each["verdict"] for each in found.values()} == {None}
    assert (found["035/10.9.1.3"]["proved"], found["035/10.16.1.1b"]["proved"]) == (True, False)


@pytest.mark.parametrize("text", [None, "", "[]", "{}", '{"format": 2}', '{"faults": [{"name": 1}]}'])
def test_a_file_that_mutate_did_not_write_is_a_mistake(tmp_path, text):
    if text is not None:
        (tmp_path / "faults.json").write_text(text)
    with pytest.raises(Mistake, match=r"faults\.json: "):
        read_mutation(tmp_path / "faults.json")


def named(gaps):
    return {(gap.clause, gap.side) for gap in gaps}


def covered(coverage):
    everything = Coverage().requirements().outside_chapter_13.untested
    return named(everything) - named(coverage.requirements().outside_chapter_13.untested)


@pytest.mark.parametrize(
    ("side", "citation", "requirement"),
    [
        ("onboard", "035/10.5.1.1a", "035/10.5.1.1a"),
        ("onboard", "035/10.4.1.1b", "035/10.4.1.1"),
        ("stm", "035/15.2.1.1", "035/15.2.1.1"),
        ("onboard", "035/10.3.2.6.2", "035/10.3.2.6.2"),
        ("stm", "035/10.5.1.1a", None),
        ("onboard", "035/10.5.1.1", None),
        ("onboard", "035/10.5", None),
        ("onboard", "035/12.1.1.3.1", None),
        ("onboard", "035/10.4.1.1z", None),
    ],
)
def test_a_case_tests_only_the_requirement_that_its_side_cites(side, citation, requirement):
    coverage = Coverage()
    coverage.add("lab/1", side, [citation])
    assert covered(coverage) == ({(requirement, side)} if requirement else set())


@pytest.mark.parametrize(
    ("side", "citation", "verdict", "section"),
    [
        ("onboard", "026/3.12.3", None, "026/3.12.3"),
        ("onboard", "026/3.11.10.1a", Verdict.FAIL, "026/3.11.10"),
        ("onboard", "026/4.6.3 [39]", Verdict.PASS, "026/4.6"),
        ("onboard", "026/A.3.4.1.2", Verdict.PASS, "026/A.3.4"),
        ("onboard", "026/3.12.3", Verdict.INCONCLUSIVE, None),
        ("stm", "026/3.12.3", None, None),
        ("onboard", "026/3.12", None, None),
        ("onboard", "026/3.4.1.1", None, None),
        ("onboard", "026/7.4.2.11", None, None),
        ("onboard", "035/5.4.3", None, None),
    ],
)
def test_a_case_reaches_the_section_of_the_srs_in_which_its_clause_lies(side, citation, verdict, section):
    coverage = Coverage()
    coverage.add("lab/1", side, [citation], verdict)
    reached = named(Coverage().srs_sections().unreached) - named(coverage.srs_sections().unreached)
    assert reached == ({(section, side)} if section else set())


@pytest.mark.parametrize("verdict", Verdict)
def test_only_a_pass_or_a_failure_tests_a_requirement_on_a_device(verdict):
    coverage = Coverage()
    coverage.add("lab/1", "stm", ["035/8.2.1.3"], verdict)
    assert bool(covered(coverage)) == (verdict in (Verdict.PASS, Verdict.FAIL))


@pytest.mark.parametrize(
    ("broken", "case", "side", "is_proved"),
    [
        ("035/10.4.1.1", "lab/1", "onboard", True),
        ("035/10.4.1.1d", "lab/1", "onboard", True),
        ("035/10.4.1", "lab/1", "onboard", False),
        ("035/10.4.1.1", "lab/1", "stm", False),
        ("035/10.4.1.1", "lab/2", "onboard", False),
    ],
)
def test_a_fault_proves_only_what_it_cites_through_a_case_that_cites_it(broken, case, side, is_proved):
    mutation = Mutation(faults=[FaultRecord("f", broken, "")], cases=[CaseRecord(case, side, [], ["f"])])
    coverage = Coverage(mutation)
    coverage.add("lab/1", "onboard", ["035/10.4.1.1"], Verdict.PASS)
    coverage.add("lab/2", "onboard", ["035/10.4.1.1"], Verdict.NOT_APPLICABLE)
    unproved = coverage.requirements().outside_chapter_13.unproved
    assert named(unproved) == (set() if is_proved else {("035/10.4.1.1", "onboard")})


def test_text_json_and_report_show_the_gaps_with_chapter_13_apart(tmp_path):
    (tmp_path / "mutation.json").write_text(json.dumps(to_json(MUTATION)))
    srs = result(side="onboard", requirements=["026/3.12.3.4.4"])
    stored(tmp_path, [result(requirements=["035/8.2.1.3", "035/13.3.1.2"]), srs])
    whole, printed = json.loads(etcslab("coverage", tmp_path, "--json").stdout), etcslab("coverage", tmp_path)
    found, sections = whole["requirements"], whole["srs_sections"]
    assert len(sections["unreached"]) == sections["testable"] - 1
    assert f"{sections['testable']} on-board sections, 1 reached" in printed.stdout
    assert "026/3.12.2 " in printed.stdout
    for group, clause in (("outside_chapter_13", "035/8.2.1.3"), ("chapter_13", "035/13.3.1.2")):
        assert [(gap["clause"], gap["side"]) for gap in found[group]["unproved"]] == [(clause, "stm")]
        assert len(found[group]["untested"]) == found[group]["testable"] - 1
    assert "physical" in {each["clause"]: each["reason"] for each in found["untestable"]}["035/6.1.2.1"]
    count = found["chapter_13"]["testable"]
    for text in (printed.stdout, report_of(tmp_path)):
        assert f"{count} testable, 1 tested, {count - 1} not tested, 1 tested but unproved" in text
        assert "035/8.8.1.2" in text
