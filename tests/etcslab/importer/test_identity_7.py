"""The short notation for packets, and extractions that have lost their line breaks."""

import pytest

from etcslab.cli.import_ import _summary
from labcore.files.mistakes import Mistake
from tests.etcslab.importer.documents import SAMPLE_074, changed, content, imported, reasons

STATE = "NID_PACKET 8 0Fh State report\nL_PACKET 13 COMPUTED\nNID_STMSTATE 4 1 PO\n"
FIRST = SAMPLE_074[SAMPLE_074.index("NID_PACKET 8 1 Version") : SAMPLE_074.index(STATE) + len(STATE)]
TABLE = SAMPLE_074[SAMPLE_074.index("Step | Desc") : SAMPLE_074.index("\nTest case for STM")]
LAMPS = (
    "STM-15: PL=25, ST=7, (State DA)\n"
    'STM-35: PL=148, N=2, ID=9, P=3, IC=0, MI=1000010000b (black on red,\nsteady), L=6, T="A,  B)"\n'
    "Version 3.1.0\n(2): ID=4, P=5, IC=0, MI=0000000000B, L=0\n"
)


def with_packets(text):
    return imported(changed(SAMPLE_074, FIRST, text))


def test_a_short_packet_means_what_the_full_one_does():
    short = imported(changed(SAMPLE_074, STATE, "STM-15: PL=25, ST=1, (State PO)\n"))
    assert content(short)["messages"] == content(imported(SAMPLE_074))["messages"]
    assert (short.errors, short.open_items) == ([], [])


def test_iterations_and_texts_are_read_across_lines_and_pages():
    case = with_packets(LAMPS)
    assert reasons(case.errors) == ""
    assert content(case)["messages"]["message_1"]["STM-35"]["indicators"] == [
        {"NID_INDICATOR": 9, "NID_INDPOS": 3, "NID_ICON": 0, "M_IND_ATTRIB": 528, "X_CAPTION": "A,  B)"},
        {"NID_INDICATOR": 4, "NID_INDPOS": 5, "NID_ICON": 0, "M_IND_ATTRIB": 0, "X_CAPTION": ""},
    ]


@pytest.mark.parametrize(
    ("old", "new", "finding"),
    [
        ("PL=148", "PL=146", "L_PACKET is 146, and the content gives 148"),
        ("N=2", "N=3", "N_ITER is 3, and 2 iterations are listed"),
        ("L=6", "L=5", "L_CAPTION is 5, and 6 characters are listed"),
        ("P=3, ", "", "STM-35 lacks NID_INDPOS"),
    ],
)
def test_a_short_packet_is_checked_like_a_full_one(old, new, finding):
    case = with_packets(changed(LAMPS, old, new))
    assert finding in reasons(case.errors)
    assert case.open_items


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("ST=7", "XY=7", "the short name XY of STM-15 is not known"),
        ("STM-15", "STM-13", "the short names of STM-13 are not known"),
        ("ST=7", "ST=7 or 8", "the short notation of STM-15 is not read to its end"),
    ],
)
def test_what_the_importer_cannot_read_is_open_and_not_blamed_on_the_document(old, new, cause):
    case = with_packets(changed(LAMPS, old, new))
    assert cause in reasons(case.open_items)
    assert case.errors == []


@pytest.mark.parametrize("filler", ["", " word" * 3000])
def test_a_section_on_one_line_is_refused_with_the_way_to_extract_it(filler):
    with pytest.raises(Mistake, match=r"line 2.*whole section on this line.*pdftotext -layout"):
        imported("A title\n" + " ".join(SAMPLE_074.split()) + filler)


@pytest.mark.parametrize("kept_lines", [0, 2])
def test_a_table_that_has_run_together_is_not_counted_as_a_step(kept_lines):
    lines = TABLE.splitlines()
    case = imported(
        changed(SAMPLE_074, TABLE, "\n".join([*lines[:kept_lines], " ".join(lines[kept_lines:])]))
    )
    assert _summary([case]).startswith("0 of 0 steps settled, 1 table of steps unread")
    assert "cannot be told apart" in reasons(case.open_items)


def test_a_named_value_of_several_words_comes_from_the_tables():
    text = changed(SAMPLE_074, STATE, "STM-15: PL=25, ST=<the state>\n")
    assert "give <the_state>" in reasons(imported(text).open_items)
    assert imported(text, "values: {the_state: 1}").open_items == []
