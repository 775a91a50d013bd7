"""Messages as other tools write them. The commands run in this process, and read a file."""

import json
from base64 import b64encode
from typing import NamedTuple

import pytest
from typer.testing import CliRunner

from ertms import airgap, juridical
from ertms.codec import Bits, Message, Packet, Variable
from ertms.shaping import shape
from etcslab.cli import build
from labcore.files.mistakes import Mistake
from tests.ertms.shaping.test_reference_telegrams import REJECTED, ROWS
from tests.running import etcslab

APP = build(("decode", "encode", "shape", "deshape"))
REPORT = "14060f00cb80"
TSR = Packet(65, {"Q_DIR": 1, "Q_SCALE": 1, "NID_TSR": 1, "D_TSR": 0, "L_TSR": 90, "Q_FRONT": 1, "V_TSR": 12})
UNKNOWN = Packet(250, {"Q_DIR": 1, "UNKNOWN": Bits(5, 11)})


def zeros(frame, **values):
    return {each.key: 0 for each in frame.header.items if isinstance(each, Variable)} | values


def telegram(*packets, version=0x21):
    language = airgap.balise(version >> 4, minor=version & 15, skip_unknown=True)
    header = zeros(language.frames[0], Q_UPDOWN=1, M_VERSION=version, NID_BG=77)
    return language.encode_bits(Message(header, list(packets)))


def bit_string(raw, count):
    return f"{int.from_bytes(raw):0{8 * len(raw)}b}"[:count]


def packed(bits):
    return Bits(int(bits, 2), len(bits)).to_bytes()


def in_base64(raw):
    return b64encode(raw).decode()


CONTENT = bit_string(telegram(TSR).to_bytes(), telegram(TSR).length)
USER = packed(CONTENT.ljust(210, "1"))
SHAPED = shape(USER)
THRICE = bit_string(SHAPED, 341) * 3


class Answer(NamedTuple):
    status: int
    lines: list[str]
    errors: str


@pytest.fixture
def run(tmp_path):
    def run(command, *lines, raw=None):
        file = tmp_path / "input.txt"
        file.write_bytes("\n".join(lines).encode() if raw is None else raw)
        result = CliRunner().invoke(APP, [*command.split(), str(file)], catch_exceptions=False)
        return Answer(result.exit_code, result.stdout.splitlines(), result.stderr)

    return run


def values(line):
    return {name: value for name, _, value in json.loads(line)["fields"]}


USER_FORMS = [USER.hex(), USER.hex()[:-1], in_base64(USER), bit_string(USER, 210), f'"{USER.hex()}"']
SHAPED_FORMS = [
    SHAPED.hex(),
    in_base64(SHAPED),
    bit_string(SHAPED, 341),
    bit_string(SHAPED, 344),
    THRICE,
    packed(THRICE).hex(),
    in_base64(packed(THRICE)),
]


def test_each_notation_gives_the_same_telegram(run):
    assert run("shape", *USER_FORMS) == (0, [SHAPED.hex()] * len(USER_FORMS), "")
    assert run("deshape", *SHAPED_FORMS) == (0, [USER.hex()] * len(SHAPED_FORMS), "")
    status, lines, errors = run("decode balise --json", *USER_FORMS, *SHAPED_FORMS, CONTENT)
    assert (status, len(set(lines)), values(lines[0])["V_TSR"], errors) == (0, 1, 12, "")


def test_each_notation_gives_the_same_message(run):
    raw = bytes.fromhex(REPORT)
    forms = [REPORT, in_base64(raw), bit_string(raw, 41), bit_string(raw, 48), f"0b{bit_string(raw, 48)}"]
    status, lines, errors = run("decode stm --json", *forms, " ".join(f"{each:08b}" for each in raw))
    assert (status, len(lines), len(set(lines)), errors) == (0, 6, 1, "")


def test_comments_and_blank_lines_give_no_output_and_keep_the_line_numbers(run):
    lines = ["# from the depot", "", f"{USER.hex()}  # nominal", "// reverse", f"{USER.hex()} // again", "zz"]
    assert run("shape", *lines) == (
        2,
        [SHAPED.hex(), SHAPED.hex(), ""],
        "line 6: 'z' is no hexadecimal digit\n",
    )


def test_a_file_without_a_message_gets_a_warning(run):
    for command, text in (("shape", "# nothing"), ("shape --column data", "id,data")):
        status, lines, errors = run(command, text)
        assert (status, lines, errors.endswith("holds no message\n")) == (0, [], True)


def test_base64_that_begins_with_slashes_is_no_comment(run):
    user = packed("1" * 210)
    assert run("shape", in_base64(user)).lines == [shape(user).hex()]


@pytest.mark.parametrize(
    ("command", "text", "flag"),
    [
        ("shape", CONTENT, "--input bits"),
        ("shape", "1" * 53, "--input bits or --input hex"),
        ("shape", USER.hex()[:9] + USER.hex()[10:], "--input hex"),
        ("shape", USER.hex()[:27], "--input hex"),
        ("shape", in_base64(USER[:12]), "--input base64"),
        ("shape", USER.hex()[:35] + "O", "--input base64"),
        ("shape", f"7;{USER.hex()}", "--column"),
        ("decode stm", REPORT[:-1], "--input hex"),
        ("decode stm", bit_string(bytes.fromhex(REPORT), 47), "--input bits"),
        ("decode balise", bit_string(USER, 209), "--input bits"),
        ("decode balise", in_base64(USER)[:30] + in_base64(USER)[31:], "--input base64"),
        ("decode balise", USER.hex()[:29] + USER.hex()[30:], "--input hex"),
    ],
)
def test_text_that_may_mean_two_things_is_refused_with_the_flag_that_settles_it(run, command, text, flag):
    status, lines, errors = run(command, text)
    assert (status, lines) == (2, [""])
    assert f"give {flag}" in errors


def test_the_flag_settles_it(run):
    assert run("shape --input bits", CONTENT) == (0, [SHAPED.hex()], "")
    assert run("shape --input hex", USER.hex()[:35]) == (0, [SHAPED.hex()], "")
    assert run("shape --input base64", in_base64(USER[:18])) == (0, [SHAPED.hex()], "")
    assert run("deshape --input binary", raw=SHAPED) == (0, [USER.hex()], "")


@pytest.mark.parametrize(("text", "flag"), [("0110" * 8, "--input bits"), (f"12,{USER.hex()}", "--column")])
def test_hex_that_may_be_something_else_stays_hex_with_a_warning(run, text, flag):
    status, lines, errors = run("shape", text)
    assert (status, lines) == (0, [shape(bytes.fromhex(text.replace(",", ""))).hex()])
    assert errors.startswith("warning: line 1: ")
    assert flag in errors


def test_padding_does_not_stand_in_for_missing_bits(run):
    versions = f"{20:08b}{7:08b}{1:08b}{37:013b}{4:08b}{0:08b}"
    status, _, errors = run("decode stm --input bits", versions[:-2])
    assert (status, errors) == (2, "line 1: the message needs 53 bits and there are 51\n")


def test_a_damaged_shaped_telegram_is_not_read_as_user_data(run):
    damaged = bytes([SHAPED[0] ^ 1]) + SHAPED[1:]
    one_copy_off = THRICE[:-1] + "10"[int(THRICE[-1])]
    status, lines, _ = run("decode balise --json", damaged.hex(), one_copy_off)
    errors = [json.loads(line)["error"] for line in lines]
    assert status == 2
    assert "it is damaged: bad check bits" in errors[0]
    assert "one of the copies differs" in errors[1]


def test_user_data_as_long_as_a_shaped_telegram_stay_user_data(run):
    padded = [USER.ljust(size, filler).hex() for size in (43, 128) for filler in (b"\xff", b"\0")]
    status, lines, errors = run("decode balise --json", USER.hex(), *padded)
    assert (status, len(set(lines)), errors) == (0, 1, "")


def test_deshape_rejects_what_subset_085_says_a_receiver_rejects(run):
    assert run("deshape", *(ROWS[name]["telegram"] for name in REJECTED))[:2] == (2, [""] * len(REJECTED))


@pytest.mark.parametrize(
    ("column", "text"),
    [
        ("data", "id,Data\n1,{0}\n\n2,{0}"),
        ("data", 'sep=;\nLog of the day\nid;note;data\n1;"a; b\nc";{0}\n# a "remark\n2;1,5;{0};\n;;'),
        ("data", '# id\tdata\n1\t{0}\n# id\tdata\n2\t"{0}"'),
        ("2", "1,5;{0}\n2,5;{0}"),
        ("1", "{0}\n{0}"),
    ],
)
def test_a_column_is_found_by_its_heading_or_number(run, column, text):
    for encoding in ("utf-8-sig", "utf-16"):
        raw = text.format(USER.hex()).replace("\n", "\r\n").encode(encoding)
        assert run(f"shape --column {column}", raw=raw) == (0, [SHAPED.hex()] * 2, "")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1,90,02,ff", "the row has 4 cells, and the table 3"),
        ("90,02", "the row has 2 cells, and the table 3"),
        ("1,,x", "the cell in column data is empty"),
        ("#1,9002,x", "it may be a row or a comment"),
        ('1,9002,"x\n2,9002,y', "a quotation mark is not closed"),
    ],
)
def test_a_row_that_does_not_fit_its_table_is_an_error(run, row, cause):
    status, lines, errors = run("shape --column data", "id,data,note", row)
    assert (status, lines) == (2, [""])
    assert errors.startswith(f"line 2: {cause}")


@pytest.mark.parametrize(
    ("column", "cause"), [("dat", "no column is headed dat"), ("id", "several columns"), ("4", "no column 4")]
)
def test_a_column_that_cannot_be_told_is_refused(run, column, cause):
    with pytest.raises(Mistake, match=cause):
        run(f"shape --column {column}", "id,data,id", "1,9002,1")


def record(number, **content):
    language = juridical.language()
    date = {"MONTH": 1, "DAY": 1}
    return language.encode(Message(zeros(language.frames[number], NID_MESSAGE=number, **date, **content)))


RECORDS = [record(3, M_BRAKE_COMMAND_STATE=1), record(6, DATA=telegram(TSR)), record(1)]


def test_records_are_read_from_lines_from_one_line_and_from_a_binary_file(run):
    stream = b"".join(RECORDS)
    status, lines, errors = answer = run("decode record --json", *(each.hex() for each in RECORDS))
    assert (status, [values(line)["NID_MESSAGE"] for line in lines], errors) == (0, [3, 6, 1], "")
    assert run("decode record --json", stream.hex()) == answer
    assert run("decode record --json", in_base64(stream)) == answer
    assert run("decode record --json", raw=stream) == answer
    encoded = etcslab("encode", "record", "-", input="\n".join(lines))
    assert encoded.stdout.split() == [each.hex() for each in RECORDS]


def test_a_record_shows_the_telegram_that_it_carries(run):
    lines = run("decode record", RECORDS[1].hex()).lines
    assert "packet P65" in lines[lines.index("the balise telegram in DATA:") :]


def test_a_bad_record_is_named_by_its_place_and_the_others_are_read(run):
    status, lines, errors = run("decode record", raw=RECORDS[0] + b"\x63" + RECORDS[2][1:] + RECORDS[1][:-4])
    assert status == 2
    assert [line for line in lines if line.startswith("message")] == ["message 3", "message 6"]
    assert "record 2 at byte 39: juridical message, NID_MESSAGE at bit 0: no message 99" in errors
    assert "record 3 at byte 78: message 6, L_MESSAGE" in errors


def names(lines):
    return [line.split()[0] for line in lines if line.startswith(" ")]


def test_what_was_read_before_an_error_is_shown_but_not_in_json(run):
    cut = telegram(TSR, TSR).to_bytes()[:21].hex()
    status, lines, errors = run("decode balise", cut)
    assert (status, names(lines).count("V_TSR"), names(lines)[-1]) == (2, 1, "NID_TSR")
    assert errors.startswith("line 1: packet P65, L_PACKET")
    assert [list(json.loads(line)) for line in run("decode balise --json", cut).lines] == [["error"]]


@pytest.mark.parametrize(("version", "status"), [(0x21, 2), (0x22, 0), (0x23, 0), (0x30, 0)])
def test_the_packets_after_an_unknown_one_are_shown_in_any_version(run, version, status):
    answer = run("decode balise", telegram(UNKNOWN, TSR, version=version).to_bytes().hex())
    assert (answer.status, "V_TSR" in names(answer.lines)) == (status, True)


def test_a_telegram_of_version_3_is_read_by_its_header_unless_another_version_is_asked_for(run):
    order = telegram(Packet(45, {"Q_DIR": 1, "Q_NETWORKTYPE": 0}), version=0x30).to_bytes().hex()
    (line,) = run("decode balise --json", order).lines
    assert values(line)["Q_NETWORKTYPE"] == 0
    assert CliRunner().invoke(APP, ["encode", "balise", line]).stdout == f"{order}\n"
    assert "it decodes with --system-version 3.0\n" in run("decode balise --system-version 2", order).errors


def test_an_error_suggests_the_versions_that_read_the_message(run):
    language = airgap.radio(3)
    refusal = language.encode(Message(zeros(language.frames[5], NID_MESSAGE=5)))
    for text in (refusal.hex(), bit_string(refusal, 112)):
        assert "it decodes with --system-version 2.3 or 3.0" in run("decode radio", text).errors
    (line,) = run("decode radio --json --system-version 3", refusal.hex()).lines
    refused = CliRunner().invoke(APP, ["encode", "radio", line, "--system-version", "2.2"])
    assert "it encodes with --system-version 2.3 or 3.0" in refused.stderr
