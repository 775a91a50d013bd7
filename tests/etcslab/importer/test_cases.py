import pytest

from tests.etcslab.importer.documents import (
    EXAMPLES,
    SAMPLE_074,
    SAMPLE_076,
    changed,
    content,
    imported,
    meaning,
    reasons,
)
from tests.running import etcslab, executions


def test_interleaved_steps_become_inputs_checks_and_limits():
    case = content(imported(SAMPLE_074))
    assert meaning(case["onboard"]) == [
        {
            "step": 1,
            "at": "T0",
            "power": {"stm": "on"},
            "send": "message_1",
            "expect": "message_2",
            "within": "5s",
            "mark": "T1",
        },
        {"step": 2, "at": "T1", "expect": "message_3", "within": "Ts1"},
        {
            "step": 3,
            "at": "T1+10s",
            "btm_alarm": "on",
            "expect": {"message": "message_4", "within": "Ts2"},
            "forbid": {"message": "message_5", "within": "8s"},
        },
    ]
    assert case["messages"]["message_1"] == {
        "STM-1": {"N_VERMAJOR": 4, "N_VERMINOR": 0},
        "STM-15": {"NID_STMSTATE": 1},
    }
    assert case["messages"]["message_2"] == {"STM-1": {"N_VERMAJOR": 4, "N_VERMINOR": "any"}}


def test_the_header_and_the_conditions_are_read():
    case = content(imported(SAMPLE_074))
    assert case["id"] == "074-2/90a.1"
    assert case["requirements"] == {"onboard": ["035/10.16.1.1a", "035/10.16.1.1b"]}
    assert case["needs"] == {"installed_stms": {"includes": "$X"}}
    assert meaning(case["delays"]) == {name: {"of": "onboard", "reference": "1 s"} for name in ("Ts1", "Ts2")}
    assert case["variants"] == {"mode": ["SB", "FS"]}
    assert case["start"] == {"stm": "NP", "mode": "$mode", "level": "L1", "train": "standstill"}
    assert case["end"] == {"stm": "PO", "train": "unchanged"}


def test_a_sequence_keeps_its_combinations_its_values_and_its_conditional_steps():
    case = content(imported(SAMPLE_076))
    assert case["variants"] == [{"level": "L2", "mode": ["FS", "SR"]}, {"level": "L3", "mode": ["FS"]}]
    assert case["messages"]["step_1"]["radio-24"]["P65"] == {
        "Q_DIR": 1,
        "Q_SCALE": 2,
        "NID_TSR": 130,
        "D_TSR": 150,
        "L_TSR": 30,
        "Q_FRONT": 0,
        "V_TSR": 12,
    }
    (conditional,) = [step for step in case["onboard"]["steps"] if step["step"] == 3]
    assert conditional["if"] == {"mode": "SR"}
    assert conditional["steps"][-1]["expect"] == {"state": {"level": ["L2", "L3"], "mode": "FS"}}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("on Time T1", "on Time T1 Brake applied", "step 1: no phrase accounts for: Brake applied"),
        ("STM is powered", "STM is not powered", "step 1: no phrase accounts for: not powered"),
        ("No message 5", "to STM", "step 3: no phrase makes a check of its output on PROF"),
        ("Message 3 to STM", "Message 3 Packet STM-5", "it names packet 5"),
        ("Message 3 to STM", "TIU connection: Message 3", "STM-47 is not sent on the tiu connection"),
        ("No message 5", "Message 1", "`send: message_1` comes of words in the column of outputs"),
        ("PROF |Ts1 Message 3", "Message 3", "neither an interface nor a limit"),
        ("An alarm begins PROF", "PROF", "no phrase makes an action of its input on BTM"),
        ("T1 + 10s", "T1 + 10", "the time T1+10 has no unit"),
        ("PROF |Ts1", "PROF |Ts7", "Ts7: the document's table of delays lacks it"),
        ("3 The status", "4 The status", "it stands where step 3 is due"),
        ("\nPROF |8s No message 5", "", "message_5: no step names it"),
        ("on Time T1", "on", "no earlier step sets the mark T1"),
        ("Train State Standstill", "Train State Rolling", "starting conditions: no entry under `conditions`"),
        ("Train State Standstill", "Train State Standstill\nHorn Sounding", "accounts for: Horn Sounding"),
        ("STM State PO", "STM State PO unless isolated", "end conditions: no phrase accounts for: unless"),
        ("STM State PO", "STM State PO\nSTM State CS", "stm is already PO"),
        ("End Conditions Value Comments", "End Conditiorns", "end conditions: the document has none"),
        ("STM X installed", "Only with two antennas", "constraints: no phrase accounts for"),
        ("FFFIS STM\n", "FFFIS STM\nConfiguratlon: two antennas\n", "constraints: no phrase accounts for"),
        ("STM: Not applicable", "STM:\nThe STM goes to FA", "constraints: no phrase accounts for"),
        ("N_VERMINOR 8 0 d", "N_VERMINOR 8 FINITE VALUE", "N_VERMINOR is sent, and its value is left open"),
        ("N_VERMINOR 8 FINITE VALUE", "N_VERMINOR 8 FINITE VALUE below 3", "a comment that may narrow it"),
        ("Q_BTM_ALARM 1 0", "Q_BTM_ALARM 1 0 or 1", "Q_BTM_ALARM has no usable value"),
        ("NID_STM 8 FINITE VALUE", "NID_STM 8 FINITE VALUE that of STM Y", "another STM than X"),
    ],
)
def test_what_is_not_understood_in_a_step_table_case_stays_open(old, new, words):
    assert words in reasons(imported(changed(SAMPLE_074, old, new)).open_items)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Only in SR mode.", "Only in SR mode, within 2 s", "step 3: no phrase accounts for: within 2 s"),
        ("=9) is recorded", "=9) is NOT recorded", "step 2: no phrase accounts for"),
        (
            "=9) is recorded",
            "=9; NID_PACKET=66) is recorded",
            "NID_PACKET=66 is not what its message table says",
        ),
        ("USE_FT4060300.21", "USE_FT1234567.1", "no entry under `references` has FT1234567.1"),
        ("USE_FT4060300.21", "USE_FT4060300.21 OR USE_FT4060300.44", "it leaves a choice of cases"),
        ("V_TSR=<V1>", "V_TSR=<V2>", "give <V2>"),
        ("\tSR\n", "\tRS\n", "RS is no mode"),
        ("\t0\n\tFS\n", "\t1\n\tFS\n", "its numbers and its names disagree"),
        ("\tNOT RELEVANT", "\tBRAKE APPLIED", "starting conditions: no entry under `conditions`"),
        ("L3: FS", "L3: FZ", "levels and modes: FZ is no mode"),
        ("\tJRU\n", "", "its row has 9 cells"),
        ("On-board equipment", "Trackside", "not said to be the on-board"),
    ],
)
def test_what_is_not_understood_in_a_sequence_stays_open(old, new, words):
    assert words in reasons(imported(changed(SAMPLE_076, old, new)).open_items)


def test_an_open_item_keeps_its_source_and_position_and_its_step_keeps_its_place():
    text = changed(SAMPLE_074, "Message 3 to STM", "Message 3, and a horn for $5")
    case = content(imported(text))
    (item,) = case["open_items"]
    assert "Message 3, and a horn for $5" in item["text"]
    assert "a horn" in text.split("\n")[int(item["position"].removeprefix("line ")) - 1]
    assert case["onboard"][1] == {"step": 2}


def test_a_mode_that_its_level_lacks_is_reported_and_not_applicable():
    case = imported(changed(SAMPLE_076, "L3: FS", "L0: UN, FS"))
    assert "level L0 has no mode FS" in reasons(case.errors)
    assert [each["when"] for each in content(case)["not_applicable"]] == [{"level": "L0", "mode": "FS"}]


def test_a_users_phrase_replaces_a_bundled_one():
    case = imported(SAMPLE_074, "phrases: [{says: STM is powered on, step: {wait: 1s, power: {stm: on}}}]")
    assert content(case)["onboard"][0]["wait"] == "1s"


def test_a_remark_cannot_hide_an_action():
    case = imported(SAMPLE_074, "phrases: [PROF No message 5, No message 5, status ... STM]")
    assert content(case)["onboard"][2]["forbid"] == {"message": "message_5", "within": "8s"}


def test_what_the_tables_replace_is_recorded_as_a_deviation():
    tables = "instead: {2: {wait: 1s}}\nend: {stm: CS}\nmessages: {message_5: {STM-14: CS}}"
    deviations = " ".join(content(imported(SAMPLE_074, tables))["deviations"])
    for words in (
        "Step 2 is as the tables give it",
        "stm as the tables give it, not as PO",
        "message_5 is as",
    ):
        assert words in deviations


def test_needs_that_contradict_each_other_stay_open():
    case = imported(SAMPLE_074, "needs: {installed_stms: {excludes: $X}}")
    assert "cannot be joined" in reasons(case.open_items)


@pytest.mark.parametrize(
    ("sample", "fault", "verdict"),
    [
        ("074-2", None, "pass"),
        ("074-2", "stm_control.no_btm_alarm_change", "fail"),
        ("074-2", "stm_control.late_btm_alarm", "fail"),
        ("076", None, "pass"),
        ("076", "evc.rejects_radio_tsr", "fail"),
    ],
)
def test_an_imported_sample_passes_and_fails_under_a_fault(tmp_path, sample, fault, verdict):
    tables = EXAMPLES / "tables-samples.yaml"
    assert (
        etcslab(
            "import", EXAMPLES / f"sample-{sample}.txt", "--out", tmp_path / "cases", "--tables", tables
        ).returncode
        == 0
    )
    faulty = ["--fault", fault] if fault else []
    etcslab("run", tmp_path / "cases", "--transport", "inprocess", "--out", tmp_path / "run", *faulty)
    assert {each["verdict"] for each in executions(tmp_path / "run")} == {verdict}
