"""No command replaces, moves or deletes a file of the user's."""

import shutil
import socket

import pytest
from typer.testing import CliRunner

from etcslab.cli import build
from etcslab.results.store import cleared
from etcslab.server import limits
from etcslab.server.uploads import Uploads
from labcore.files.mistakes import Mistake

RUN = ("run", "074-2/8a.1", "--transport", "inprocess", "--out")
REPORTS = ("report.html", "junit.xml", "results.json", "metrics.prom")
WAYS_TO_BEGIN_A_RUN = {
    "run": lambda done, out: command(*RUN, out),
    "resume": lambda done, out: command(*RUN, out, "--resume"),
    "merge": lambda done, out: command("merge", done, "--out", out),
    "server": lambda done, out: on_a_server(out),
    "cluster": lambda done, out: cleared(out).__enter__(),
}


def command(*arguments):
    return CliRunner().invoke(build(arguments[:1]), list(map(str, arguments)), catch_exceptions=False)


def on_a_server(out):
    """The folder is refused before the server is asked, so nothing needs to listen."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        return command("run", "--server", reserved.getsockname()[1], "--out", out)


def put(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("mine")


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def refused(folder, name, job):
    before = files(folder)
    with pytest.raises(Mistake, match="left as it is") as raised:
        job()
    assert raised.value.place.file == str(folder / name)
    assert files(folder) == before


@pytest.fixture(scope="module")
def done(tmp_path_factory):
    folder = tmp_path_factory.mktemp("done")
    assert command(*RUN, folder).exit_code == 0
    return folder


@pytest.mark.parametrize("way", WAYS_TO_BEGIN_A_RUN)
@pytest.mark.parametrize("name", [*REPORTS, "traces", "traces/mine.jsonl"])
def test_a_file_with_a_name_that_a_run_needs_is_refused(tmp_path, done, way, name):
    put(tmp_path, name)
    refused(tmp_path, name, lambda: WAYS_TO_BEGIN_A_RUN[way](done, tmp_path))


@pytest.mark.parametrize("name", ["run.sqlite", "junit.xml", "previous", "previous/report.html"])
def test_a_users_file_beside_a_run_is_not_taken_for_a_part_of_it(tmp_path, done, name):
    shutil.copytree(done, tmp_path, dirs_exist_ok=True)
    put(tmp_path, name)
    refused(tmp_path, name, lambda: command(*RUN, tmp_path))


def test_a_report_without_its_store_and_a_link_to_another_run_are_kept(tmp_path, done):
    shutil.copy(done / "report.html", tmp_path)
    refused(tmp_path, "report.html", lambda: command(*RUN, tmp_path))
    shutil.copytree(done, tmp_path, dirs_exist_ok=True)
    shutil.copytree(done, tmp_path / "archive")
    (tmp_path / "previous").symlink_to("archive")
    refused(tmp_path, "previous", lambda: command(*RUN, tmp_path))


def test_other_files_stay_where_they_are_through_three_runs(tmp_path):
    put(tmp_path, "traces/scope.csv", "traces/old/1.jsonl", "previous/traces/a.csv")
    put(tmp_path, "report.html.new", "run.sqlite.new")
    mine = files(tmp_path)
    for _ in range(3):
        assert command(*RUN, tmp_path).exit_code == 0
    assert mine.items() <= files(tmp_path).items()
    assert len(list(tmp_path.glob("**/traces/074*"))) == 2


def test_a_run_is_not_reported_or_resumed_over_a_users_file(tmp_path, done):
    shutil.copytree(done, tmp_path, dirs_exist_ok=True)
    put(tmp_path, "junit.xml")
    refused(tmp_path, "junit.xml", lambda: command("report", tmp_path))
    refused(tmp_path, "junit.xml", lambda: command("run", "--resume", "--out", tmp_path))


def test_export_and_mutate_replace_their_own_files_alone(tmp_path, done):
    (trace,) = done.glob("traces/*")
    export = ("export", done, "--out", tmp_path)
    mutate = ("mutate", "074-2/8a.1", "--fault", "stm_control.needless_antenna_check", "--out", tmp_path)
    for arguments in (export, export, mutate, mutate):
        assert command(*arguments).exit_code == 0
    for name, arguments in {
        f"{trace.stem}.pcapng": export,
        "etcslab.lua": export,
        "mutation.json": mutate,
    }.items():
        put(tmp_path, name)
        refused(tmp_path, name, lambda arguments=arguments: command(*arguments))


def test_a_server_makes_room_among_its_own_uploads_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOADS", 1)
    put(tmp_path, "draft-of-mine/a", "photos/b")
    mine, uploads = files(tmp_path), Uploads(tmp_path, set)
    for content in (b"1", b"2"):
        uploads.add([("case.yaml", content)], lambda folder: None)
    assert mine.items() <= files(tmp_path).items()
    assert len(files(tmp_path)) == 3
