"""The file of Euroradio keys, and that nothing shows a key."""

import json
import traceback

import pytest

from ertms.euroradio.keys import Key
from etcslab.orchestrator.bench.inprocess import InProcess
from etcslab.results.reports import pcapng
from labcore.events.serialization import to_json
from labcore.events.trackside import RadioPeer
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml, read_yaml
from labcore.labfile.lab import lab_from
from labcore.labfile.radio_keys import read_radio_keys
from labcore.radio.keys import TEST_KEYS, key_table
from tests.ertms.euroradio import block_by_block
from tests.kmacs import KEY_FILE, KMAC, shows
from tests.running import HEADER, etcslab, execute, executions

HEX, RBC = KMAC.hex(), RadioPeer(352, 1515)
ROW = "format: 1\nkmacs:\n  - {%s}\n"
SESSION = "start: {mode: SR, level: L2}\nonboard: [{hold: {state: {radio: connected}}, within: 1s}]\n"


def saved(folder, text):
    (folder / "keys.yaml").write_text(text)
    return folder / "keys.yaml"


def test_the_search_finds_the_usual_spellings():
    assert all(map(shows, (KMAC, HEX.upper(), KMAC.hex(" "), KMAC.hex(":"), repr(KMAC), str(list(KMAC)))))
    assert not shows(repr(Key(KMAC)))


def test_the_default_is_the_test_keys_of_subset_094():
    second = Key.from_hex("01 02 04 07 08 0B 0D 0E 10 13 15 16 19 1A 1C 1F 20 23 25 26 29 2A 2C 2F")
    first = Key.from_hex("6D 16 79 98 98 6B 3D 54 FD AD 4A B5 07 0E C2 3B 6D 16 79 98 98 6B 3D 54")
    peers = [RadioPeer(nid_c, number) for nid_c in (352, 64) for number in (1515, 1616)]
    assert [key_table("").kmac(peer, 1) for peer in peers] == [first, second, first, second]
    assert TEST_KEYS.first == RBC


def test_a_row_for_one_onboard_comes_before_one_for_all(tmp_path):
    rows = f"  - {{nid_c: 352, nid_rbc: 1515, NID_ENGINE: 7, kmac: '0x{KMAC[::-1].hex(':')}'}}\n"
    rows += f"  - {{nid_c: 352, nid_riu: 1515, kmac: {'01' * 24}}}\n"
    table = key_table(str(saved(tmp_path, KEY_FILE + rows)))
    assert [table.kmac(RBC, 7), table.kmac(RBC, 8)] == [Key(KMAC[::-1]), Key(KMAC)]
    assert table.kmac(RadioPeer(352, 1515, infill=True), 7) == Key(b"\1" * 24)
    assert table.kmac(RadioPeer(352, 1616), 7) is None


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (ROW % f"nid_c: 352, nid_rbc: 1515, kmac: {HEX}0", 3, "48 hexadecimal digits, not 49"),
        (ROW % f"nid_c: 352, nid_rbc: 1515, kmac: {HEX[:-1]}g", 3, "its digit 48 is not"),
        (ROW % f"nid_c: 352, nid_rbc: 1515, kmac: [{HEX}]", 3, "hexadecimal"),
        (ROW % f"nid_c: 352, nid_rbc: 1515, kmac {HEX}", 3, "a name here is none of"),
        (ROW % f"nid_c: 352, nid_rbc: {HEX}, kmac: 1515", 3, "nid_rbc: it should be a whole number"),
        (ROW % f"nid_c: 352, kmac: {HEX}", 3, "give `nid_rbc`"),
        (ROW % "nid_c: 352, nid_rbc: 1515", 3, "`kmac` is missing"),
        (ROW % f"kmac: \u201c{HEX}\u201d", 3, "YAML"),
        (ROW % f"kmac: *{HEX}", 3, "YAML"),
        (ROW % f"kmac: !{HEX} x", 3, "YAML"),
        (f"{HEX}: 1\n{HEX}: 2\n", 2, "YAML"),
        (HEX, 1, "YAML"),
        (f"format: {HEX}\n", 1, "`format: 1`"),
        (f"format: 1\nkmacs: {HEX}\n", 2, "a row should read"),
        (KEY_FILE.replace("format: 1", "format: 2"), 1, "`format: 1`"),
        (KEY_FILE + KEY_FILE.splitlines()[-1], 4, "an earlier row has a key for RBC 352/1515"),
    ],
)
def test_a_mistake_is_named_by_its_line_and_nothing_is_quoted(tmp_path, text, line, words):
    with pytest.raises(Mistake) as raised:
        read_radio_keys(saved(tmp_path, text))
    assert (raised.value.place.line, words in raised.value.message) == (line, True)
    assert not shows("".join(traceback.format_exception(raised.value)))


def test_a_key_in_the_wrong_place_is_not_quoted_either(tmp_path):
    for written in (HEX, KMAC.hex(" "), f"[{HEX}]", f"{{kmac: {HEX}}}"):
        with pytest.raises(Mistake, match="do not belong in a lab file") as raised:
            lab_from(parse_yaml(f"format: 1\nradio_keys: {written}\n", "lab.yaml"))
        assert not shows(str(raised.value))
    with pytest.raises(Mistake) as raised:  # As when a folder of cases holds the file.
        read_yaml(saved(tmp_path, ROW % f"kmac: \u201c{HEX}\u201d"))
    assert not shows(str(raised.value))


def test_no_setup_holds_a_key_since_a_service_shows_its_setup(tmp_path, monkeypatch):
    setups, create = [], InProcess.create
    monkeypatch.setattr(InProcess, "create", lambda *given: setups.append(given[2]) or create(*given))
    assert execute(SESSION, lab=f"radio_keys: {saved(tmp_path, KEY_FILE)}").verdict == "pass"
    assert all(each.radio_keys for each in setups)
    assert not shows(json.dumps(list(map(to_json, setups))))


def test_a_run_shows_neither_the_kmac_nor_the_session_key(tmp_path):
    saved(tmp_path, KEY_FILE)
    (tmp_path / "lab.yaml").write_text("format: 1\nradio_keys: keys.yaml\n")
    (tmp_path / "case.yaml").write_text(HEADER + SESSION)
    out = tmp_path / "out"
    run = etcslab(
        "run", "case.yaml", "--lab", "lab.yaml", "--transport=inprocess", "--out", out, cwd=tmp_path
    )
    assert run.returncode == 0, run.stdout + run.stderr
    trace = out / executions(out)[0]["trace"]
    with (out / "run.pcapng").open("wb") as file:
        pcapng.write(trace, 3, file)
    records = map(json.loads, trace.read_text().splitlines()[1:])
    au1, au2, au3, *_ = (bytes.fromhex(r["fields"]["data"]) for r in records if r["kind"] == "RadioTelegram")
    ra, rb = au2[-16:-8], au1[-8:]
    session_key = block_by_block.session_key(KMAC, ra, rb)
    assert au3[10:] == block_by_block.sealed(session_key, bytes.fromhex("5805eb"), au3[10:11], rb + ra)
    written = [run.stdout, run.stderr, *(each.read_bytes() for each in out.rglob("*") if each.is_file())]
    assert len(written) > 6
    assert not any(shows(each, key) for each in written for key in (KMAC, session_key))
