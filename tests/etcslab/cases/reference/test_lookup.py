import pytest

from etcslab.cases.library import library_for
from etcslab.cases.reference.lookup import Reference
from etcslab.cases.reference.radio_keys import RADIO_KEYS
from etcslab.cases.reference.skeletons import skeleton
from etcslab.cases.reference.tables import all_tables
from etcslab.cases.states import STATE_KEYS
from etcslab.observation.decoding import Medium
from labcore.events.display import ObjectKind
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import read_lab
from tests.running import etcslab, plans

CHECK = "- {forbid: {STM-any: any}, within: 1s}"


@pytest.fixture(scope="module")
def reference():
    return Reference()


def case_with(side, steps, baseline=3):
    lines = "".join(f"    {line}\n" for line in (*steps, CHECK))
    return f"baseline: {baseline}\n{side}:\n  setup: []\n  steps:\n{lines}"


@pytest.mark.parametrize(("baseline", "system_version"), [(3, 2), (2, 1)])
def test_every_skeleton_passes_the_check(baseline, system_version):
    tables = all_tables(baseline, system_version)
    steps = [line for table in tables for line in skeleton(table, tables, system_version)]
    _, (plan,) = plans(case_with("onboard", steps, baseline))
    assert sum(step.phase == "steps" for step in plan.steps) == len(tables) + 1
    assert not plan.warnings


def test_the_skeleton_of_an_stm_packet_serves_the_other_way_round_against_an_stm():
    tables, steps = all_tables(), []
    for table in (each for each in tables if each.medium is Medium.STM):
        lines = skeleton(table, tables)[1:]
        steps += ["- send:", *lines[:-1]] if table.from_onboard else ["- expect:", *lines, "  within: 1s"]
    assert plans(case_with("stm", steps))[1]


def test_the_command_shows_widths_units_names_clauses_and_a_step():
    shown = etcslab("describe", "p72").stdout
    row = next(line for line in shown.splitlines() if "T_TEXTDISPLAY" in line)
    assert (
        " ".join(row.split())
        == "T_TEXTDISPLAY 10 026 §7.5.1.152 0 s to 1022 s in steps of 1 s; 1023=unlimited"
    )
    assert shown.startswith("P72: Plain text (026 §7.4.2.23)")
    assert plans(case_with("onboard", shown[shown.index("  - send:") + 2 :].split("\n  ")))[1]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("stm47", ["STM-47: BTM status", "if Q_BTM_ALARM is active"]),
        ("radio-3", ["It holds P15", "L_ENDSECTION: 0 m"]),
        ("packet 44", ["Sent by: train", "Sent by: balise"]),
        ("v_main", ["7 bits (026 §7.5.1.158)", "5 km/h to 600 km/h", "0=trip", "spare 121 to 127"]),
        ("V_TRAIN", ["steps of 5 km/h", "1023=standstill"]),
        ("T_LOA", ["T_EMA", "it is infinite"]),
        ("level_transition", ["Level transition order (P41)", "with: {level: ...}"]),
        ("train_data", ["a bundled message", "a key of a state"]),
        ("permitted_speed", ["in km/h"]),
        ("radio-37", ["riu: 352/7"]),
        ("rbc", ["NID_C/NID_RBC", "acknowledge_termination"]),
        ("sa_user", ["Sa-CONN.req", "Sa-DATA.ind"]),
        ("packets", ["record-9", "STM-175"]),
        ("variables", ["Q_SCALE"]),
    ],
)
def test_a_name_is_described(reference, name, words):
    shown = reference.describe(name)
    assert [each for each in words if each not in shown] == []


@pytest.mark.parametrize("key", RADIO_KEYS)
def test_the_step_of_a_radio_key_passes_the_check(reference, key):
    step = reference.describe(key).splitlines()[-1]
    assert plans(f"onboard:\n  setup: []\n  steps:\n  {step}\n")[1]


def test_a_radio_message_of_version_1_has_its_own_variables():
    shown = Reference(system_version=1).describe("radio-132")
    assert "Q_TRACKDEL: any" in shown
    assert "system_version: 1" in shown


def test_whatever_is_bundled_is_listed_and_can_be_described(reference):
    library, listing = library_for(read_lab(None)), reference.describe()
    for name in (*library.messages, *library.procedures, *STATE_KEYS, *RADIO_KEYS):
        assert f"\n  {name} " in listing
        assert f"{name}: a " in reference.describe(name)


@pytest.mark.parametrize(
    ("name", "hint"),
    [
        ("V_MAN", "V_MAIN"),
        ("72", "P72"),
        ("gradient", "P21"),
        ("conect_stm", "connect_stm"),
        ("zzz", "packets"),
    ],
)
def test_an_unknown_name_gets_suggestions(reference, name, hint):
    with pytest.raises(Mistake, match=hint):
        reference.describe(name)


def test_each_kind_of_display_object_has_a_step_that_passes_the_check(reference):
    steps = [reference.describe(kind).splitlines()[-1].strip() for kind in ObjectKind]
    assert all(f"kind: {kind}" in step for kind, step in zip(ObjectKind, steps, strict=True))
    assert plans(case_with("onboard", steps))[1]


def test_a_key_of_a_step_is_referred_to_the_manual(reference):
    with pytest.raises(Mistake, match="a key of a step, which docs/writing-cases"):
        reference.describe("drive")


def test_values_from_a_list_are_shown_by_their_meaning(reference):
    assert "99.9999999 %" in reference.describe("M_NVEBCL")
    assert "130 mm, 150 mm" in reference.describe("NC_CDDIFF")
