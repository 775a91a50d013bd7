"""The real documents, which are not part of the project."""

from contextlib import closing
from functools import cache

import pytest

from etcslab.cases.library import case_from, select
from etcslab.cases.planner import executions_of, plan_for
from etcslab.importer.cases import import_document
from etcslab.importer.tables import read_tables
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from labcore.labfile.lab import read_lab
from tests.conftest import SHARED
from tests.etcslab.importer.documents import body_of_076, content, docx, example_tables, reasons

DOCUMENTS = SHARED / "documents"
FEATURE = DOCUMENTS / "subset-076-5-2-4080440-v3.2.0.txt"


@pytest.fixture(autouse=True)
def _documents_are_there(missing):
    if not FEATURE.exists():
        missing("../shared/documents is not beside this clone")


@cache
def cases(with_examples=True):
    tables = example_tables() if with_examples else read_tables([])
    return {case.id: case for path in DOCUMENTS.glob("*.txt") for case in import_document(path, tables)}


def executions(case):
    return list(executions_of(case, case.sides))


def test_there_are_fourteen_cases_with_the_executions_of_the_bundled_ones():
    assert len(cases(False)) == 14
    for name, case in cases().items():
        found, (bundled,) = executions(case_from(content(case))), select([name])
        assert len(found) == len(executions(bundled))
        assert all(each in found for each in executions(bundled))


def test_the_bundled_tables_alone_guess_no_value_that_is_sent():
    case = cases(False)["076/4080440.1"]
    for name, value in content(case)["messages"]["step_1"]["radio-24"]["P65"].items():
        assert value == {"open": True}
        assert f"{name} is sent" in reasons(case.open_items)


def test_the_message_tables_without_damage_are_read_rightly():
    state = {"STM-15": {"NID_STMSTATE": "$state"}}
    assert content(cases()["074-2/11a.1"])["messages"] == {
        "message_1": state | {"STM-21": {"NID_TEST": 1}},
        "message_2": {"STM-22": "any"},
        "message_3": state | {"STM-23": {"M_TESTOK": 1, "X_TEXT": "Test OK"}},
        "message_4": state | {"STM-21": {"NID_TEST": "any"}},
        "message_5": state | {"STM-23": {"M_TESTOK": "any"}},
        "message_6": {"STM-14": {"NID_STMSTATEORDER": 8}},
        "message_7": state | {"STM-21": {"NID_TEST": 2}},
    }
    header = {"Q_UPDOWN": 1, "Q_MEDIA": 0, "N_TOTAL": 1}
    tsr = {
        "Q_DIR": "nominal",
        "Q_SCALE": "10m",
        "NID_TSR": 1,
        "D_TSR": 150,
        "L_TSR": 30,
        "Q_FRONT": 0,
        "V_TSR": "60/5",
    }
    group = content(cases()["076/4080440.5"])["messages"]["step_1"]["balise_group"]
    assert group == {"balises": [header | {"P65": tsr}, header]}


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("074-2-b2/11a", "is 28, where 035 §13.2.2.1.2"),
        ("074-2-b2/11b.1", "X_CAPTION(1,7) is listed twice"),
        ("074-2-b2/11b.1", "the width of V_NVREL is 7, not I"),
        ("074-2-b2/11b.1", "STM-176 is unconfirmed"),
        ("074-2-b2/11b.1", "STM-177 is unconfirmed"),
        ("074-2-b2/11b.2", "message_2: L_CAPTION(1) is 27, and 28 characters"),
        ("074-2-b2/11b.2", "message_2: N_ITER(1) is 3, and 5 iterations"),
        *[("074-2-b2/11b.2", f"STM-{number} has another layout") for number in (139, 179, 180)],
        ("074-2/8a.2", "EC2: STM-20 has no NID_ANTENNA_BTM where Q_ANTN_BTM_ACTIVE is 0"),
        ("076/4080440.1", "the numbers omit 12 (LS)"),
        ("076/4080440.2", "packet 0 or 1 is missing"),
        ("076/4080440.3", "level L0 has no mode SR, FS, OS, PT, LS"),
        ("076/4080440.3", "only balises and loops send packet 255"),
        ("076/4080440.4", "the numbers omit 12 (LS)"),
        ("076/4080440.7", "packet 255 is listed 4 times"),
        ("076/4080440.7", "packet 136 is missing"),
    ],
)
def test_a_known_error_is_reported(name, error):
    assert error in reasons(cases(False)[name].errors)


def test_the_feature_as_docx_gives_the_same_cases(tmp_path):
    (tmp_path / "feature.docx").write_bytes(docx(body_of_076(FEATURE.read_text(encoding="utf-8"))))
    found = import_document(tmp_path / "feature.docx", example_tables())
    assert [content(case) for case in found] == [content(cases()[f"076/4080440.{n}"]) for n in range(1, 8)]


@pytest.mark.parametrize(
    ("name", "index", "fault"),
    [
        ("074-2/8a.1", 0, "stm_control.needless_antenna_check"),
        ("074-2/8a.2", 0, "stm_control.no_antenna_change"),
        ("074-2/8b.1", 0, "stm_control.late_btm_alarm"),
        ("074-2/11a.1", 0, "stm_control.fails_after_test"),
        ("074-2/11a.1", -1, "stm.late_test_result"),
        ("074-2-b2/11a", 0, "stm_control.b2_keeps_test_request"),
        ("076/4080440.1", 0, "evc.rejects_radio_tsr"),
        ("076/4080440.2", 0, "evc.accepts_tsr_before_train_data_ack"),
        ("076/4080440.3", 0, "evc.loses_transition_buffer"),
        ("076/4080440.4", 0, "evc.omits_tsr_record"),
        ("076/4080440.5", 0, "evc.rejects_balise_tsr"),
        ("076/4080440.6", 2, "evc.accepts_radio_tsr_in_level_1"),
        ("076/4080440.7", 0, "evc.rejects_loop_tsr"),
    ],
)
def test_an_imported_case_passes_and_fails_under_a_fault(name, index, fault):
    case, lab = case_from(content(cases()[name])), read_lab(None)
    plan = plan_for(case, *executions(case)[index], lab)
    with closing(Executor(lab, Settings(transport=Transport.INPROCESS))) as executor:
        assert [executor.execute(plan, each).verdict for each in ("", fault)] == ["pass", "fail"]
