"""A file means the same however it is saved or spelt, and what is ambiguous names its line."""

import re
from operator import attrgetter

import pytest

from etcslab.cases.library import case_from
from etcslab.cases.planner import plans_of
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml, read_yaml
from labcore.files.text import decode_text
from labcore.labfile.lab import Lab, lab_from, read_lab
from tests.running import plans

CASE = """\
format: 1
id: 074-2/8z.1
title: Prüfung
start: {stm: NP, mode: FS, level: L1}
onboard:
  - at: T0
    send: {STM-15: PO, STM-23: {M_TESTOK: 1, X_TEXT: Prüfung}}
    expect: {STM-47: {Q_BTM_ALARM: 0}}
    within: 1.5s
  - {when: {side: {not: stm}}, at: T0+2.5s, forbid: {STM-14: FA}, within: 3.5s}
  - {expect: {state: {mode: FS}}, within: Ts1}
"""
LAB = """\
format: 1
name: Prüfstand
onboard:
  options: {interface_k: guaranteed, juridical_data: false}
stms: {X: 30}
delays:
  074-2/8: {Ts1: 4.5s}
"""


def meaning(folder, save):
    for name, text in (("case.yaml", CASE), ("lab.yaml", LAB)):
        (folder / name).write_bytes(save(text))
    lab = read_lab(folder / "lab.yaml")
    (plan,) = plans_of(case_from(read_yaml(folder / "case.yaml")), lab)
    steps = [
        (
            step.at and step.at.value(lambda mark: 0),
            [
                (check.pattern.words.lower().replace("level 1", "l1"), check.within.constant())
                for check in step.checks
            ],
            [
                each.message.encode({}, {"NID_STM": each.message.nid_stm})
                for each in step.inputs
                if hasattr(each, "message")
            ],
        )
        for step in plan.steps[-5:]
    ]
    return lab.name, plan.case.title, plan.onboard, len(plan.steps), steps


def respelt(*pairs):
    def save(text):
        for old, new in pairs:
            text = text.replace(old, new)
        return text.encode()

    return save


SAVES = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "crlf": respelt(("\n", "\r\n")),
    "no-break spaces": respelt((" ", "\u00a0")),
    "names": respelt(
        ("FS", "fs"), ("L1", "Level 1"), ("Ts1", "ts1"), ("T0", "t0"), ("STM-", "stm-"), ("guar", "Guar")
    ),
    "keys": respelt(
        ("within", "Within"),
        ("{not", "{NOT"),
        ("onboard", "ONBOARD"),
        ("Q_BTM_ALARM", "q_btm_alarm"),
        ("{X:", "{x:"),
    ),
    "quoted format": respelt(("format: 1", 'format: "1"')),
    "spaced units": respelt(("5s", "5 s")),
    "milliseconds": respelt((".5s", "500ms")),
    "decimal commas": respelt((".5s", ",5 s")),
}


@pytest.mark.parametrize("name", SAVES)
def test_a_resaved_case_and_lab_file_mean_the_same(tmp_path, name):
    assert meaning(tmp_path, SAVES[name]) == meaning(tmp_path, str.encode)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("within: 1.5s", "within: 1.5", "case.yaml:9: `1.5` is a number.*with its unit"),
        ("{not: stm}", "{min: 1}", "case.yaml:10: a condition is a value"),
        ("4.5s", "4", "lab.yaml:7: Ts1: 4 has no unit"),
        ("4.5s", "4,500 s", "lab.yaml:7: .*two ways"),
        ("3.5s", "3, 5 s", "case.yaml:10: unknown key `5 s`"),
        ("within: 1.5s", "within: 1.5s\n    Within: 2s", "case.yaml:10: the key Within is already on line 9"),
        ("  options", "\toptions", "lab.yaml:4: .*not tabs"),
        ("Prüfstand", "\u201cPrüfstand\u201d", "lab.yaml:2: .*curly quote"),
        ("{X: 30}", "{X: 30}\n---", "lab.yaml:6: a second document"),
        ("{X: 30}", "{X: 127.0.0.1:30}", "lab.yaml:5: .*quote a value that has a colon"),
    ],
)
def test_what_is_ambiguous_names_its_cause_and_line(tmp_path, old, new, words):
    with pytest.raises(Mistake, match=words):
        meaning(tmp_path, respelt((old, new)))


def test_a_file_in_two_encodings_is_refused(tmp_path):
    with pytest.raises(Mistake, match=r"lab\.yaml:8: .*UTF-8"):
        meaning(tmp_path, lambda text: text.encode() + "# für\n".encode("cp1252"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("试验台", "gbk"),
        ("試驗台", "big5"),
        ("試験", "cp932"),
        ("テスト", "cp932"),
        ("しけん", "cp932"),
        ("ATS 車両", "cp932"),
        ("시험대", "cp949"),
        ("АЛС", "cp1251"),
        ("Стенд", "koi8-r"),
        ("Δοκιμή", "cp1253"),
    ],
)
def test_another_scripts_code_page_is_refused(tmp_path, name, encoding):
    with pytest.raises(Mistake, match=r"lab\.yaml:2: .*UTF-8"):
        meaning(tmp_path, lambda text: text.replace("Prüfstand", name).replace("ü", "u").encode(encoding))


def test_a_lab_file_in_shift_jis_is_refused(shared):
    with pytest.raises(Mistake, match=r"cp932-lab\.yaml:2: .*UTF-8"):
        read_lab(shared("failing/files/cp932-lab.yaml"))


def test_western_text_in_windows_1252_is_read():
    text = "„Größe“ «été» créée à l\u2019été \u2013 §§ 3, ±5 °C, 20 µs, 12 ‰, m/s², ¿Año? ação… Šiauliai™ • ½"
    assert decode_text(text.encode("cp1252"), "file") == text


def test_a_quoted_option_is_a_number(shared):
    assert read_lab(shared("failing/files/quoted-number.yaml")).onboard_options().dmi_channels == 1


@pytest.mark.parametrize("spelling", ['"{}"', "' {} '", "0{}", "+{}", "{}.0", "0x{:x}"])
def test_every_number_of_a_lab_file_may_be_spelt_otherwise(spelling):
    text = """
        format: 1
        stms: {X: 30}
        onboard:
          equipment: real
          options: {baseline: 2, dmi_channels: 2, installed_stms: [30, 8], ntc_table: {9: [8]}}
          adaptor: {sim: 5001, odo: 5002, tiu1: 5003, tiu2: 5004, tiu4: 5005}
        services: {listen: "127.0.0.1:7601", insecure: true}
    """
    respelt = re.sub(r"(?<=[ \[])[0-9]+", lambda found: spelling.format(int(found[0])), text)
    plain, other = (lab_from(parse_yaml(each, "lab")) for each in (text, respelt.replace("true", '"TRUE"')))
    for meaning_of in (Lab.onboard_options, attrgetter("stms", "onboard.adaptor.ports", "services.insecure")):
        assert meaning_of(other) == meaning_of(plain)


def test_a_case_may_quote_every_number_and_truth_value():
    case = """
        baseline: 3
        needs: {dmi_channels: 2}
        start: {mode: FS, level: L1, stms: {20: CS}}
        onboard:
          - {stm: 20, open: {connection: tiu, safety_level: 2}, antenna: 1, preparatory: true}
          - {send: {balise_group: {balises: [{M_VERSION: 17, P200: {Q_DIR: 2, NID_VBCMK: 1}}]}}}
          - {close: {connection: tiu, final: true}, forbid: {STM-14: 8}, within: 1s}
    """
    quoted = re.sub(r"(?<=[ {])([0-9]+|true)(?=[,:}\n])", r'"\1"', case)
    (plain,), (other,) = plans(case)[1], plans(quoted)[1]
    assert other.onboard == plain.onboard
    for ours, theirs in zip(other.steps, plain.steps, strict=True):
        assert (ours.label, ours.preparatory) == (theirs.label, theirs.preparatory)
        assert [each.pattern.words for each in ours.checks] == [each.pattern.words for each in theirs.checks]


def test_a_quoted_number_out_of_range_is_refused_at_its_line():
    with pytest.raises(Mistake, match="lab:2: dmi_channels: it should be 1, 2, 3 or 4, not 5"):
        lab_from(parse_yaml('format: 1\nonboard: {options: {dmi_channels: "5"}}', "lab"))


def test_words_and_zeros_stay_as_they_are_written():
    node = parse_yaml("{a: NO, b: on, c: 007, d: 10.10,  f: [1,5], g: 12}", "file")
    assert node == {"a": "NO", "b": "on", "c": "007", "d": "10.10", "f": [1, 5], "g": 12}
