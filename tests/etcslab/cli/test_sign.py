import json
import os
import shutil

import pytest
from typer.testing import CliRunner

from etcslab.cli import build
from labcore.events.power import StmPower
from labcore.files.mistakes import Mistake
from tests.etcslab.results.reports.folders import result, stored, traced

APP = build(("keys", "sign", "verify", "report"))


def call(*arguments):
    done = CliRunner().invoke(APP, list(map(str, arguments)), catch_exceptions=False)
    return done.exit_code, done.stdout


@pytest.fixture
def keys(tmp_path):
    call("keys", tmp_path / "keys", "--signer", "Example Laboratory")
    return tmp_path / "keys"


@pytest.fixture
def folder(tmp_path, keys):
    out = tmp_path / "out"
    stored(out, [traced(out, result(f"lab/{n}"), [(n, StmPower(8, True))]) for n in (1, 2)])
    assert call("sign", out, "--keys", keys)[0] == 0
    return out


def verify(folder, keys):
    return call("verify", folder, "--key", keys / "signing.crt")


def test_a_signed_folder_verifies_after_it_is_moved_and_its_report_is_made_again(folder, keys):
    moved = folder.rename(folder.with_name("moved"))
    call("report", moved)
    status, said = verify(moved, keys)
    assert (status, '"Example Laboratory"' in said, "7 files" in said) == (0, True, True)


def test_every_altered_missing_and_added_file_is_named(folder, keys):
    for name in ("results.json", "report.html", "run.sqlite", "traces/0.jsonl"):
        with (folder / name).open("ab") as file:
            file.write(b" ")
    (folder / "traces/1.jsonl").unlink()
    (folder / "traces/signature.json").touch()
    os.mkfifo(folder / "pipe\x1b")
    (folder / "junit.xml").rename(folder.with_name("junit.xml"))
    (folder / "junit.xml").symlink_to(folder.with_name("junit.xml"))
    status, said = verify(folder, keys)
    assert status == 1
    assert [line.split() for line in said.splitlines()[3:-1]] == [
        ["altered", "junit.xml"],
        ["added", "pipe\\x1b"],
        ["altered", "report.html"],
        ["altered", "results.json"],
        ["altered", "run.sqlite"],
        ["altered", "traces/0.jsonl"],
        ["missing", "traces/1.jsonl"],
        ["added", "traces/signature.json"],
    ]


@pytest.mark.parametrize("change", [{"files": {}}, {"report": "1"}, {"signed": "2001"}])
def test_an_altered_signature_file_is_found(folder, keys, change):
    path = folder / "signature.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    status, said = verify(folder, keys)
    assert (status, "the signature file was altered" in said) == (1, True)


def test_another_key_of_the_same_name_does_not_pass(folder, keys, tmp_path):
    call("keys", tmp_path / "other", "--signer", "Example Laboratory")
    call("sign", folder, "--keys", tmp_path / "other")
    status, said = verify(folder, keys)
    assert (status, "that key did not sign" in said) == (1, True)


def test_a_key_that_came_with_the_results_proves_nothing(folder, keys):
    shutil.copy(keys / "signing.crt", folder)
    call("sign", folder, "--keys", keys)
    for status, said in (call("verify", folder), verify(folder, folder)):
        assert (status, "anybody can make such a key" in said) == (1, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{"format": 2}', "it has format 2"), ("[]", "no signature that"), ("{", "cannot be read")],
)
def test_a_signature_that_cannot_be_read_is_bad_input(folder, keys, text, cause):
    (folder / "signature.json").write_text(text)
    with pytest.raises(Mistake, match=cause):
        verify(folder, keys)


def test_signing_takes_the_verdicts_from_the_store_and_refuses_damaged_evidence(folder, keys):
    path = folder / "results.json"
    path.write_text((true := path.read_text()).replace("pass", "fail"))
    call("sign", folder, "--keys", keys)
    assert path.read_text() == true
    (folder / "traces/0.jsonl").unlink()
    with pytest.raises(Mistake, match="evidence is damaged"):
        call("sign", folder, "--keys", keys)


def test_the_keys_of_the_ports_and_the_signing_key_leave_each_other_alone(folder, tmp_path):
    call("keys", ports := tmp_path / "ports")
    before = {path: path.read_bytes() for path in ports.iterdir()}
    with pytest.raises(Mistake, match="--signer NAME"):
        call("sign", folder, "--keys", ports)
    call("keys", ports, "--signer", "Prüflabor")
    assert before == {path: path.read_bytes() for path in before}
    assert (ports / "signing.key").stat().st_mode & 0o077 == 0
    with pytest.raises(Mistake, match="there already"):
        call("keys", ports, "--signer", "Another")
    call("sign", folder, "--keys", ports)
    call("keys", ports, "--force")
    assert verify(folder, ports)[0] == 0


def test_the_signature_moves_aside_with_its_run(folder, keys):
    stored(folder, [result()])
    assert not (folder / "signature.json").exists()
    assert verify(folder / "previous", keys)[0] == 0
