import pytest

from ertms.codec import Repeat, Variable, When, variables_of
from etcslab.cases.reference.tables import all_tables
from etcslab.cases.templates import matches
from etcslab.observation.meanings import ordinary_values
from labcore.files.mistakes import Mistake
from tests.running import execute, plans

AUTHORITY = "P15: {Q_DIR: both, "
REPORT = "expect: {radio-136: {P0: {%s}}}, within: 1s"
TABLES = [*all_tables(), *all_tables(baseline=2, system_version=1)]


def planned(step):
    _, (plan,) = plans(f"onboard: {{setup: [], steps: [{{{step}}}, {{forbid: {{STM-14: FA}}, within: 1s}}]}}")
    return plan


def step_of(step):
    return planned(step).steps[1]


def message_with(packet):
    body = packet if packet.startswith("STM") else f"radio-24: {{{packet}}}"
    return step_of(f"send: {{{body}}}").inputs[0].message


def sent(packet):
    message = message_with(packet)
    raw = message.encode({}, {"NID_STM": 8, "T_TRAIN": 0, "NID_LRBG": 0})
    return message.language.decode(raw).packets[0].values


@pytest.mark.parametrize(
    ("packet", "raw"),
    [
        (
            AUTHORITY + "L_ENDSECTION: 1.2 km, V_EMA: 100 km/h}",
            {"Q_SCALE": 1, "L_ENDSECTION": 1200, "V_EMA": 20},
        ),
        (AUTHORITY + "L_ENDSECTION: 40km, T_EMA: 2 min, Q_SCALE: 10m}", {"L_ENDSECTION": 4000, "T_EMA": 120}),
        (
            AUTHORITY + 'Q_SCALE: 0, L_ENDSECTION: "2,5 M + 2*10 cm", V_EMA: 25 m/s}',
            {"L_ENDSECTION": 27, "V_EMA": 18},
        ),
        (AUTHORITY + "Q_SCALE: 10m, L_ENDSECTION: 40, V_EMA: 60/5}", {"L_ENDSECTION": 40, "V_EMA": 12}),
        (
            AUTHORITY + "Q_SCALE: 10m, L_ENDSECTION: 0, sections: [{L_SECTION: 500 m}]}",
            {"sections": [{"L_SECTION": 50, "Q_SECTIONTIMER": 0}]},
        ),
        ("STM-16: (50+10)\xa0km/h", {"V_STMMAX": 12}),
        ("P141: {Q_DIR: both, Q_GDIR: uphill, G_TSR: 1.2 %}", {"G_TSR": 12}),
        ("P40: {Q_DIR: both, D_CURRENT: 0 m, M_CURRENT: 1.5 kA}", {"M_CURRENT": 150}),
        ("P6: {Q_DIR: both, Q_VBCO: set, NID_VBCMK: 1, NID_C: 1, T_VBC: 3 days}", {"T_VBC": 3}),
        ("STM-17: {V_STMSYS: 80 km/h, D_STMSYS: 800 m}", {"V_STMSYS": 16, "D_STMSYS": 80}),
    ],
)
def test_a_quantity_is_scaled_and_a_bare_number_is_raw(packet, raw):
    assert sent(packet).items() >= raw.items()


@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ("V_MAIN: 62 km/h", "the nearest are 60 km/h and 65 km/h"),
        ("V_MAIN: 0 km/h", "its value 0 means `trip`"),
        ("V_MAIN: 605 km/h", "the nearest is 600 km/h"),
        ("V_RELEASEDP: 630 km/h", "the nearest is 600 km/h"),
        ("T_EMA: 1023 s", "the nearest is 1022 s"),
        ("L_ENDSECTION: 40 km", "the nearest is 32767 m; Q_SCALE: 10m would hold it"),
        ("L_ENDSECTION: -1 m", "the nearest is 0 m"),
        ("L_ENDSECTION: 5 s", "s is no unit of it"),
        ("L_ENDSECTION: 5 m + 5", "a number has no unit"),
        ("L_ENDSECTION: 1,000 m", "can be read in two ways"),
        ("L_ENDSECTION: T0 + 5 m", "a mark or a delay cannot stand"),
        ("L_ENDSECTION: 5 m, Q_SCALE: 3", "Q_SCALE 3 is spare"),
        ("Q_OVERLAP: 1 m", "is no value of it"),
    ],
)
def test_a_quantity_that_cannot_be_sent_is_refused(variables, words):
    with pytest.raises(Mistake) as caught:
        sent(f"P12: {{{variables}}}")
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("wanted", "met", "unmet"),
    [
        ("D_LRBG: 250 m", [(0, 2500), (1, 250), (2, 25)], [(2, 250), (1, 251), (3, 250)]),
        ("D_LRBG: 250", [(0, 250), (2, 250)], [(2, 25)]),
        ("D_LRBG: {min: 105 m}", [(1, 105), (2, 11)], [(0, 1049), (2, 10), (1, 32767)]),
        ("D_LRBG: {max: 400 km}", [(2, 32766)], [(0, 32767)]),
        ("D_LRBG: [3276.6 m, unknown]", [(0, 32766), (1, 32767)], [(1, 32766)]),
        ("D_LRBG: {not: 10 m}", [(1, 1), (1, 32767)], [(2, 1)]),
        ("D_LRBG: 10 m, Q_SCALE: 1m", [(1, 10)], [(2, 1)]),
    ],
)
def test_an_expected_distance_is_compared_at_the_devices_scale(wanted, met, unmet):
    template = step_of(REPORT % wanted).checks[0].pattern.template.packets[0].template
    found = [matches(template, {"Q_SCALE": scale, "D_LRBG": value}, {}) for scale, value in (*met, *unmet)]
    assert found == [True] * len(met) + [False] * len(unmet)


@pytest.mark.parametrize(
    "wanted", ["V_TRAIN: {min: 41 km/h, max: 44 km/h}", "V_TRAIN: {min: 601 km/h}", "D_LRBG: 5 cm"]
)
def test_an_expectation_that_nothing_can_meet_is_refused(wanted):
    with pytest.raises(Mistake, match="the nearest"):
        step_of(REPORT % wanted)


def test_a_record_has_the_driver_as_text_and_standstill_as_no_speed():
    check = step_of('expect: {record-1: {DRIVER_ID: "1234", V_TRAIN: {max: 5 km/h}}}, within: 1s').checks[0]
    assert '(DRIVER_ID="1234", V_TRAIN=max 5 km/h)' in check.pattern.words
    for text, same in (
        (b"1234".ljust(16, b"\0"), True),
        (b"1234".rjust(16), True),
        (b"12345".ljust(16), False),
    ):
        values = {"DRIVER_ID": int.from_bytes(text), "V_TRAIN": 1023}
        assert matches(check.pattern.template.header, values, {}) is same


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("expect: {record-1: {DRIVER_ID: 1234}}, within: 1s", "in quotes for the text"),
        ("send: {radio-24: {P57: {Q_DIR: both, T_TIMEOUTRQST: 1 h}}}", "hexadecimal, not hours"),
    ],
)
def test_a_raw_number_that_looks_like_something_else_is_warned_of(step, words):
    assert words in planned(step).warnings[0].message


def test_what_is_left_out_is_sent_as_neutral_and_shown():
    assert message_with(AUTHORITY + "L_ENDSECTION: 900, D_DP: 50 m, V_RELEASEDP: 30/5}").words == (
        "radio-24 General message (M_ACK=no) + P15 (Q_DIR=both, Q_SCALE=1m, V_EMA=0 km/h, T_EMA=infinite, "
        "L_ENDSECTION=900 m, Q_SECTIONTIMER=no, Q_ENDTIMER=no, Q_DANGERPOINT=yes, D_DP=50 m, "
        "V_RELEASEDP=30 km/h, Q_OVERLAP=no)"
    )


def test_a_neutral_value_never_drops_a_variable_that_is_given():
    with pytest.raises(Mistake, match=r"needs a value for Q_TEXTCONFIRM;"):
        sent("P72: {Q_DIR: both, Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 0, Q_CONFTEXTDISPLAY: 1}")


def test_what_is_left_out_of_an_expectation_stays_unchecked():
    check = step_of(
        "expect: {record-9: {carries: {radio-3: {P15: {L_ENDSECTION: 1 km}}}}}, within: 1s"
    ).checks[0]
    (carried,) = check.pattern.template.carries
    assert (list(carried.header), list(carried.packets[0].template)) == ([], ["L_ENDSECTION"])


def test_a_check_is_worded_in_evaluated_values():
    hold, expect = step_of(
        "hold: {state: {permitted_speed: {min: 60+1, max: 25 m/s}, brake: released},"
        "until: T0+1500m+300m-10m},"
        "expect: {STM-47: 0, within: 2*5s+500ms}"
    ).checks
    assert hold.pattern.words == "permitted_speed: min 61 km/h max 90 km/h, brake: false"
    assert (hold.window_words, expect.window_words) == ("until T0+1790 m", "within 10.5 s")
    assert "Q_BTM_ALARM=inactive" in expect.pattern.words


def test_the_starting_speed_takes_a_unit():
    result = execute("""
        start: {mode: FS, level: L1, train: moving, speed: 10 m/s}
        onboard: [{hold: {state: {speed: 36}}, within: 1s}]
    """)
    assert result.verdict == "pass", result.reason


def test_a_limit_keeps_its_name_in_the_words_of_a_place():
    check = step_of("hold: {state: {mode: FS}}, until: before(EBI)-2*10m").checks[0]
    assert check.window_words == "until before(EBI)-20 m"


def test_a_reason_gives_the_value_that_was_captured():
    result = execute("""
        start: {stm: CS, mode: SB}
        stm:
          - {national: test, expect: {STM-21: {NID_TEST: {capture: v}}}, within: 1s}
          - {send: {STM-22: any}, expect: {STM-21: {NID_TEST: <v>+4}}, within: 1s}
    """)
    assert "expected STM-21 (NID_TEST=5)" in result.reason


def test_the_values_of_each_quantity_have_no_gap_and_a_neutral_value_is_not_spare():
    for each in {variable for table in TABLES for variable in variables_of(table.items)}:
        assert each.neutral is None or not (each.is_spare(each.neutral) or each.misfit(each.neutral))
        if each.unit and each.bits <= 10:
            plain = [n for n in range(each.highest + 1) if n not in each.names and not each.is_spare(n)]
            assert plain == list(ordinary_values(each)), each.name


def test_each_scaled_distance_follows_its_scale():
    def unscaled(items, before):
        for item in items:
            if isinstance(item, Repeat | When):
                yield from unscaled(item.items, set(before))
            elif isinstance(item, Variable):
                before.add(item.key)
                yield from [item.key] * bool(item.unit and item.unit.scale and item.unit.scale not in before)

    assert [(table.name, key) for table in TABLES for key in unscaled(table.items, set())] == []


def test_a_quantity_is_not_divided_where_a_parameter_is_made_a_raw_number():
    with pytest.raises(Mistake, match="divides by 5 as if to get the raw number"):
        sent(AUTHORITY + "L_ENDSECTION: 1 km, V_EMA: 100 km/h/5}")
    assert sent(AUTHORITY + "L_ENDSECTION: 1 km/5, V_EMA: 100 km/h/2}")["V_EMA"] == 10


def test_a_check_of_an_attribute_takes_any_value_for_a_part_that_it_leaves_out():
    check = "forbid: {STM-35: {indicators: [{M_IND_ATTRIB: {flashing: fast}}]}}, within: 1s"
    _, (plan,) = plans(f"stm: {{setup: [], steps: [{{{check}}}]}}")
    template = plan.steps[1].checks[0].pattern.template.packets[0].template
    white_on_red, hidden, slow = 0b1_0_10_010_001, 0b0_0_10_000_000, 0b1_0_01_000_000
    assert [
        matches(template, {"indicators": [{"M_IND_ATTRIB": each}]}, {})
        for each in (white_on_red, hidden, slow)
    ] == [True, False, False]
