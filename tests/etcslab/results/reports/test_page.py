"""What report.html holds, without a browser."""

import hashlib
import re
import tracemalloc

import pytest

from ertms import juridical, stm
from ertms.codec import Bits, Message, Packet
from ertms.modes import Level, Mode
from ertms.stm.connections import Connection, Party
from etcslab.cases.verdicts import Verdict
from etcslab.observation.decoding import Medium, decode
from etcslab.results.record import Request
from etcslab.results.reports.page.parts import parts_of
from etcslab.results.reports.page.sequence import MAX_ROWS
from labcore.events.display import Display
from labcore.events.equipment import Answer, OperatorAnswer
from labcore.events.kernel import KernelStatus
from labcore.events.link import BusTelegram, LinkData
from labcore.events.power import OnboardPower
from labcore.events.trackside import BaliseTelegram, LoopTelegram
from labcore.events.train import JuridicalRecord, Motion
from tests.etcslab.results.reports.folders import details, headline, report_of, result, stored, traced

STATE_REPORT = LinkData(Party.STM, 8, Connection.CONTROL, bytes.fromhex("08080f00c8da8058"))
ODOMETER = LinkData(
    Party.ONBOARD,
    255,
    Connection.ODOMETER,
    bytes.fromhex("ff1c08066800032e7800000000000000000000000000000000000008"),
)
SYNC = BusTelegram(2, 127, 32, bytes.fromhex("030000a100000000030000000000000000000054bbebdb8084"))


def chart(folder, events, execution=None):
    """Each row by its number: the folded counts, or the fields of an Arrow."""
    stored(folder, [traced(folder, execution or result(), [(0, event) for event in events])])
    return {number: row for number, _, row in details(folder)["sequence"]}


@pytest.mark.parametrize(
    ("verdicts", "planned", "words"),
    [
        ([Verdict.PASS, Verdict.NOT_APPLICABLE], 2, "Pass"),
        ([Verdict.PASS], 2, "Incomplete"),
        ([], 1, "Incomplete"),
        ([Verdict.NOT_APPLICABLE], 1, "Nothing tested"),
        ([Verdict.PASS, Verdict.INCONCLUSIVE], 2, "Inconclusive"),
        ([Verdict.FAIL, Verdict.INCONCLUSIVE], 3, "Fail"),
        ([Verdict.FAIL, Verdict.ERROR], 2, "Lab error"),
    ],
)
def test_the_headline_is_a_pass_only_for_a_whole_run_that_passed(tmp_path, verdicts, planned, words):
    stored(tmp_path, [result(verdict=verdict) for verdict in verdicts], planned=planned)
    assert headline(tmp_path) == words
    assert ("The run is incomplete." in report_of(tmp_path)) == (planned > len(verdicts))


@pytest.mark.parametrize(
    ("run", "execution", "warning"),
    [
        ({"devices": {"stm": "reference emulator"}}, {}, "No real equipment was tested."),
        ({"devices": {"stm": "A (reference emulator)", "onboard": "B"}}, {}, "Not only real equipment"),
        ({"request": Request(fault="stm.slow")}, {}, "ran with stm.slow"),
        ({"request": Request(shard=2, shards=3)}, {}, "shard 2 of 3"),
        (
            {"devices": {"stm": "A"}},
            {"build": "etcslab's reference emulator of the stm"},
            "No real equipment",
        ),
        ({}, {"earlier": ["fail: late"]}, "Executions were repeated."),
        ({}, {"remarks": ["the operator saw it"]}, "There are remarks."),
    ],
)
def test_what_limits_the_worth_of_a_run_stands_at_the_top(tmp_path, run, execution, warning):
    (caveat,) = re.findall(r'class="caveat.*', report_of(stored(tmp_path, [result(**execution)], **run)))
    assert warning in caveat


def test_a_run_that_was_resumed_on_another_build_says_so(tmp_path):
    executions = [result(f"lab/{number}", build=f"/stm, SHA-256 {number}") for number in (1, 2)]
    assert "The build changed during the run." in report_of(stored(tmp_path, executions))


def test_a_clean_run_on_real_equipment_has_no_warning(tmp_path):
    text = report_of(
        stored(tmp_path, [result()], devices={"stm": "Unit 7 (real equipment)"}, lab_digest="5eed")
    )
    assert "caveat" not in text
    assert "Unit 7 (real equipment)" in text
    assert "5eed" in text


@pytest.mark.parametrize("harm", ["missing", "altered", "outside", "unreadable"])
def test_a_damaged_trace_is_said_and_is_no_pass(tmp_path, harm):
    execution = traced(tmp_path, result(), [(0, STATE_REPORT)])
    path = tmp_path / execution.trace
    if harm == "missing":
        path.unlink()
    elif harm == "outside":
        execution.trace = f"traces/../{path.rename(tmp_path / 'elsewhere.jsonl').name}"
    else:
        path.write_text(path.read_text().replace("LinkData", "LinkDatum"))
    if harm == "unreadable":
        execution.trace_digest = hashlib.sha256(path.read_bytes()).hexdigest()
    words = {"outside": "is not a file in traces/", "unreadable": "cannot be read"}.get(harm, harm)
    assert re.search(f"No evidence: its trace, .*{words}", report_of(stored(tmp_path, [execution])))
    assert headline(tmp_path) == "Evidence damaged"
    assert details(tmp_path)["sequence"] is None


def test_a_broken_mutation_file_is_said(tmp_path):
    (tmp_path / "mutation.json").write_text('{"faults": 3}')
    assert "mutation.json: this is no result of" in report_of(stored(tmp_path, [result()]))


def test_a_message_has_its_fields_and_bytes(tmp_path):
    sender, receiver, interface, label, _, parts, raw = chart(tmp_path, [STATE_REPORT])[1]
    assert (sender, receiver, interface, label) == ("STM 8", "On-board", "PROF control", "STM-15 + STM-181")
    assert ["NID_STMSTATE", "4", "1", "PO"] in parts[1][1]
    assert raw == STATE_REPORT.data.hex()


def test_a_juridical_record_shows_the_packet_that_it_carries(tmp_path):
    language = juridical.language()
    value, length = stm.language().frame({}).packets.write(Packet(15, {"NID_STMSTATE": 7}))
    header = {item.key: 0 for item in language.frames[1].header.items if hasattr(item, "key")}
    own = {"NID_MESSAGE": 14, "NID_STMX": 8, "NID_STMEVENT": 2, "NID_STMPACKET": 15}
    data = Bits(value & ((1 << length - 8) - 1), length - 8)
    record = JuridicalRecord(language.encode(Message(header | own | {"DATA": data})))
    *_, words, parts, _ = chart(tmp_path, [record])[1]
    assert words == "STM-15 (NID_STMSTATE=DA)"
    assert parts[-1][0] == "Carried packet STM-15: State report"


@pytest.mark.parametrize("name", ["stm.jsonl", "airgap.jsonl"])
def test_the_tables_hold_the_variables_that_the_codec_gives(vectors, name):
    compared = 0
    for vector in vectors(name):
        content = decode(Medium(vector.get("kind", "stm")), bytes.fromhex(vector["hex"]))
        if content.message and not any("UNKNOWN" in each.values for each in content.message.packets):
            rows = [row for _, part in parts_of(content) for row in part]
            shown = [(n, int(bits), int(v[:-1], 16) if "h" in v else int(v)) for n, bits, v, _ in rows]
            assert shown == [field.row() for field in content.language.fields(content.message)]
            compared += 1
    assert compared > 10


def test_a_mode_that_only_the_records_show_is_plotted(tmp_path):
    language = juridical.language()
    header = {item.key: 0 for item in language.frames[1].header.items if hasattr(item, "key")}
    records = [language.encode(Message(header | {"NID_MESSAGE": 1, "M_MODE": m})) for m in (Mode.SB, Mode.SL)]
    events = [(0, Motion(0, 0, 1000)), *((10**6 * n, JuridicalRecord(r)) for n, r in enumerate(records))]
    stored(tmp_path, [traced(tmp_path, result(side="onboard", simulated_seconds=2), events)])
    assert details(tmp_path)["sequence"][-1][2] == {"routine": 1}
    assert [(each["distance_m"], each["mode"]) for each in details(tmp_path)["journey"]["changes"]][-1] == (
        1,
        "SL",
    )


def test_what_cannot_be_decoded_is_shown_with_the_cause(tmp_path):
    events = [
        LinkData(Party.STM, 8, Connection.CONTROL, b"\x08"),
        BaliseTelegram(bytes(43)),
        JuridicalRecord(b""),
        BusTelegram(2, 127, 32, SYNC.data[:-1] + b"\x00"),
        BusTelegram(200, 2, 33, b""),
    ]
    rows = list(chart(tmp_path, events).values())
    assert [row[3] for row in rows] == ["undecodable"] * 3 + ["sync and reference time", "no telegram"]
    assert rows[3][4] == "wrong CRC"


def test_internal_events_are_no_evidence_and_an_operators_answers_are(tmp_path):
    rows = chart(tmp_path, [KernelStatus(), OperatorAnswer(1, Answer.YES)])
    assert {number: row[0] for number, row in rows.items()} == {2: "Operator"}


def test_periodic_traffic_is_folded_but_for_a_sample_and_what_a_check_cites(tmp_path):
    execution = result(delay_us=1)
    execution.steps[0].checks[0].record = 7
    idle = BusTelegram(78, 2, 33, bytes.fromhex("1086000000000000"))
    rows = chart(tmp_path, [ODOMETER, SYNC, idle] * 4 + [STATE_REPORT], execution)
    assert [number for number, row in rows.items() if isinstance(row, list)] == [1, 2, 3, 7, 13]
    assert (rows[4], rows[8]) == (
        {"odometer": 1, "sync": 1, "idle": 1},
        {"odometer": 1, "sync": 2, "idle": 2},
    )


def test_a_display_is_told_by_what_changed(tmp_path):
    shown = [Display(Mode.SR, speed_kmh=speed) for speed in range(4)] + [Display(Mode.FS, speed_kmh=4)]
    rows = chart(tmp_path, shown)
    assert (rows[3], rows[5][4]) == ({"speed": 2}, "mode=FS, speed_kmh=4")


def test_a_loop_message_is_folded_only_while_it_is_repeated(tmp_path):
    rows = chart(tmp_path, [LoopTelegram(bytes(43), 1)] * 4 + [LoopTelegram(bytes(43), 2)])
    assert (list(rows), rows[3]) == ([1, 2, 3, 5], {"loop": 2})


def test_a_very_long_chart_keeps_what_decided_a_check(tmp_path):
    execution = result(delay_us=1)
    execution.steps[0].checks[0].record = MAX_ROWS + 50
    rows = chart(tmp_path, [STATE_REPORT] * (MAX_ROWS + 50), execution)
    assert (rows[MAX_ROWS + 1], rows[MAX_ROWS + 50][0]) == ({"overflow": 49}, "STM 8")


def test_distance_is_the_way_run_even_where_the_train_reverses(tmp_path):
    events = [
        (0, Display(Mode.FS, Level.L1, permitted_speed_kmh=100)),
        (0, Motion(0, 0, 0, 1000)),
        (10**7, Motion(10**7, 50_000, 10_000, -1000)),
        (2 * 10**7, Display(Mode.RV, Level.L1, permitted_speed_kmh=30)),
        (3 * 10**7, Motion(3 * 10**7, 100_000, -5000, 0)),
    ]
    stored(tmp_path, [traced(tmp_path, result(side="onboard", simulated_seconds=34), events)])
    journey = details(tmp_path)["journey"]
    assert (max(journey["speeds"], key=lambda point: point[1]), journey["speeds"][-1]) == (
        [50, 36],
        [120, 18],
    )
    shown = [(each["distance_m"], each["mode"], each["permitted"]) for each in journey["changes"]]
    assert shown == [(0, "FS", 100), (100, "RV", 30)]


def test_a_train_that_stood_still_has_no_plot(tmp_path):
    stored(
        tmp_path, [traced(tmp_path, result(simulated_seconds=9), [(0, OnboardPower(True)), (0, Motion())])]
    )
    assert details(tmp_path)["journey"] is None


def test_memory_does_not_grow_with_the_details_of_earlier_executions(tmp_path):
    def peak(count):
        folder = tmp_path / str(count)
        execution = traced(folder, result(), [(time_us, STATE_REPORT) for time_us in range(500)])
        tracemalloc.start()
        try:
            stored(folder, [execution] * count)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1)
    assert peak(20) < 1.25 * peak(2)


def test_the_sections_of_the_srs_that_no_case_reached_are_listed(tmp_path):
    report = report_of(stored(tmp_path, [result(side="onboard", requirements=["026/3.13.10.4"])]))
    unreached = re.findall(r"<li>026/([0-9.]+):", report)
    assert "3.13.11" in unreached
    assert "3.13.10" not in unreached
