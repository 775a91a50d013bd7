import pytest

from etcslab.cases.loops import rounds
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml


def values(text):
    node = parse_yaml(text, "case.yaml")
    return [tuple(each.values()) for each in rounds(node, node.place, 100)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n: [1..2, 7, 5..4]", [(1,), (2,), (7,), (5,), (4,)]),
        ("n: 1..50 by 24", [(1,), (25,), (49,)]),
        ("n: [T09..T10, A1..B2, 1.5]", [("T09",), ("T10",), ("A1..B2",), (1.5,)]),
        ("n, m, k=red: [[1..2, 8..9], [3, 0, blue]]", [(1, 8, "red"), (2, 9, "red"), (3, 0, "blue")]),
        ("{n: 1..2, m: [a, b]}", [(1, "a"), (1, "b"), (2, "a"), (2, "b")]),
        ("n, m: [[1..3, {each: [8..9, 2]}]]", [(1, 8), (2, 9), (3, 2)]),
        ("n, m: [[{each: 1..2}, {each: red}]]", [(1, "red"), (2, "red")]),
        ("n: [[1, 2]]", [([1, 2],)]),
    ],
)
def test_ranges_and_tables_give_their_rounds(text, expected):
    assert str(values(text)).replace("'1.5'", "1.5") == str(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("n, m: [[1..2, 1..3]]", "equally many"),
        ("n, m: [[1..2, {each: [4]}]]", "1..2 has 2, m has 1"),
        ("n: {each: []}", "under `each` is empty"),
        ("n: {each: [1..60, 1..60]}", "limit of 100"),
        ("n, m: [[1]]", "does not fit the columns n, m"),
        ("n, m: [[1, 2, 3]]", "does not fit"),
        ("n: IND1..18", "is no range"),
        ("n: [1...5]", "is no range"),
        ("n: 1 .. 5", "is no range"),
        ("n: 9..1 by -2", "is no range"),
        ("n: 1..999999999", "limit of 100"),
        ("{n: 1..20, m: 1..20}", "limit of 100"),
    ],
)
def test_a_table_that_makes_no_sense_is_refused(text, cause):
    with pytest.raises(Mistake, match=cause):
        values(text)
