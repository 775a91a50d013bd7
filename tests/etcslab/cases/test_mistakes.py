import pytest

from labcore.files.mistakes import Mistake
from tests.running import plans

CHECK = "expect: {STM-14: CS}, within: 5s"


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("expect: {STM-47: {Q_BTM_ALRAM: 0}}, within: 5s", "did you mean Q_BTM_ALARM?"),
        ("expect: {STM-47: {Q_BTM_ALARM: 2}}, within: 5s", "2 does not fit 1 bit"),
        ("expect: {STM-47: {Q_BTM_ALARM: 0, Q_BMM_ANNOUNCED: 1}}, within: 5s", "where its qualifiers"),
        ("expect: {STM-47: {L_PACKET: 22}}, within: 5s", "L_PACKET is computed"),
        ("expect: {STM-14: CSS}, within: 5s", "did you mean"),
        ("expect: {STM-99: any}, within: 5s", "there is no packet STM-99"),
        ("expect: {STM-13: CO}, within: 5s", "only the stm sends STM-13"),
        ("expect: EC9, within: 5s", "EC9 is no message"),
        ("expect: {STM-14: CS}", "needs either `within` or `until`"),
        ("expect: {STM-14: CS}, within: 5", "write it with its unit"),
        ("expect: {STM-14: CS}, within: Ts1", "the delay Ts1 is not declared"),
        ("expect: {STM-14: CS}, within: __import__('os')", "cannot be read"),
        ("expect: {state: {mod: FS}}, within: 5s", "did you mean mode?"),
        ("forbid: {STM-14: FA}, within: 0s", "a window of no length"),
        ("at: T0, forbid: {STM-14: FA}, until: T0", "a window of no length"),
        ("at: T1 = T0+1s, forbid: {STM-14: FA}, until: T1", "a window of no length"),
        ("forbid: {STM-14: FA}, until: now", "a window of no length"),
        ("forbid: {STM-14: FA}, since: T0, until: T0", "a window of no length"),
        ("forbid: {STM-14: FA, connection: tiu}, within: 1s", "the tiu connection cannot carry STM-14"),
        ("expect: {STM-139: any, connection: dmi}, within: 1s", "it belongs on tiu"),
        ("forbid: {STM-any: any, connection: odometer}, within: 1s", "is a multicast"),
        ("forbid: {closed: odometer}, within: 1s", "is a multicast"),
        ("forbid: {STM-14: FA}, until: T9", "no step sets the mark T9"),
        (f"at: T1+5s, {CHECK}", "no earlier step sets the mark T1"),
        (f"send: {{STM-13: any}}, {CHECK}", "it needs a value for NID_STMSTATEREQUEST"),
        (f"send: {{STM-1: {{N_VERMAJOR: 4}}}}, {CHECK}", "N_VERMINOR"),
        (f"sned: SC1, {CHECK}", "did you mean send?"),
        (f"use: connect_smt, {CHECK}", "did you mean connect_stm?"),
        (f"stm: $W, {CHECK}", "there is no parameter W"),
        (f"national: test, {CHECK}", "only where the stm is under test"),
        (f"wait: {{depending_on: $side, stm: 1s}}, {CHECK}", "there is no entry for onboard"),
    ],
)
def test_a_mistake_in_a_step_names_its_line(step, words):
    with pytest.raises(Mistake) as caught:
        plans(f"onboard:\n  - {{{CHECK}}}\n  - {{{step}}}")
    assert str(caught.value).startswith("case.yaml:6: ")
    assert words in caught.value.message


@pytest.mark.parametrize("steps", ["[{wait: 1s}]", f"[{{preparatory: true, {CHECK}}}]"])
def test_a_case_that_checks_nothing_is_refused(steps):
    with pytest.raises(Mistake, match="would pass whatever the device did"):
        plans(f"onboard: {steps}")


@pytest.mark.parametrize(
    ("side", "packet", "words"),
    [
        ("stm", "STM-21: {NID_TEST: <reference_time>}", "only T_JD can be compared"),
        ("onboard", "STM-8: {T_ODO: <reference_time>}", "nothing before this captures"),
    ],
)
def test_the_labs_clock_serves_only_for_an_stms_juridical_stamp(side, packet, words):
    with pytest.raises(Mistake, match=words):
        plans(f"{side}: [{{expect: {{{packet}}}, within: 5s}}]")


def test_a_procedure_that_calls_itself_is_refused():
    with pytest.raises(Mistake, match="deeper than the limit"):
        plans("procedures: {again: {steps: [{use: again}]}}\nonboard: [{use: again}]")


@pytest.mark.parametrize(
    ("lab", "words"),
    [
        ("onboard: {options: {interface_j: none}}", "did you mean interface_k?"),
        ("stm: {options: {max_speed_kmh: 9000}}", "600"),
        ("delays: {074-2/8: {Ts1: 2}}", "has no unit"),
        ("stms: {X: 20}", "give the other a free number"),
    ],
)
def test_a_mistake_in_a_lab_file_names_its_line(lab, words):
    with pytest.raises(Mistake) as caught:
        plans(f"onboard: [{{{CHECK}}}]", lab)
    assert str(caught.value).startswith("lab.yaml:2: ")
    assert words in caught.value.message


def test_variants_multiply_and_lists_of_them_add():
    _, found = plans(f"variants: [{{a: [1, 2], b: [x, y]}}, {{a: 3, b: z}}]\nonboard: [{{{CHECK}}}]")
    assert [tuple(plan.variant.values()) for plan in found] == [
        (1, "x"),
        (1, "y"),
        (2, "x"),
        (2, "y"),
        (3, "z"),
    ]


@pytest.mark.parametrize(
    "variants", ['{v: [1, "1"]}', "[{a: 1, b: 2}, {b: 2, a: 1}]", "[{a: 1 b=2}, {a: 1, b: 2}]"]
)
def test_variants_that_would_share_a_name_are_refused(variants):
    with pytest.raises(Mistake, match="is listed twice"):
        plans(f"variants: {variants}\nonboard: [{{{CHECK}}}]")
