import json
import re
from base64 import b64encode

import pytest

from ertms import airgap
from ertms.codec import Bits, Message, Packet
from ertms.shaping import shape
from tests.running import etcslab

REPORT = "14060f00cb80"
FIELDS = [["NID_STM", 8, 20], ["L_MESSAGE", 8, 6], ["NID_PACKET", 8, 15], ["L_PACKET", 13, 25]]
FIELDS += [["NID_STMSTATE", 4, 7]]


def lines(*arguments, items):
    run = etcslab(*arguments, input="".join(f"{each}\n" for each in items))
    return run.returncode, run.stdout.splitlines()


def test_hex_may_be_spelt_in_many_ways():
    spellings = [
        REPORT,
        "14 06 0F 00 CB 80",
        "14:06:0f:00:cb:80",
        "0x14060F00CB80",
        "0x14, 0x06 0X0f00cb80\r",
    ]
    assert lines("decode", "stm", "-", "--json", items=spellings) == (0, [json.dumps({"fields": FIELDS})] * 5)


def test_the_table_names_special_values():
    assert etcslab("decode", "stm", "14", "060f00cb80").stdout.splitlines()[-1].split()[-2:] == ["7", "DA"]


def test_a_bad_line_keeps_its_place_and_names_the_cause():
    status, output = lines("decode", "stm", "-", "--json", items=["14060f00d380", "1 4", "xy", REPORT])
    errors = [json.loads(line).get("error") for line in output]
    assert status == 2
    assert errors[0].startswith("packet STM-15, L_PACKET at bit 24")
    assert errors[1:] == ["1 has an odd number of digits", "'x' is no hexadecimal digit", None]


def test_encode_computes_null_lengths_and_refuses_what_does_not_fit():
    computed = [[name, None, None if name.startswith("L_") else value] for name, _, value in FIELDS]
    wide = [*FIELDS[:-1], ["NID_STMSTATE", 4, 16]]
    given = [json.dumps({"fields": fields}) for fields in (computed, wide, [["NID_STM", 8, 1.5]])]
    run = etcslab("encode", "stm", "-", input="\n".join([*given, "{"]))
    assert (run.returncode, run.stdout) == (2, f"{REPORT}\n\n\n\n")
    assert "line 2: packet STM-15, field 5, NID_STMSTATE: 16 does not fit 4 bits" in run.stderr
    assert "line 4: this is not JSON" in run.stderr


@pytest.mark.parametrize("file", ["stm.jsonl", "airgap.jsonl"])
def test_every_vector_goes_through_both_commands(vectors, file):
    rows = vectors(file)
    for kind, version in sorted({(row["kind"], row.get("system_version", 2)) for row in rows}):
        own = [row for row in rows if (row["kind"], row.get("system_version", 2)) == (kind, version)]
        flags = (kind, "-", "--system-version", version)
        hexes = [row["hex"] for row in own]
        assert lines("encode", *flags, items=map(json.dumps, own)) == (0, hexes)
        _, decoded = lines("decode", *flags, "--json", items=hexes)
        numbers = [[field[1:] for field in json.loads(line)["fields"]] for line in decoded]
        assert numbers == [[field[1:] for field in row["fields"]] for row in own]


def test_telegrams_are_deshaped_and_shaped(vectors):
    rows = vectors("shaped.jsonl")
    users = [row["user_hex"] for row in rows]
    assert lines("deshape", "-", items=[row["shaped_hex"] for row in rows]) == (0, users)
    assert lines("deshape", "-", items=lines("shape", "-", items=users)[1]) == (0, users)


def test_a_corrupt_telegram_is_bad_input():
    run = etcslab("deshape", "00" * 42 + "08")
    assert run.returncode == 2
    assert "check bits" in run.stderr


@pytest.fixture
def sample(shared):
    return lambda name: shared(f"failing/messages/{name}.txt").read_text().strip()


def through_both(kind, hexes, *flags):
    """The variables of each message, which must encode to the same bytes."""
    status, decoded = lines("decode", kind, "-", "--json", *flags, items=hexes)
    assert status == 0, decoded
    assert lines("encode", kind, "-", *flags, items=decoded) == (0, hexes)
    return [{name: value for name, _, value in json.loads(line)["fields"]} for line in decoded]


def test_user_data_may_end_in_half_a_byte_only_as_210_bits(sample):
    printed = sample("odd-digits")
    spellings = [f"{printed}0", printed, printed.replace(" ", ""), printed[3:]]
    status, (whole, *others) = lines("shape", "-", items=spellings)
    assert (status, others) == (2, [whole, whole, ""])


def test_a_telegram_may_be_in_base64(sample):
    long = shape(bytes(104))
    status, users = lines("deshape", "-", items=[sample("base64"), b64encode(long).decode()])
    assert (status, users) == (0, ["fabfabfabc34534fab23424fabffffffffffffffffffffffffffc0", "00" * 104])


def test_a_telegram_of_version_2_3_shows_its_speed_restriction(sample):
    assert "V_TSR" in through_both("balise", [sample("v2.3-unknown-packet")])[0]


def test_an_unknown_packet_is_skipped_only_in_a_later_version():
    language = airgap.balise(skip_unknown=True)
    header = {each.key: 0 for each in language.frames[0].header.items}
    packets = [Packet(250, {"Q_DIR": 1, "UNKNOWN": Bits(5, 11)}), Packet(132, {"Q_DIR": 1, "Q_ASPECT": 1})]
    later, ours = (language.encode(Message(header | {"M_VERSION": each}, packets)).hex() for each in (35, 33))
    assert through_both("balise", [later])[0]["Q_ASPECT"] == 1
    run = etcslab("decode", "balise", "-", "--system-version", 2, input=f"{later}\n{ours}")
    assert "packet P250 is unknown, and is skipped" in run.stdout
    assert re.fullmatch("line 2: .*no such packet is defined\n", run.stderr)


def test_version_2_2_has_five_bits_for_the_mode_and_is_suggested(sample):
    report = sample("v2.2-message-136")
    (values,) = through_both("radio", [report], "--system-version", "2.2")
    assert (values["M_MODE"], values["M_LEVEL"]) == (0, 3)
    run = etcslab("decode", "radio", report)
    assert run.returncode == 2
    assert "it decodes with --system-version 2.2" in run.stderr


def test_baseline_2_packets_are_read_as_a_decoder_in_field_use_has_them(sample):
    hexes = [sample(f"b2-stm-{number}") for number in (176, 177, 181)]
    braking, time, need = through_both("stm", hexes, "--baseline", 2)
    assert (braking["T_BEGIN_EB_EF"], braking["T_FULL_EB_EF"]) == (50, 150)
    assert (time["T_HOUR"], time["T_MINUTES"], time["T_SECONDS"]) == (13, 45, 30)
    assert (need["Q_DATAENTRY"], need["Q_DRIVERINT"], need["NID_PACKET"]) == (1, 0, 15)
