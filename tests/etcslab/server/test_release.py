"""What release 0.1.0 made, and its client, work with this server. The release is taken from git."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.running import etcslab
from tests.shared_lab import QUICK, SharedLab, eventually, fetch

pytestmark = pytest.mark.thorough
RELEASE = "872f132"
ROOT = Path(__file__).parents[3]
PROGRAM = """
import sys
from pathlib import Path
from etcslab import client
assert "release" in Path(client.__file__).parts
with client.Client(sys.argv[1], "keys") as lab:
    assert lab.cases()
    with lab.lease("old", term_s=3600) as lease:
        run = lab.start([Path("case.yaml")], lease=lease)
        lab.cancel(lab.start([Path("case.yaml")]).id)
        print(*(each.verdict for each in lab.watch(run.id)))
    for each in lab.runs():
        lab.download(each.id, f"results/{each.id}")
        print(each.state, each.verdict)
"""


@pytest.fixture
def release(tmp_path):
    """The environment in which Python runs the release."""
    archive = subprocess.run(
        ["git", "archive", RELEASE, "libs", "services", "protos"], cwd=ROOT, capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"this copy of the project does not have the commit {RELEASE}")
    (folder := tmp_path / "release").mkdir()
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)
    return os.environ | {"PYTHONPATH": f"{folder}/libs:{folder}/services"}


def test_its_store_lab_file_keys_and_client_program_work_unchanged(release, tmp_path):
    def program(lab):
        command = [sys.executable, "-c", PROGRAM, lab.told["api"]]
        return subprocess.check_output(command, cwd=tmp_path, env=release, text=True).splitlines()

    keys, flags = tmp_path / "keys", ("--lab", tmp_path / "lab.yaml")
    (tmp_path / "case.yaml").write_text(QUICK)
    assert etcslab("keys", keys, env=release).returncode == 0
    assert etcslab("init", tmp_path / "lab.yaml", env=release).returncode == 0
    runs = ["cancelled inconclusive", "finished pass"]
    with SharedLab(tmp_path, *flags, keys=keys, prefix=("env", f"PYTHONPATH={release['PYTHONPATH']}")) as old:
        assert program(old.start()) == ["pass", *runs]
    assert {each.name for each in old.store.iterdir()} == {"leases", "runs", "uploads"}

    with SharedLab(tmp_path, *flags, "--console-port", 0, keys=keys) as new:
        assert program(new.start()) == ["pass", *runs, *runs]
        *_, first = listed = list(new.client().runs())
        assert [each.started_by for each in listed] == ["admin", "admin", "", ""]
        console, token = new.told["console"], (keys / "token").read_text()
        eventually(lambda: first.id in fetch(f"{console}history?case=trial", keys, token)[1])
        for page in (f"runs/{first.id}", f"runs/{first.id}/files/report.html"):
            assert "A trial" in fetch(console + page, keys, token)[1]


def test_its_command_runs_cases_on_this_server_even_those_of_a_side_that_it_does_not_know(release, tmp_path):
    with SharedLab(tmp_path) as new:
        flags = ("--server", new.start().told["api"], "--out", tmp_path / "out")
        done = etcslab("run", "074-2/8a.1", "092-2/5.3.1", *flags, env=release)
        assert (done.returncode, done.stderr) == (0, "")
        assert "2 pass" in done.stdout
        (run,) = new.client().runs()
        assert [each.side for each in new.client().watch(run.id)] == ["onboard", "rbc"]
    before = (tmp_path / "out/results.json").read_text()
    assert etcslab("report", tmp_path / "out").returncode == 0
    assert (tmp_path / "out/results.json").read_text() == before


def test_the_protos_have_only_grown(release, tmp_path):
    buf = Path(sys.executable).with_name("buf")
    subprocess.run([buf, "breaking", ROOT / "protos", "--against", tmp_path / "release/protos"], check=True)
