import re

import pytest

from etcslab.cases.library import SUITES, select
from etcslab.cases.requirements import SRS_TABLE, citation_problem, cited, cited_section, paragraphs
from etcslab.hosting import registry
from labcore.files.mistakes import Mistake


def test_every_row_is_found_by_its_own_clause():
    assert all(cited(each.clause) is each for each in paragraphs())


def test_no_section_of_the_srs_is_listed_twice_or_inside_another():
    for section in paragraphs(SRS_TABLE):
        assert cited_section(section.clause) is section
        assert cited_section(section.clause.rpartition(".")[0]) is None


@pytest.mark.parametrize(
    "citation", ["035/10", "035/10.5.1.1", "035/10.4.1.1h", "035/10.3.2.2 A6", "035/9.2.1.2 4a", "026/99.9"]
)
def test_headings_paragraphs_parts_and_other_documents_may_be_cited(citation):
    assert citation_problem(citation) is None


@pytest.mark.parametrize(
    "citation", ["035/", "035/10.17", "035/10.5.1.1c", "035/10.4.1.1i", "035/10.3.2.4 A4", "035/9.2.1.2 4"]
)
def test_a_clause_that_the_standard_lacks_is_named(citation):
    assert citation_problem(citation).startswith(f"{citation} is no clause of SUBSET-035")


def test_every_testable_requirement_has_a_case():
    tested = {
        (cited(clause), side)
        for case in select([])
        for side in case.sides
        for clause in case.requirements[side]
    }
    owed = [(each, side) for each in paragraphs() for side in each.sides]
    assert len(owed) > 250
    assert [(each.clause, side) for each, side in owed if (each, side) not in tested] == []


def test_bundled_cases_procedures_and_faults_cite_only_clauses_that_exist():
    citations = [(fault.name, fault.clause) for fault in registry.faults().values()]
    for path in SUITES.rglob("*.yaml"):
        # Read as text, which takes in the clauses of steps and is far quicker than parsing.
        found = re.findall(r"035/[0-9.]*[0-9][a-z]?(?: [A-Z]?[0-9]+[a-z]?(?=[],}\n]))?", path.read_text())
        citations += [(path.name, each) for each in found]
    assert len(citations) > 1000
    assert [(where, each) for where, each in citations if citation_problem(each)] == []


@pytest.mark.parametrize(
    ("text", "line"),
    [("format 2\n", 1), ("format 1\n035/4 | train | x", 2), ("format 1\n\n035/4 | untestable | x", 3)],
)
def test_a_damaged_table_names_its_line(tmp_path, text, line):
    (tmp_path / "table.txt").write_text(text)
    with pytest.raises(Mistake, match=rf"table\.txt:{line}: "):
        paragraphs(tmp_path / "table.txt")
