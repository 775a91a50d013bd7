"""Careless case and lab files, under which a faulty device must not pass."""

import pytest

from tests.running import etcslab, executions

FAULT = "stm_control.false_btm_alarm"


def run(out, *arguments):
    return etcslab("run", *arguments, "--transport", "inprocess", "--out", out)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("verdicts/when-option-misspelt", "did you mean none?"),
        ("verdicts/not-applicable-misspelt", "did you mean FS?"),
        ("verdicts/variants-never-used", "uses the variant mode"),
        ("verdicts/forbid-until-own-start", "a window of no length"),
        ("files/same-name-variants", "is listed twice"),
    ],
)
def test_it_is_refused(shared, tmp_path, name, words):
    refused = run(tmp_path / "out", shared(f"failing/{name}.yaml"), "--fault", FAULT)
    assert refused.returncode == 2
    assert words in refused.stderr
    assert not (tmp_path / "out").exists()


def test_each_gets_its_right_verdict(shared, tmp_path):
    right = {
        "control": "fail",
        "if-skips-every-check": "inconclusive",
        "only-checks-the-lab": "inconclusive",
        "optional-with-wrong-value": "fail",
        "one-output-meets-three": "fail",
    }
    run(tmp_path, *(shared(f"failing/verdicts/{name}.yaml") for name in right), "--fault", FAULT)
    assert [each["verdict"] for each in executions(tmp_path)] == list(right.values())


@pytest.mark.parametrize(
    ("lab", "case", "fault", "verdict"),
    [
        ("same-message-name", "074-2/8b.1", FAULT, "fail"),
        ("empties-a-check", "076/4080440.5", "evc.loses_transition_buffer", "inconclusive"),
    ],
)
def test_a_lab_file_does_not_make_it_pass(shared, tmp_path, lab, case, fault, verdict):
    run(tmp_path, case, "--lab", shared(f"failing/verdicts/{lab}.lab.yaml"), "--fault", fault)
    assert {each["verdict"] for each in executions(tmp_path)} == {verdict}


def test_a_run_that_judged_nothing_says_so(tmp_path):
    (tmp_path / "case.yaml").write_text(
        "format: 1\nid: idle\ntitle: Idle\nnot_applicable: [{when: {side: stm}, reason: Never}]\n"
        "stm: [{forbid: {STM-21: any}, within: 1s}]"
    )
    finished = run(tmp_path / "out", tmp_path / "case.yaml")
    assert finished.returncode == 0
    assert "NOTHING WAS JUDGED" in finished.stdout
    assert "Nothing was judged." in (tmp_path / "out/report.html").read_text()
