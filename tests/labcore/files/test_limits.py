import random
from contextlib import suppress

import pytest

from etcslab.cases.library import SUITES, case_from
from etcslab.cases.planner import plans_of
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml, read_yaml
from labcore.files.text import MAX_FILE_BYTES, decode_text
from labcore.labfile.lab import lab_from, read_lab
from tests.mangling import mangled, reshaped
from tests.running import plans

CHECK = "{expect: {STM-14: CS}, within: 5s}"
ROUNDS = 60


def test_a_file_that_is_too_large_is_refused(tmp_path):
    (tmp_path / "big.yaml").write_bytes(b"#" * (MAX_FILE_BYTES + 1))
    with pytest.raises(Mistake, match="limit of 2 MiB"):
        read_yaml(tmp_path / "big.yaml")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a: " + "[" * 100_000, "nested deeper than the limit of 40"),
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(50)), "nested deeper"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
            "200000 values",
        ),
        (f"a: &a {'x' * 30_000}\nb: [{'*a, ' * 100}]", "2100000 characters"),
        (f"a: &a {{{'x' * 1000}: 1}}\nb: &b [{'*a, ' * 50}]\nc: [{'*b, ' * 50}]", "2100000 characters"),
        ("a: &a [*a]", "no finished anchor"),
        ("a: !!python/object:os.system x", "tags such as"),
        ("a: \x00", "not valid YAML"),
        ("", "must hold keys and values"),
    ],
    ids=[
        "nesting",
        "nesting by aliases",
        "aliases",
        "text",
        "keys",
        "cycle",
        "tag",
        "control character",
        "empty",
    ],
)
def test_yaml_beyond_the_limits_is_refused(text, words):
    with pytest.raises(Mistake, match=words):
        parse_yaml(text, "file")


def test_a_small_file_whose_aliases_repeat_a_long_text_is_refused(shared):
    with pytest.raises(Mistake, match=r"alias-text.yaml:14: .* characters"):
        read_yaml(shared("failing/files/alias-text.yaml"))


DIGITS = "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"
LONG, THOUSAND = "x" * 30_000, f"{{u: {DIGITS}, v: {DIGITS}, w: {DIGITS}}}"
DOUBLING = "".join(f"\n  p{n + 1}: [$p{n}, $p{n}]" for n in range(40))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (
            f"variants: {{{', '.join(f'v{n}: {DIGITS}' for n in range(12))}}}\nonboard: [{CHECK}]",
            "limit of 1000",
        ),
        ("procedures: {a: {steps: [use: a]}}\nonboard: [use: a]", "deeper than the limit of 16"),
        (
            f"onboard: [{{for_each: {{{', '.join(f'v{n}: {DIGITS}' for n in range(9))}}}, wait: 1s}}]",
            "limit of 5000",
        ),
        ("messages: {a: b, b: a}\nonboard: [send: a]", "defined by itself"),
        (f"parameters:\n  p0: a{DOUBLING}\nonboard: [{CHECK}]", "limit of"),
        (f"onboard: [{{for_each: {THOUSAND}, title: {LONG}, wait: 1s}}]", "4000000 characters"),
        (f"onboard: [{{step: {LONG}, steps: [{{for_each: {THOUSAND}, wait: 1s}}]}}]", "4000000 characters"),
        (f"parameters: {{a: {LONG}, b: [{'$a, ' * 1000}]}}\nonboard: [{CHECK}]", "4000000 characters"),
        (
            f"deviations: [&a {LONG}, {'*a, ' * 9}]\nvariants: {THOUSAND}\nonboard: [{CHECK}]",
            "100000 characters",
        ),
        (
            f"requirements: {{onboard: [{LONG}]}}\nonboard: [{{for_each: {THOUSAND}, steps: [{CHECK}]}}]",
            "4000000 characters",
        ),
    ],
    ids=[
        "variants",
        "recursion",
        "loops",
        "messages",
        "parameters",
        "title",
        "label",
        "text",
        "header",
        "clause",
    ],
)
def test_a_case_beyond_the_limits_is_refused(body, words):
    with pytest.raises(Mistake, match=words):
        plans(body)


def test_includes_that_fan_out_are_refused(tmp_path):
    (tmp_path / "0.yaml").write_text("format: 1")
    for number in range(1, 8):
        (tmp_path / f"{number}.yaml").write_text(f"format: 1\ninclude: [{f'{number - 1}.yaml, ' * 50}]")
    with pytest.raises(Mistake, match="limit of 1000 files"):
        plans(f"include: [{tmp_path / '7.yaml'}]\nonboard: [{CHECK}]")


@pytest.mark.parametrize("name", ["074-2/8a.2", "074-2/11a.1", "074-2-b2/11b.2", "076/4080440.7"])
def test_a_mangled_case_is_planned_or_refused_with_its_file(name):
    path, lab = SUITES / f"{name}.yaml", read_lab(None)
    text, refused = path.read_text(encoding="utf-8"), 0
    for seed in range(ROUNDS):
        damaged = (reshaped if seed % 3 else mangled)(text, random.Random(seed))
        try:
            next(plans_of(case_from(parse_yaml(damaged, str(path))), lab))
        except Mistake as mistake:
            refused += mistake.place.file.endswith(".yaml")
    assert ROUNDS // 3 < refused < ROUNDS


def test_a_mangled_lab_file_is_read_or_refused():
    for path in sorted((SUITES.parents[2] / "examples").glob("*.yaml")):
        text = path.read_text(encoding="utf-8")
        for seed in range(ROUNDS):
            with suppress(Mistake):
                damaged = (reshaped if seed % 2 else mangled)(text, random.Random(seed))
                assert lab_from(parse_yaml(damaged, str(path))).format == 1


def test_any_bytes_are_a_file_or_refused():
    for seed in range(ROUNDS * 5):
        chance = random.Random(seed)
        raw = chance.choice([b"", b"a: ", b"\xff\xfe", b"\xef\xbb\xbf", b'a: "\\']) + chance.randbytes(
            seed % 12
        )
        with suppress(Mistake):
            assert isinstance(parse_yaml(decode_text(raw, "file"), "file"), dict)
