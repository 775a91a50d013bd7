from ertms.juridical import Record
from ertms.modes import Level, Mode
from labcore.events.display import Action
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started, supervised
from tests.etcslab.evc.proving import broken_by
from tests.running import execute

WORDS = "Slow down"
REPORTED = {"Q_TEXTCONFIRM": 1, "Q_TEXTREPORT": 1, "NID_TEXTMESSAGE": 7, "NID_C": 1, "NID_RBC": 7}


def shown_between(bench):
    start_m = bench.position_when(lambda: WORDS in bench.texts)
    return start_m, bench.position_when(lambda: WORDS not in bench.texts)


def test_a_case_sees_a_text_from_a_balise():
    case = """
    start: {mode: FS, level: L1, train: moving}
    onboard:
      - send:
          balise_group:
            balises:
              - P72: {X_TEXT: Emergency stop, Q_DIR: nominal, Q_SCALE: 1, Q_TEXTCLASS: 1, Q_TEXTDISPLAY: 0,
                      D_TEXTDISPLAY: 0, M_MODETEXTDISPLAY: 15, M_LEVELTEXTDISPLAY: 5, L_TEXTDISPLAY: 500,
                      T_TEXTDISPLAY: 1023, M_MODETEXTDISPLAY_2: 15, M_LEVELTEXTDISPLAY_2: 5, Q_TEXTCONFIRM: 0}
              - {}  # A single balise has no nominal direction, 026 §3.6.3.1.4.
        expect: [{appears: {kind: text, text: Emergency stop, value: important}}, {record-18: {}}]
        forbid: {record-23: {}}
        within: 2s
    """
    assert execute(case).verdict == "pass"


@broken_by("text_starts_at_once")
def test_a_text_is_shown_and_recorded_over_its_length(fault):
    bench = supervised(p.text(start_m=50, length_m=20), fault=fault)
    assert shown_between(bench) == (55, 75)
    bench.wait(0.1)
    records = bench.records(Record.START_PLAIN_TEXT) + bench.records(Record.STOP_PLAIN_TEXT)
    assert [(each["X_TEXT"].decode(), each["D_LRBG"]) for each in records] == [(WORDS, 50), (WORDS, 70)]


@broken_by("text_ends_on_any_event")
def test_combined_events_must_all_be_fulfilled(fault):
    combined = p.text(start_m=50, length_m=20, seconds=1, Q_TEXTDISPLAY=1, M_MODETEXTDISPLAY=Mode.FS)
    assert shown_between(supervised(combined, fault=fault)) == (55, 75)


@broken_by("text_length_from_display")
def test_the_length_counts_from_the_start_location_though_the_mode_started_the_text(fault):
    bench = supervised(p.text(start_m=50, length_m=20, M_MODETEXTDISPLAY=Mode.FS), fault=fault)
    assert shown_between(bench) == (10, 75)


def test_a_text_whose_end_has_come_is_not_shown_and_one_in_another_mode_waits():
    bench = started()
    bench.pass_group(p.text("late", start_m=0, length_m=0), p.text(1, M_MODETEXTDISPLAY=Mode.FS))
    bench.pass_group(p.text("in SR", M_MODETEXTDISPLAY_2=Mode.SR))
    assert bench.texts == ["in SR"]
    bench.authorise()
    assert bench.texts == ["Entering FS", "Acknowledgement"]
    bench.act(Action.SHUNTING)
    assert (bench.texts, len(bench.records(Record.STOP_FIXED_TEXT))) == ([], 1)


@broken_by("no_text_brake")
def test_a_text_that_is_not_acknowledged_in_time_stays_and_brakes(fault):
    bench = started(fault=fault)
    bench.pass_group(p.text(0, seconds=10, Q_TEXTCONFIRM=3), p.text(seconds=10, Q_TEXTCONFIRM=2))
    assert bench.brakes is None
    bench.wait(10)
    for brake in ("emergency", "service"):
        assert (bench.brakes, WORDS in bench.texts) == (brake, True)
        bench.acknowledge("TEXT")
    assert (bench.brakes, bench.texts, bench.display.acknowledgement) == (None, [], None)
    assert [each["M_DRIVERACTIONS"] for each in bench.records(Record.DRIVER_ACTION)[-2:]] == [24, 23]


@broken_by("acknowledgement_always_ends_text")
def test_an_acknowledgement_may_be_only_one_of_the_conditions_to_end(fault):
    bench = started(fault=fault)
    bench.pass_group(p.text(seconds=10, Q_TEXTCONFIRM=2, Q_CONFTEXTDISPLAY=1))
    bench.acknowledge("TEXT")
    assert bench.texts == [WORDS]
    bench.wait(10)
    assert (bench.texts, bench.brakes) == ([], None)


@broken_by("no_text_report", "accepts_repeated_text_identifier")
def test_an_acknowledgement_is_reported_and_frees_the_identifier(fault):
    bench = started(Level.L2, fault)  # The position is unknown, which such a text does not need.
    for words in ("first", "second"):
        bench.radio(p.text(words, **REPORTED))
    bench.acknowledge("TEXT")
    bench.radio(p.text("third", **REPORTED))
    assert (bench.texts, [each["NID_TEXTMESSAGE"] for each in bench.sent(158)]) == (["third"], [7])


def test_a_report_for_another_rbc_is_not_sent():
    bench = started()
    bench.pass_group(p.session_order(NID_RBC=8), p.text(**REPORTED))
    bench.acknowledge("TEXT")
    assert (len(bench.sent(159)), bench.sent(158)) == (1, [])


def test_a_shorter_authority_deletes_a_text_that_starts_beyond_it():
    bench = supervised(p.text(start_m=100))
    bench.authorise(length_m=50)
    bench.authorise()
    bench.run_to(150)
    assert WORDS not in bench.texts


@broken_by("fixed_text_always_english")
def test_a_fixed_text_is_in_the_drivers_language(fault):
    bench = supervised(p.text(0), fault=fault)
    for language, words in (("de", "Bahnübergang nicht gesichert"), ("fi", "Level crossing not protected")):
        bench.act(Action.SELECT_LANGUAGE, value=language)
        assert words in bench.texts
