import io
import shutil
import sqlite3
import tarfile
import threading
from base64 import b64encode
from contextlib import closing
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import pytest

from etcslab.cases.verdicts import Verdict
from etcslab.cluster import campaign, campaign_file, shard, shard_log
from etcslab.orchestrator.campaign.stored import run_into
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request, Transport
from etcslab.results.store import Store
from labcore.files.mistakes import Mistake
from tests.deploy.pods import OVERLAYS, of_kind, run_to_end
from tests.etcslab.cluster.mock_api import cluster
from tests.etcslab.orchestrator.builds.small_lab import CONNECTS, lab_of
from tests.running import HEADER, etcslab, executions

REQUEST = Request(["074-2/8*"], transport=Transport.INPROCESS, shards=2)
FAULT = "stm_control.late_btm_alarm"


@pytest.fixture(autouse=True)
def lab(api):
    api.put("deployments", dict(of_kind("emulated", "Deployment")["etcslab-orchestrator"]))


@pytest.fixture(scope="module")
def stores(tmp_path_factory):
    """Of shards 1 and 2."""
    folders = {}
    for number in (1, 2):
        planned = prepare(replace(REQUEST, shard=number))
        folders[number] = tmp_path_factory.mktemp("shard")
        with Store.create(folders[number], planned.run) as store:
            assert all(each.verdict is Verdict.PASS for each in list(run_into(store, planned, planned.tasks)))
    return folders


def log_of(folder):
    return "pass   a case\n" + "\n".join(shard_log.lines_of(folder)) + "\n"


def end(job, kind):
    job["status"] = {"conditions": [{"type": kind, "status": "True", "reason": "FailedIndexes"}]}


def give(api, *pods, ending="Complete"):
    """Each pod is its shard, its phase and its log."""

    def schedule(job):
        for number, phase, log in pods:
            api.end_pod(api.pod_of(job, number - 1), phase, log)
        if ending:
            end(job, ending)

    api.schedule = schedule


def run(out, *flags):
    return cluster("run", "074-2/8*", "--shards", 2, "--out", out, *flags)


def really_run(api, root):
    def schedule(job):
        for index in range(job["spec"]["completions"]):
            pod = api.pod_of(job, index)
            api.end_pod(pod, *run_to_end(pod, root / str(index), api.objects["configmaps"]))
        end(job, "Complete")

    # In the watch, which has no limit on its time here.
    def later(handler):
        schedule(*api.objects["jobs"].values())
        handler.reply(410, {"message": "too old resource version"})

    api.watches = [later]


def test_shards_give_what_one_run_gives_and_a_failure_is_not_retried(api, tmp_path, monkeypatch):
    monkeypatch.setattr("etcslab.cluster.watching.ROUND_S", 200)
    monkeypatch.chdir(tmp_path)
    source = prepare(Request(["074-2/8b.1"])).tasks[0].file
    for folder in ("cases", "common"):
        (tmp_path / folder).mkdir()

    own = Path(source).read_text().replace("id: 074-2/8b.1", "id: 074-2/8b.9\ninclude: [../common/more.yaml]")
    (tmp_path / "cases/own.yaml").write_text(own)
    (tmp_path / "common/more.yaml").write_text("format: 1\nmessages: {}\n")
    (tmp_path / "lab.yaml").write_text("format: 1\nname: Own lab\n")
    flags = [
        "cases",
        "074-2/8a.1",
        "--lab",
        "lab.yaml",
        "--seed",
        5,
        "--fault",
        FAULT,
        "--transport",
        "inprocess",
    ]
    really_run(api, tmp_path / "pods")

    status, output = cluster("run", *flags, "--shards", 9, "--out", "spread")

    assert status == etcslab("run", *flags, "--out", "alone").returncode == 1, output
    spread, alone = (
        [(each["case"], each["verdict"], each["trace_digest"]) for each in executions(tmp_path / out)]
        for out in ("spread", "alone")
    )
    assert spread == alone
    assert [verdict for _, verdict, _ in spread] == ["fail", "pass"]
    assert [pod["status"]["phase"] for pod in api.objects["pods"].values()] == ["Succeeded"] * 2
    assert not api.objects["jobs"]
    assert not list((tmp_path / "spread").glob("shards-*"))


def test_a_shard_that_is_evicted_and_run_again_passes(api, stores, tmp_path):
    give(api, (1, "Failed", None), (1, "Succeeded", log_of(stores[1])), (2, "Succeeded", log_of(stores[2])))
    status, output = run(tmp_path / "out")
    assert (status, len(executions(tmp_path / "out"))) == (0, 3)
    assert "shard 1/2, pod pod-0" in output


def altered(folder, tmp_path, statement):
    copy = shutil.copytree(folder, tmp_path / "altered")
    with closing(sqlite3.connect(copy / "run.sqlite", isolation_level=None)) as database:
        database.execute(statement)
    return log_of(copy)


def with_member(name, kind=tarfile.REGTYPE):
    buffer, member = io.BytesIO(), tarfile.TarInfo(name)
    member.type = kind
    with tarfile.open(fileobj=buffer, mode="w:xz", preset=0) as archive:
        archive.addfile(member)
    packed = buffer.getvalue()
    return f"etcslab-results {b64encode(packed).decode()}\netcslab-results-end {sha256(packed).hexdigest()}\n"


LOSSES = {
    "no log": (lambda stores, tmp: None, "404"),
    "no results": (lambda stores, tmp: "pass   a case\nKilled\n", "it gave no results: Killed"),
    "no end": (lambda stores, tmp: log_of(stores[2])[:-100], "cut short"),
    "rotated": (lambda stores, tmp: log_of(stores[2])[100:], "cut short"),
    "another shard": (lambda stores, tmp: log_of(stores[1]), "not of this shard"),
    "another seed": (
        lambda stores, tmp: altered(
            stores[2], tmp, "UPDATE run SET fields = json_set(fields, '$.request.seed', 1)"
        ),
        "--seed",
    ),
    "no verdict": (lambda stores, tmp: altered(stores[2], tmp, "DELETE FROM executions"), "1 not run"),
    "no table": (lambda stores, tmp: altered(stores[2], tmp, "DROP TABLE executions"), "cannot be read"),
    "no store": (lambda stores, tmp: with_member("traces/a.jsonl"), "cannot be read"),
    "a way out": (lambda stores, tmp: with_member("../../escaped"), "no part of a run"),
    "a link": (lambda stores, tmp: with_member("run.sqlite", tarfile.SYMTYPE), "no part of a run"),
}


@pytest.mark.parametrize(("log", "words"), LOSSES.values(), ids=LOSSES)
def test_a_lost_shard_is_an_error_though_the_job_is_complete(api, stores, tmp_path, monkeypatch, log, words):
    monkeypatch.setattr(campaign, "_LAST_PAUSES_S", (0, 0))
    give(api, (1, "Succeeded", log_of(stores[1])), (2, "Succeeded", log(stores, tmp_path)))
    status, output = run(tmp_path / "out")
    assert (status, len(executions(tmp_path / "out"))) == (3, 2)
    assert words in output
    assert "shard 2/2 is missing" in output
    assert "<error" in (tmp_path / "out/junit.xml").read_text()


def test_what_a_failed_job_lacks_can_be_run_here(api, stores, tmp_path):
    give(api, (1, "Succeeded", log_of(stores[1])), ending="Failed")
    status, output = run(tmp_path / "out", "--transport", "inprocess")
    assert status == 3
    assert "failed: FailedIndexes" in output
    assert etcslab("run", "--resume", "--out", tmp_path / "out").returncode == 0
    assert len(executions(tmp_path / "out")) == 3


def test_a_second_pod_does_not_hide_the_failure_of_the_first(api, stores, tmp_path):
    statement = "UPDATE executions SET verdict = 'fail', fields = json_set(fields, '$.verdict', 'fail')"
    failed = altered(stores[2], tmp_path, statement)
    give(api, (2, "Failed", failed), *((number, "Succeeded", log_of(stores[number])) for number in stores))
    assert run(tmp_path / "out")[0] == 1


def test_a_verdict_without_its_trace_is_no_pass(api, stores, tmp_path):
    bare = shutil.copytree(stores[2], tmp_path / "bare", ignore=shutil.ignore_patterns("traces"))
    give(api, (1, "Succeeded", log_of(stores[1])), (2, "Succeeded", log_of(bare)))
    assert run(tmp_path / "out")[0] == 1


def test_a_job_that_never_ends_is_deleted_and_leaves_no_earlier_pass(api, stores, tmp_path):
    out = shutil.copytree(stores[1], tmp_path / "out")
    give(api, (1, "Pending", None), ending=None)
    status, output = run(out, "--timeout", 1)
    assert (status, executions(out), api.objects["jobs"]) == (3, [], {})
    assert "has not ended within --timeout" in output
    assert (out / "previous/run.sqlite").exists()


def test_a_job_that_someone_deletes_is_an_error(api, tmp_path):
    api.schedule = lambda job: api.objects["jobs"].clear()
    status, output = run(tmp_path / "out")
    assert status == 3
    assert "was deleted" in output


def test_an_interruption_keeps_the_shards_that_have_ended(api, stores, tmp_path, monkeypatch):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("etcslab.cluster.api.Cluster.events", interrupted)
    give(api, (1, "Succeeded", log_of(stores[1])), ending=None)
    assert (run(tmp_path / "out")[0], len(executions(tmp_path / "out")), api.objects["jobs"]) == (130, 2, {})


def test_ctrl_c_waits_only_briefly_for_a_cluster_that_has_gone(api, tmp_path, monkeypatch):
    answered = threading.Event()
    # Its late answer finds the connection closed.
    api.server.handle_error = lambda *request: None

    def interrupted(*arguments):
        monkeypatch.setattr(api, "serve", lambda *request: (answered.wait(), (200, {}))[1])
        raise KeyboardInterrupt

    monkeypatch.setattr("etcslab.cluster.api.Cluster.events", interrupted)
    monkeypatch.setattr("etcslab.cluster.api._BRIEF_S", 0.125)
    give(api, ending=None)
    status, output = run(tmp_path / "out")
    answered.set()
    assert status == 130
    assert "may be left" in output
    assert "timeout=0.125" in output


def test_nothing_starts_for_a_bench_without_indexed_jobs_or_without_a_lab(api, tmp_path):
    def refusal(*flags):
        status, output = run(tmp_path / "out", *flags)
        assert (status, api.objects["jobs"], (tmp_path / "out").exists()) == (2, {}, False)
        return output

    assert "emulators only" in refusal("074-2/11a*", "--lab", OVERLAYS / "bench/lab.yaml")
    api.indexed = False
    assert "no Indexed Jobs" in refusal()
    api.objects["deployments"].clear()
    assert "there is no lab" in refusal()


def test_a_pod_starts_its_own_build_which_must_be_in_the_image(tmp_path, monkeypatch):
    lab, case = tmp_path / "lab.yaml", tmp_path / "case.yaml"
    case.write_text(HEADER + CONNECTS)
    request = Request([str(case)], str(lab), transport=Transport.INPROCESS)
    for build, words in (({"command": ["./stm"]}, "nothing beside"), ({"connect": 5020}, "emulators only")):
        lab.write_text(f"format: 1\n{lab_of(**build)}")
        with pytest.raises(Mistake, match=words):
            campaign.plan(request)
    lab.write_text(f"format: 1\n{lab_of('stm')}")
    (tmp_path / "order").write_bytes(campaign_file.pack(request, campaign.plan(request)))
    monkeypatch.delenv("JOB_COMPLETION_INDEX", raising=False)
    assert shard.run(tmp_path / "order", tmp_path / "pod")
    (execution,) = executions(tmp_path / "pod" / "results")
    assert (execution["verdict"], execution["build"][:9]) == ("pass", "small stm")


def test_a_pod_runs_nothing_without_its_index_or_with_other_cases(tmp_path, monkeypatch):
    planned = campaign.plan(REQUEST)
    planned.run.case_digests["074-2/8a.1"] = "edited"
    (tmp_path / "order").write_bytes(campaign_file.pack(REQUEST, planned))
    with pytest.raises(Mistake, match="JOB_COMPLETION_INDEX"):
        shard.run(tmp_path / "order", tmp_path)
    monkeypatch.setenv("JOB_COMPLETION_INDEX", "1")
    with pytest.raises(Mistake, match=r"the image: .* text or procedures of 074-2/8a\.1"):
        shard.run(tmp_path / "order", tmp_path)


def test_results_too_large_for_a_log_are_refused_and_not_cut(stores, monkeypatch):
    monkeypatch.setattr(shard_log, "MAX_BYTES", 1000)
    with pytest.raises(ValueError, match="use more shards"):
        next(shard_log.lines_of(stores[1]))
