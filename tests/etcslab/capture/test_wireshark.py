"""tshark reads the captures, and the dissector agrees with the codec."""

import io
import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from ertms import airgap, stm
from ertms.codec import (
    Bits,
    DecodeError,
    EncodeError,
    Length,
    Message,
    Packet,
    Repeat,
    Rest,
    Text,
    Variable,
    When,
)
from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command, reason_name
from ertms.safe_link.telegrams import seal
from ertms.station import SafetyLevel, Sap, describe
from etcslab.capture import Kind, RawMessage, lua_dissector, write_pcapng
from etcslab.capture.messages import LANGUAGES, RadioPacket
from tests.ertms.euroradio import ends
from tests.ertms.station.bus import SECOND, Bus

EDITIONS = [(kind, edition) for kind, (editions, _) in LANGUAGES.items() for edition in editions]
STATE_REPORT = stm.language().encode(Message({"NID_STM": 20}, [Packet(15, {"NID_STMSTATE": 7})]))


@pytest.fixture(scope="module")
def folder():
    """Open to every user, unlike the folders of pytest."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        yield Path(name)


@pytest.fixture(scope="module")
def tshark(missing, folder):
    if not shutil.which("tshark"):
        missing("tshark is not installed")
    # Some builds run no Lua for root, and the user's own plugins might hold an older dissector.
    sandbox = {
        "user": "nobody" if os.geteuid() == 0 else None,
        "env": {"PATH": os.environ["PATH"], "HOME": str(folder), "LANG": "C.UTF-8"},
    }
    plugin, capture = folder / "etcslab.lua", folder / "run.pcapng"
    plugin.write_text(lua_dissector())

    def run(records, *options, lua=True, **editions):
        with capture.open("wb") as file:
            write_pcapng(file, records, **editions)
        for path in (plugin, capture):
            path.chmod(0o644)
        command = ["tshark", "-r", capture, *(["-X", f"lua_script:{plugin}"] if lua else []), *options]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, **sandbox)
        assert "Lua" not in done.stderr and "Lua Error" not in done.stdout
        return done.stdout

    return run


@pytest.fixture(scope="module")
def dissect(tshark):
    """For each record, the fields of the dissector in their order, as (filter name, value)."""

    def fields(records, **editions):
        output = tshark(enumerate(records), "-T", "pdml", **editions)
        packets = [
            [(each.get("name"), each.get("show")) for each in packet.iter("field")]
            for packet in ElementTree.fromstring(output)
        ]
        assert len(packets) == len(records)
        return [[field for field in packet if field[0].startswith("etcslab.")] for packet in packets]

    return fields


def by_codec(kind, language, data):
    """None for what the codec refuses."""
    try:
        message = language.decode(data)
    except DecodeError:
        return None
    return [
        (
            f"etcslab.{kind.name.lower()}.{variable.name.lower()}",
            value.to_bytes(-(-variable.bits // 8)).hex(":") if variable.bits > 64 else str(value),
        )
        for variable, value in language.fields(message)
    ]


def well_formed(fields):
    return None if any(name == "etcslab.malformed" for name, _ in fields) else fields


def test_the_stm_vectors_read_as_the_codec_reads_them(dissect, vectors):
    messages = [RawMessage(Kind.STM, bytes.fromhex(vector["hex"])) for vector in vectors("stm.jsonl")]
    for message, shown in zip(messages, dissect(messages), strict=True):
        assert shown == by_codec(Kind.STM, stm.language(), message.data), message.data.hex()


def test_the_airgap_vectors_read_as_the_codec_reads_them(dissect, vectors):
    messages = [
        RawMessage(Kind[vector["kind"].upper()], bytes.fromhex(vector["hex"]), vector["system_version"])
        for vector in vectors("airgap.jsonl")
    ]
    for message, shown in zip(messages, dissect(messages), strict=True):
        language = getattr(airgap, message.kind.name.lower())(message.edition)
        assert shown == by_codec(message.kind, language, message.data), message.data.hex()


def invent(random, items, scope):
    values = {}
    for item in items:
        match item:
            case Variable():
                highest = random.choice([min(3, item.highest), item.highest])
                values[item.key] = random.randint(item.lowest, highest)
            case When() if (scope | values)[item.qualifier.key] in item.values:
                values |= invent(random, item.items, scope | values)
            case Repeat():
                values[item.key] = [
                    invent(random, item.items, scope | values) for _ in range(random.randrange(3))
                ]
            case Text():
                values[item.key] = random.randbytes(random.randrange(4))
            case Rest():
                values[item.key] = Bits(random.getrandbits(length := random.randrange(30)), length)
            case Length():
                pass
    return values


def every_message_and_packet(random, language):
    """Each packet set is tried once, in the first message that has it."""
    tried = set()
    for number, frame in language.frames.items():
        numbers = [None] * (not frame.needs_packet)
        if frame.packets not in tried:
            numbers += [*frame.packets.types, *filter(frame.packets.find, [222])]
        tried.add(frame.packets)
        for each in numbers * 3:
            header = invent(random, frame.header.items, {})
            if language.selector:
                header[language.selector.key] = number
            packets = (
                [] if each is None else [Packet(each, invent(random, frame.packets[each].layout.items, {}))]
            )
            with suppress(EncodeError):
                yield language.encode(Message(header, packets))


@pytest.mark.parametrize(("kind", "edition"), EDITIONS)
def test_every_packet_is_read_and_every_damaged_one_judged_as_by_the_codec(dissect, kind, edition):
    random, language = Random(edition), LANGUAGES[kind][1](edition)
    whole = list(every_message_and_packet(random, language))
    flipped = [
        (int.from_bytes(data) ^ 1 << random.randrange(8 * len(data))).to_bytes(len(data)) for data in whole
    ]
    cut = [data[: random.randrange(len(data))] for data in whole[::3]]
    messages = [*whole, *flipped, *cut, b""]
    shown = dissect([RawMessage(kind, data, edition) for data in messages])
    assert len(whole) > 15 and all(map(well_formed, shown[: len(whole)]))
    for data, fields in zip(messages, shown, strict=True):
        # The codec leaves what a record carries as bits.
        own = [each for each in fields if each[0].split(".")[1] in (kind.name.lower(), "malformed")]
        assert well_formed(own) == by_codec(kind, language, data), data.hex()


def conversation(level):
    bus = Bus().connect(level)
    bus.ask(bus.stm.send, 2, Sap.STM_CONTROL, STATE_REPORT)
    bus.ask(bus.onboard.multicast, Sap.ODOMETER, STATE_REPORT)
    bus.run(70 * SECOND)
    bus.ask(bus.stm.close, 2, Sap.STM_CONTROL, final=True, text="arrêt")
    return [output for _, _, output in bus.log if isinstance(output, Telegram)]


def test_both_safety_layers_read_as_the_stations_describe_them(dissect):
    telegrams = [telegram for level in SafetyLevel for telegram in conversation(level)]
    assert {describe(telegram).command for telegram in telegrams} == set(Command)
    for telegram, fields in zip(telegrams, dissect(telegrams), strict=True):
        told, multicast = describe(telegram), telegram.destination == MULTICAST
        expected = {
            "fdl.source": telegram.source,
            "fdl.destination": telegram.destination,
            "fdl.sap": int(telegram.sap),
            "fdl.service": 4 if multicast else 3,
            "sll.level": told.level.value,
            "sll.command": f"{told.command:#04x}",
            "stl.time_stamp_ms": told.time_stamp_ms,
            "stm.nid_stmstate": told.application and 7,
            "malformed": None,
            **({"sll.sequence": told.sequence} if multicast else {"sll.sequence_low": told.sequence % 256}),
            **{f"sll.{name}": value for name, value in told.link_fields},
            **{f"stl.{name}": value for name, value in told.time_fields},
        }
        shown = {name.removeprefix("etcslab."): value for name, value in fields}
        if "sll.reason" in shown:
            shown["sll.reason"] = reason_name(int(shown["sll.reason"], 16))
        assert {name: str(shown.get(name)) for name in expected} == {
            name: str(value) for name, value in expected.items()
        }


def test_no_telegram_breaks_the_dissector(dissect):
    random = Random(1)
    telegrams = [
        Telegram(70, to, 33, (bytes([0] * offset + [bits | command]) + random.randbytes(30))[:size])
        for to, offset in ((2, 1), (MULTICAST, 3))
        for bits in (0x00, 0x40, 0x80, 0xC0)
        for command in (*Command, 0x1F)
        for size in random.sample(range(30), 8)
    ]
    for telegram, fields in zip(telegrams, dissect(telegrams), strict=True):
        assert ("etcslab.fdl.source", "70") in fields
        if (problem := describe(telegram).problem) and problem != "wrong CRC":
            assert well_formed(fields) is None, problem


def test_the_baseline_of_the_capture_applies_inside_telegrams(dissect):
    old = stm.language(2)
    data = next(data for data in every_message_and_packet(Random(1), old) if data[2] == 179)
    [fields] = dissect([seal(70, 2, 33, SafetyLevel.SL4, 1, Command.DATA, data + bytes(4))], baseline=2)
    assert [field for field in fields if ".stm." in field[0]] == by_codec(Kind.STM, old, data)


def test_a_filter_finds_a_variable_and_the_list_sums_up_the_packet(tshark):
    columns = [f"-e_ws.col.{name}" for name in ("Source", "Destination", "Protocol", "Info")]
    records = enumerate(conversation(SafetyLevel.SL4))
    only = "etcslab.stm.nid_stmstate == 7 && etcslab.fdl.source == 70"
    line = tshark(records, "-Y", only, "-Tfields", *columns)
    assert line == "70\t2\tPROFIBUS\tSTM_CONTROL: SL4 DATA STM-15\n"


def test_special_values_and_texts_are_shown_in_words(tshark):
    texts = stm.language().frames[0].packets[38].layout.items
    text = Packet(38, invent(Random(1), texts, {}) | {"X_TEXT": "Zugstraße".encode()})
    message = stm.language().encode(Message({"NID_STM": 20}, [Packet(15, {"NID_STMSTATE": 7}), text]))
    tree = tshark([(0, RawMessage(Kind.STM, message))], "-V")
    assert "NID_STMSTATE: 7 (DA)" in tree and 'X_TEXT: "Zugstraße"' in tree


def test_times_kinds_and_comments_need_no_dissector(tshark):
    intact = seal(70, 2, 33, SafetyLevel.SL4, 1, Command.IDLE, b"")
    corrupt = Telegram(70, 2, 33, intact.data[:-1] + bytes([intact.data[-1] ^ 1]))
    records = [(1, intact), (2, corrupt), (5_000_000_003, RawMessage(Kind.RADIO, b"x", comment="rbc → evc"))]
    columns = [f"-eframe.{name}" for name in ("time_epoch", "interface_name", "comment")]
    assert tshark(records, "-Tfields", *columns, lua=False, start_us=1_700_000_000_000_000).splitlines() == [
        "1700000000.000001000\tprofibus\t",
        "1700000000.000002000\tprofibus\twrong CRC",
        "1700005000.000003000\tradio\trbc → evc",
    ]


@pytest.mark.parametrize(
    ("records", "editions", "message"),
    [
        ([], {"baseline": 4}, "STM messages have no edition 4: choose 2 or 3"),
        ([(0, RawMessage(Kind.BALISE, b"", 3))], {}, "BALISE messages have no edition 3"),
        ([(-1, RawMessage(Kind.STM, b""))], {}, "cannot hold the time -1"),
        ([(0, RawMessage(Kind.STM, bytes(300_000)))], {}, "262144 bytes at most"),
    ],
)
def test_what_a_capture_cannot_hold_is_refused(records, editions, message):
    with pytest.raises(ValueError, match=message):
        write_pcapng(io.BytesIO(), records, **editions)


def test_each_layer_of_euroradio_is_shown(tshark):
    train, rbc = ends.train(), ends.rbc()
    frames = [*ends.join(train, rbc), ends.stream(train.send(0, bytes.fromhex("9b0280000271c4b5a1c0")))]
    frames += [ends.stream(rbc.disconnect(0, 5)), frames[1][:-1], frames[0][:12]]
    names = ("ale.type", "ale.called", "safety.mti", "safety.sub_reason", "radio.nid_message", "malformed")
    options = [word for name in names for word in ("-e", f"etcslab.{name}")]
    rows = tshark([(0, RadioPacket(each)) for each in frames], "-T", "fields", *options).splitlines()
    assert [row.split("\t")[:5] for row in rows[:6]] == [
        ["1", "0x01123456", "1", "", ""],
        ["2", "", "2", "", ""],
        ["3", "", "3", "", ""],
        ["3", "", "9", "", ""],
        ["3", "", "5", "", "155"],
        ["4", "", "8", "5", ""],
    ]
    assert [bool(row.split("\t")[5]) for row in rows] == [False] * 6 + [True] * 2


def test_each_kind_of_message_has_a_source_and_a_destination(tshark):
    records = {
        RawMessage(Kind.RADIO, b"\x18"): "trackside>on-board",
        RawMessage(Kind.RADIO, b"\x88"): "on-board>trackside",
        RawMessage(Kind.RADIO, b"\x18", from_onboard=True): "on-board>trackside",
        RadioPacket(b"x", from_onboard=False): "trackside>on-board",
        RadioPacket(b"x", "a comment", from_onboard=True): "on-board>trackside",
        RawMessage(Kind.JURIDICAL, b"\x01"): "on-board>recorder",
        RawMessage(Kind.BALISE, b"x"): "balise>on-board",
        RawMessage(Kind.STM, STATE_REPORT, from_onboard=False): "STM 20>on-board",
        RawMessage(Kind.STM, STATE_REPORT): ">",
    }
    shown = tshark(
        enumerate(records), "-Tfields", "-Eseparator=>", "-e_ws.col.Source", "-e_ws.col.Destination"
    )
    assert shown.splitlines() == list(records.values())


def record_of(number, data, **values):
    language = LANGUAGES[Kind.JURIDICAL][1](0)
    header = invent(Random(number), language.frames[number].header.items, {})
    if "NID_STMPACKET" in values:
        header |= {"NID_STMEVENT": 2}
        header = {
            key: value for key, value in header.items() if "DISC" not in key and "STM_SYSTEM" not in key
        }
    message = Message(header | {"NID_MESSAGE": number, "DATA": data, **values})
    return RawMessage(Kind.JURIDICAL, language.encode(message))


def test_the_message_in_a_record_reads_as_it_does_alone(dissect):
    def whole(data):
        return Bits(int.from_bytes(data), 8 * len(data))

    telegram, radio = bytes.fromhex("9002ffb540b00b501790210fff80"), airgap.radio()
    general = radio.encode(Message({"NID_MESSAGE": 24, "T_TRAIN": 7, "M_ACK": 1, "NID_LRBG": 9}))
    state = Bits(25 << 4 | 7, 17)
    records = [
        record_of(6, whole(telegram)),
        record_of(9, whole(general)),
        record_of(14, state, NID_STMPACKET=15),
        record_of(6, whole(telegram[:9])),
    ]
    balise, rbc, packet, cut = (
        [each for each in fields if ".juridical." not in each[0]] for fields in dissect(records)
    )
    assert balise == by_codec(Kind.BALISE, airgap.balise(1), telegram)
    assert rbc == by_codec(Kind.RADIO, radio, general)
    assert packet == by_codec(Kind.STM, stm.language(), STATE_REPORT)[2:]
    assert well_formed(cut) and "etcslab.carried_malformed" in dict(cut)
