import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from etcslab.cases.expressions import MAX_LENGTH, Kind, parse

SECOND = 10**6
KNOWN = {"t1": 10 * SECOND, "t2": 14 * SECOND, "v": 8}


class Names:
    def delay_us(self, name):
        return ("Ts1", 2 * SECOND) if name.lower() == "ts1" else None

    def mark(self, name):
        if name.lower() not in KNOWN:
            raise ValueError(f"there is no {name}")
        return name.lower()

    capture = mark


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        *[(text, Kind.DURATION, 1_500_000) for text in ("1.5s", "1,5 s", "1500ms", "1500 MS", "0.025 min")],
        ("t1 + ts1 + 5 s", Kind.INSTANT, 17 * SECOND),
        ("T2-T1", Kind.DURATION, 4 * SECOND),
        ("max(5s,Ts1)", Kind.DURATION, 5 * SECOND),
        ("min(Ts1,5s)", Kind.DURATION, 2 * SECOND),
        ("1s + 2 * Ts1 / 4", Kind.DURATION, 2 * SECOND),
        ("-(1s - 3s)", Kind.DURATION, 2 * SECOND),
        ("1km - 1m", Kind.DISTANCE, 999_000),
        ("T1+1mm", Kind.POSITION, 10 * SECOND + 1),
        ("<v>*5+1", Kind.NUMBER, 41),
    ],
)
def test_an_expression_has_its_kind_and_value(text, kind, value):
    assert parse(text, Names(), kind).value(KNOWN.__getitem__) == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("5", "write it with its unit"),
        ("T1+5", "a number has no unit"),
        ("1,500 s", "can be read in two ways"),
        ("max(1,5s)", "needs two values"),
        ("5s+1m", "mixes durations and distances"),
        ("T1+T2", "marks cannot be added"),
        ("5s/0", "other than 0"),
        ("5s*5s", "a plain number"),
        ("5 weeks", "weeks is no unit"),
        ("1 000 ms", "out of place"),
        ("(5s", "is missing"),
        ("exec(1)", "is no function"),
        ("(" * (MAX_LENGTH + 1), "at most 200 characters"),
        ("(" * MAX_LENGTH, "a value is missing"),
    ],
)
def test_a_wrong_expression_names_its_cause(text, words):
    with pytest.raises(ValueError, match=words):
        parse(text, Names(), Kind.DURATION, Kind.INSTANT)


TOKENS = st.sampled_from(
    [*"+-*/(),. <>05\u00b2", "T1", "T2", "Ts1", "<v>", "5s", "1,5", "3m", "max(", "min(", "9" * 15]
)
ATOMS = st.sampled_from(["T1", "T2", "Ts1", "<v>", "5s", "0", "2", "3m"])
FORMS = st.sampled_from(["{}+{}", "{}-{}", "{}*{}", "{}/{}", "({})/({})", "-({}-{})", "max({}, {})"])
WELL_FORMED = st.recursive(ATOMS, lambda inner: st.builds(str.format, FORMS, inner, inner), max_leaves=5)


@settings(max_examples=600)
@given(st.lists(TOKENS, max_size=12).map("".join) | WELL_FORMED | st.text())
def test_any_text_has_a_value_or_a_clear_error(text):
    try:
        expression = parse(text, Names(), *Kind)
    except ValueError as error:
        assert str(error).startswith(("in `", "an expression has"))
    else:
        assert isinstance(expression.value(KNOWN.__getitem__), int)
