import pytest

from etcslab.cases.library import select
from etcslab.cases.review import review
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import read_lab
from tests.running import case_and_lab

CHECK = "expect: {STM-14: CS}, within: 5s"
MODES = "variants: {mode: [FS, OS]}\nstart: {mode: $mode}\n"


def warnings(head, step=f"{{{CHECK}}}"):
    return review(*case_and_lab(f"{head}\nonboard:\n  - {{{CHECK}}}\n  - {step}"))[1]


def procedure(condition, parameters="{p: }"):
    return f"procedures: {{own: {{parameters: {parameters}, steps: [{{when: {condition}, {CHECK}}}]}}}}"


@pytest.mark.parametrize("when", ["{mode: FSS}", "{Mode: [OS, FSS]}", "{mode: {not: FSS}}", "{mode: SR}"])
def test_a_value_that_no_variant_has_does_not_leave_its_step_out(when):
    with pytest.raises(Mistake, match=r"case.yaml:9: no variant has mode: (FSS; did you mean FS|SR)"):
        warnings(MODES, f"steps: [{{when: {when}, {CHECK}}}]")


@pytest.mark.parametrize(
    ("head", "step", "words"),
    [
        ("", f"{{when: {{option_interface_k: nnoe}}, {CHECK}}}", "is never nnoe; did you mean none?"),
        ("", f"{{when: {{option_juridical_data: yes}}, {CHECK}}}", "is never yes"),
        ("", f"{{when: {{option_dmi_channels: 5}}, {CHECK}}}", "is never 5"),
        ("", f"{{when: {{option_installed_stms: X}}, {CHECK}}}", "is never X"),
        ("", f"{{when: {{side: onbaord}}, {CHECK}}}", "did you mean onboard?"),
        ("", f"{{when: {{baseline: 4}}, {CHECK}}}", "is never 4"),
        ("", f"{{for_each: {{k: [tiu, biu]}}, when: {{k: bui}}, {CHECK}}}", "k is never bui"),
        ("", f"{{when: {{side: stm}}, steps: [{{when: {{side: smt}}, {CHECK}}}]}}", "is never smt"),
        (MODES, "wait: {depending_on: $mode, FS/OSS: 1s, otherwise: 2s}", "mode is never OSS"),
        (f"{MODES}not_applicable: [{{when: {{mode: {{not: FSS}}}}, reason: No}}]", "wait: 1s", "never FSS"),
        (
            f"{MODES}parameters: {{way: {{depending_on: $mode, FS: radio, OS: balise}}}}",
            f"{{when: {{way: [radio, balsie]}}, {CHECK}}}",
            "did you mean balise?",
        ),
        (MODES + procedure("{p: FSS}"), "{use: own, with: {p: $mode}}", "p is never FSS"),
        (procedure("{p: slow}", "{p: quick}"), "{use: own}", "p is never slow"),
        (procedure("{option_interface_k: nnoe}", "{}"), "{use: own}", "is never nnoe"),
        (procedure("{p: nnoe}"), "{use: own, with: {p: $option_interface_k}}", "is never nnoe"),
        (procedure("{p: true}", "{p: false}"), "{use: own, with: {p: ture}}", "no condition knows p: ture"),
        (
            f"{MODES}messages: {{M: {{STM-14: {{depending_on: $mode, FSS: HS, otherwise: CS}}}}}}",
            "{expect: M, within: 1s}",
            "is never FSS",
        ),
    ],
)
def test_a_word_that_its_parameter_can_never_have_is_refused(head, step, words):
    with pytest.raises(Mistake) as caught:
        warnings(head, step)
    assert words in caught.value.message
    assert caught.value.place.line


@pytest.mark.parametrize(
    ("head", "step", "words"),
    [
        (MODES + procedure("{p: SR}"), "{use: own, with: {p: $mode}}", "p is never SR"),
        ("parameters: {slow: false}", "{when: {slow: true}, wait: 1s}", "slow is never true"),
        ("parameters: {way: radio}", "wait: {depending_on: $way, radio: 1s, balise: 2s}", "never balise"),
        ("requirements: {onboard: [035/10.16.1.9]}", "wait: 1s", "is no clause of SUBSET-035"),
        ("variants: {run: [1, 2]}", "wait: 1s", "only repeat each other"),
        ("", "send: {STM-13: CO, connection: tiu}", "the tiu connection cannot carry STM-13"),
    ],
)
def test_what_may_be_meant_gets_a_warning_and_still_runs(head, step, words):
    (warning,) = warnings(head, step)
    assert words in warning
    assert warning.startswith("case.yaml:")


def test_a_shared_procedure_may_know_words_that_only_other_cases_give(tmp_path):
    shared = tmp_path / "shared.yaml"
    head, step = f"include: [{shared}]", "{use: own, with: {p: $word}}"
    for condition, word in [("[OS, SR]", "FS"), ("radio", "balise"), ("[way1, way2]", "way1")]:
        shared.write_text(f"format: 1\n{procedure(f'{{p: {condition}}}')}")
        assert warnings(f"{head}\nparameters: {{word: {word}}}", step) == []
    shared.write_text(f"format: 1\n{procedure('{p: balsie}')}")
    with pytest.raises(Mistake, match=r"shared\.yaml:2: p is never balsie"):
        warnings(f"{head}\nparameters: {{word: balise}}", step)


@pytest.mark.parametrize(
    ("head", "step"),
    [
        ("start: {mode: FS}", "wait: 1s"),
        ("", "{title: In $mode, wait: 1s}"),
        ("parameters: {spare: $mode}", "wait: 1s"),
        ("not_applicable: [{when: {mode: {not: FS}}, reason: No}]", "wait: 1s"),
        ("procedures: {own: {parameters: {p: }, steps: [{wait: 1s}]}}", "{use: own, with: {p: $mode}}"),
    ],
)
def test_a_condition_that_changes_nothing_in_the_execution_is_refused(head, step):
    head = head.replace("start: {mode: FS}", "start: {mode: FS, level: L1}")
    with pytest.raises(Mistake, match=r"case\.yaml:4: no condition, input or check .* uses the variant mode"):
        warnings(f"variants: {{mode: [FS, OS]}}\n{head}", step)


def test_each_side_must_use_the_variant():
    body = f"variants: {{mode: [FS, OS]}}\nonboard: {{start: {{mode: $mode}}, steps: [{{{CHECK}}}]}}\n"
    with pytest.raises(Mistake, match="of the stm side"):
        review(*case_and_lab(body + "stm: [{forbid: {STM-21: any}, within: 1s}]"))


def test_a_variant_may_only_name_the_starting_condition():
    assert warnings("variants: {mode: FS}\nstart: {mode: FS}") == []


@pytest.mark.thorough
def test_no_bundled_case_has_a_misspelt_condition_or_an_unused_variant():
    lab = read_lab(None)
    found = [warning for case in select([]) for warning in review(case, lab)[1]]
    # A case may send a packet on a wrong connection on purpose.
    assert [each for each in found if "cannot carry" not in each] == []
