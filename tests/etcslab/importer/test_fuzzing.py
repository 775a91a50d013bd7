"""Whatever is done to a document or a table, the end is a readable case or a clear error."""

import random
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ertms.codec import Variable
from etcslab.cases.library import case_from
from etcslab.importer.cases import import_rows
from etcslab.importer.reading.docx import docx_rows
from etcslab.importer.reading.rows import text_rows
from etcslab.importer.tables import read_tables, table_from
from etcslab.importer.values import read_value
from etcslab.importer.writer import Commented, yaml_text
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from tests.etcslab.importer.documents import (
    EXAMPLES,
    SAMPLE_074,
    SAMPLE_076,
    body_of_076,
    content,
    docx,
    example_tables,
)
from tests.mangling import mangled, reshaped

ROUNDS = 40


def assert_readable(rows, tables):
    try:
        cases = import_rows(rows, "document", tables)
    except Mistake as mistake:
        assert mistake.message
        return
    for case in cases:
        assert len(case_from(content(case)).open_items) == len(case.open_items)


@settings(max_examples=300)
@given(st.text("01289abdefhx<>'\u2018\u2019 -+,\u00b2\u0663V\n", max_size=12) | st.text(), st.integers(1, 32))
def test_a_value_is_one_that_fits_or_an_error(text, bits):
    with suppress(ValueError):
        value = read_value(text, Variable("M_VALUE", bits))
        assert not isinstance(value, int) or 0 <= value < 2**bits


@pytest.mark.parametrize("sample", [SAMPLE_074, SAMPLE_076], ids=["074", "076"])
def test_a_mangled_text(sample):
    for seed in range(ROUNDS):
        assert_readable(text_rows(mangled(sample, random.Random(seed))), example_tables())


def test_a_mangled_docx():
    body = body_of_076(SAMPLE_076)
    elements = re.findall(r"<w:tc>.*?</w:tc>|<w:vMerge/>|<w:gridSpan[^>]*>", body)
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        raw = bytearray(docx(body.replace(chance.choice(elements), chance.choice([*elements, ""]), 1)))
        if seed % 2:
            raw[chance.choice([chance.randrange(len(raw)), -chance.randrange(90)])] = chance.randrange(256)
        with suppress(Mistake):
            assert_readable(docx_rows(bytes(raw), "document"), example_tables())


def test_mangled_tables():
    text = (EXAMPLES / "tables-samples.yaml").read_text(encoding="utf-8")
    for seed in range(ROUNDS):
        with suppress(Mistake):
            tables = [*read_tables([]), table_from(parse_yaml(reshaped(text, random.Random(seed)), "tables"))]
            assert_readable(text_rows(SAMPLE_076 if seed % 2 else SAMPLE_074), tables)


TEXTS = st.text() | st.text("aNo1 :#-,[{'\"$\n", max_size=8) | st.text("ab :#", min_size=130, max_size=300)
NODES = st.recursive(
    TEXTS
    | st.integers(-(10**9), 10**9)
    | st.booleans()
    | st.none()
    | st.sampled_from(["null", "True", "007"]),
    lambda nodes: (
        st.lists(nodes, max_size=3) | st.dictionaries(st.text("ab1 :#", max_size=4), nodes, max_size=3)
    ),
    max_leaves=8,
)


@settings(max_examples=200)
@given(NODES, TEXTS)
def test_what_is_written_is_read_back(node, comment):
    case = {"steps": [Commented({"value": node}, comment)], "value": node}
    assert parse_yaml(yaml_text(case, comment), "case.yaml") == case
