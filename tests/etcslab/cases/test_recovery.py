import pytest

from etcslab.cases.review import read_whole
from labcore.files.mistakes import MAX_MISTAKES, Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import read_lab
from tests.running import plans

CASE = """\
format: 1
id: trial
titel: Many mistakes
guard: 5
start: {mode: FSS, levl: L1}
messages:
  BG:
    balise_group:
      balises:
        - P72: {X_TEXT: Hello}
        - P66: {Q_DIR: sideways, NID_TRS: 1}
  ODOMETER: {STM-8: {D_EST: {capture: d}, V_EST: fast}}
onboard:
  - {sned: BG, expect: {STM-14: CSS}, within: 5, mark: T1}
  - {at: T2 = T1+5s, expect: ODOMETER, within: [1]}
  - {whenever: {name: obey, on: {STM-14: CS}, send: {STM-15: XX}}}
  - {at: T2, stop: obey, expect: {STM-8: {D_EST: <d>}}, within: 1s}
  - {when: {side: onbord}, wait: 1s}
  - {at: T9, drive: 5, driver: strat, forbid: {STM-14: FA}, until: T7}
stm:
  variants: {round: [1, 2]}
  steps: [{use: conect_stm}]
end: {speed: fast}
"""
FOUND = [
    (3, "did you mean title?"),
    (4, "guard: 5 has no unit"),
    (5, "FSS"),
    (5, "levl"),
    (10, "needs a value for Q_DIR, Q_TEXTCLASS, Q_TEXTDISPLAY"),
    (11, "did you mean NID_TSR?"),
    (11, "sideways"),
    (12, "V_EST: fast"),
    (14, "did you mean send?"),
    (14, "CSS"),
    (14, "write it with its unit"),
    (15, "within: it should be"),
    (16, "XX"),
    (18, "onbord"),
    (19, "T9"),
    (19, "like 40 km/h"),
    (19, "strat"),
    (19, "T7"),
    (22, "conect_stm"),
    (23, "fast"),
]


def test_every_mistake_is_told_once_with_its_line_and_none_that_only_follows_from_another():
    with pytest.raises(Mistake) as caught:
        read_whole(parse_yaml(CASE, "case.yaml"), read_lab(None))
    lines = str(caught.value).splitlines()
    assert len(lines) == len(FOUND), lines
    for line, (number, words) in zip(lines, FOUND, strict=True):
        assert line.startswith(f"case.yaml:{number}: ")
        assert words in line


def test_the_check_ends_after_a_hundred_mistakes():
    with pytest.raises(Mistake) as caught:
        plans("onboard:\n" + "  - {wait: 5}\n" * 2 * MAX_MISTAKES)
    *told, last = caught.value.apart()
    assert [each.place.line for each in told] == list(range(5, 5 + MAX_MISTAKES))
    assert "the check ends here" in last.message
