"""One secured lab, as `etcslab up` starts it, used as its clients use it."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import grpc
import psutil
import pytest
from grpc import StatusCode
from grpc_health.v1 import health_pb2, health_pb2_grpc

from etcslab.cases.library import bundled
from etcslab.client import Client, ServerError, Verdict
from etcslab.hosting import registry
from etcslab.server import limits
from etcslab.v1 import lab_pb2 as pb
from etcslab.v1.lab_pb2_grpc import LabServiceStub
from labcore.files.addresses import endpoint
from labcore.network.rpc import open_channel
from labcore.security.keygen import make_keys
from labcore.security.keys import Security, Token
from tests.running import HEADER, etcslab, executions, start
from tests.shared_lab import BRISK, ENDLESS, QUICK, SharedLab, eventually, fetch, pausing, total

BIN, ROOT = Path(sys.executable).parent, Path(__file__).parents[3]
MANY = QUICK + "variants: {k: [1, 2, 3, 4, 5, 6, 7, 8]}\n"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    make_keys(folder / "keys", (*registry.SERVICES, *registry.ADAPTERS))
    (folder / "lab.yaml").write_text(json.dumps({"format": 1, "safety_layers": BRISK}))
    with SharedLab(
        folder,
        "--page-port",
        0,
        "--console-port",
        0,
        "--lab",
        folder / "lab.yaml",
        keys=folder / "keys",
        command=["up"],
    ) as shared:
        shared.first_metrics = shared.start().get("/metrics")
        yield shared


@pytest.fixture(scope="module")
def client(lab):
    return lab.client()


@pytest.fixture(scope="module")
def channel(lab):
    with open_channel(endpoint(lab.told["api"]), Security(lab.keys), Token.CLIENT) as opened:
        yield opened


@pytest.fixture(scope="module")
def api(channel):
    return LabServiceStub(channel)


def begin(client, text, **options):
    return client.start(upload=client.upload({"case.yaml": text.encode()}), **options)


@pytest.fixture(scope="module")
def ended(client):
    run = begin(client, MANY, shard=(2, 3))
    return run.id, list(client.watch(run.id))


def refusal(call, *arguments, **options):
    with pytest.raises((grpc.RpcError, ServerError)) as caught:
        answer = call(*arguments, **options)
        list(answer)
    return caught.value.code if isinstance(caught.value, ServerError) else caught.value.code()


def test_it_is_healthy_on_loopback_with_all_its_services(lab, client, channel):
    answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest())
    assert answer.status == answer.SERVING
    assert client.status().services == dict.fromkeys(registry.SERVICES, True)
    server = psutil.Process(lab.process.pid)
    sockets = [each for process in (server, *server.children()) for each in process.net_connections()]
    listening = {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}
    assert {each.removeprefix("::ffff:") for each in listening} == {"127.0.0.1"}


def test_buf_curl_starts_a_run_and_streams_its_verdicts_through_reflection_alone(lab, tmp_path):
    def call(method, request):
        token = f"Authorization: Bearer {(lab.keys / 'token').read_text()}"
        options = [
            "--protocol",
            "grpc",
            "--cacert",
            lab.keys / "ca.crt",
            "-H",
            token,
            "--reflect-header",
            "*",
        ]
        url = f"https://{lab.told['api']}/etcslab.v1.LabService/{method}"
        command = [BIN / "buf", "curl", *options, "-d", json.dumps(request), url]
        printed = subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True).stdout
        return json.loads("[" + printed.replace("}\n{", "},{") + "]")

    (started,) = call("StartRun", {"spec": {"cases": ["074-2/8a.*"]}})
    news = call("WatchRun", {"runId": started["run"]["id"]})
    verdicts = [
        (each["execution"]["caseId"], each["execution"]["verdict"]) for each in news if "execution" in each
    ]
    assert verdicts == [("074-2/8a.1", "VERDICT_PASS"), ("074-2/8a.2", "VERDICT_PASS")]
    assert (news[-1]["run"]["state"], news[-1]["run"]["verdict"]) == ("RUN_STATE_FINISHED", "VERDICT_PASS")


def test_a_remote_run_has_the_output_the_files_and_the_status_of_a_local_one(lab, tmp_path):
    seen = []
    for place, flags in (
        ("local", ["--transport", "inprocess"]),
        ("remote", ["--server", lab.told["api"], *lab.flags]),
    ):
        (folder := tmp_path / place).mkdir()
        (folder / "case.yaml").write_text(QUICK + "include: [shared.yaml]")
        (folder / "shared.yaml").write_text("format: 1\n")
        cases = ["case.yaml", "074-2/8b.1", "--fault", "stm_control.late_btm_alarm", "--seed", 7]
        done = etcslab("run", *cases, "--out", "out", *flags, cwd=folder)
        results = [each | {"wall_seconds": 0} for each in executions(folder / "out")]
        files = sorted(path.relative_to(folder) for path in folder.rglob("*"))
        seen.append((done.returncode, done.stdout, done.stderr, results, files))
    assert seen[0] == seen[1]
    assert (seen[1][0], [each["verdict"] for each in seen[1][3]]) == (1, ["pass", "fail"])


def test_a_remote_run_takes_only_the_variants_that_are_asked_for(lab, tmp_path):
    (tmp_path / "case.yaml").write_text(QUICK + "variants: {k: [1, 2, 3]}")
    flags = ("--out", "out", "--server", lab.told["api"], *lab.flags)
    assert etcslab("run", "case.yaml", "--variant", "k=2", *flags, cwd=tmp_path).returncode == 0
    assert [each["variant"] for each in executions(tmp_path / "out")] == [{"k": 2}]


def test_ctrl_c_cancels_a_remote_run_and_keeps_its_verdicts(lab, client, tmp_path):
    (tmp_path / "a.yaml").write_text(QUICK)
    (tmp_path / "b.yaml").write_text(ENDLESS.replace("trial", "endless", 1))
    with start("run", ".", "--out", "out", "--server", lab.told["api"], *lab.flags, cwd=tmp_path) as run:
        assert run.stdout.readline().startswith("pass")
        run.send_signal(signal.SIGINT)
        assert "1 not run" in run.stdout.read()
    assert (run.returncode, len(executions(tmp_path / "out"))) == (130, 1)
    assert next(client.runs()).state == "cancelled"


def test_the_pytest_example_passes(lab, tmp_path):
    environment = os.environ | {"ETCSLAB_SERVER": lab.told["api"], "ETCSLAB_KEYS": str(lab.keys)}
    options = ["-k", "8a", "-p", "no:cacheprovider", "--basetemp", tmp_path / "base"]
    command = [sys.executable, "-m", "pytest", *options, ROOT / "examples" / "test_with_pytest.py"]
    assert "1 passed" in subprocess.run(command, env=environment, capture_output=True, text=True).stdout


def test_a_watch_resumes_after_any_execution(client, ended):
    run_id, seen = ended
    assert [(each.number, each.variant["k"]) for each in seen] == [(1, "2"), (2, "5"), (3, "8")]
    assert [list(client.watch(run_id, after)) for after in (1, 3)] == [seen[1:], []]
    assert refusal(client.watch, run_id, 4) is StatusCode.OUT_OF_RANGE


def test_lists_come_in_pages(api, client, ended):
    assert [case.id for case in client.cases()] == list(bundled())
    first = api.ListRunFiles(pb.ListRunFilesRequest(run_id=ended[0], page_size=5))
    second = api.ListRunFiles(pb.ListRunFilesRequest(run_id=ended[0], page_token=first.next_page_token))
    assert (len(first.files), len(second.files), second.next_page_token) == (5, 3, "")


def test_a_file_is_read_from_any_offset_and_no_other_file_of_the_server_is(api, client, ended):
    whole = client.read(ended[0], "results.json")
    rest = api.ReadRunFile(pb.ReadRunFileRequest(run_id=ended[0], name="results.json", offset=9))
    assert b"".join(each.data for each in rest) == whole[9:]
    for name in ("server.json", "traces/../server.json", "../../../keys/token", "traces", ""):
        assert refusal(client.read, ended[0], name) is StatusCode.NOT_FOUND


def spec(**fields):
    return pb.StartRunRequest(spec=pb.RunSpec(**{"cases": ["074-2/8a.1"], **fields}))


@pytest.mark.parametrize(
    ("method", "message", "code"),
    [
        ("StartRun", spec(cases=["nothing"]), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(cases=["*"] * (limits.MAX_SELECTORS + 1)), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(fault="os.system"), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(shard=3, shards=2), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(side=9), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(side=pb.SIDE_STM), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(seed=-1), StatusCode.INVALID_ARGUMENT),
        ("StartRun", spec(upload_id="../runs"), StatusCode.NOT_FOUND),
        ("StartRun", pb.StartRunRequest(lease_id="mine"), StatusCode.NOT_FOUND),
        ("GetRun", pb.GetRunRequest(run_id=".."), StatusCode.NOT_FOUND),
        ("WatchRun", pb.WatchRunRequest(run_id="é" * 100_000), StatusCode.NOT_FOUND),
        ("ListRuns", pb.ListRunsRequest(page_token="7"), StatusCode.INVALID_ARGUMENT),
        ("ListRuns", pb.ListRunsRequest(page_size=-1), StatusCode.INVALID_ARGUMENT),
        ("AcquireLease", pb.AcquireLeaseRequest(), StatusCode.INVALID_ARGUMENT),
        (
            "AcquireLease",
            pb.AcquireLeaseRequest(holder="a", term={"seconds": 2**62}),
            StatusCode.INVALID_ARGUMENT,
        ),
        ("ReleaseLease", pb.ReleaseLeaseRequest(), StatusCode.NOT_FOUND),
        (
            "UploadCases",
            pb.UploadCasesRequest(files=[{"content": bytes(2**22)}]),
            StatusCode.RESOURCE_EXHAUSTED,
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_has_its_status_code(api, method, message, code):
    assert refusal(getattr(api, method), message) is code


def test_a_mistake_in_an_upload_names_its_line_and_no_folder_of_the_server(client):
    with pytest.raises(ServerError, match=r"^cases/a\.yaml:5: "):
        client.upload({"cases/a.yaml": f"{HEADER}onboard:\n  - {{send: nothing}}\n".encode()})


def test_a_call_past_its_deadline_holds_up_no_other(api, client):
    heavy = QUICK + "  - {wait: 1s}\n" * 2000 + f"variants: {{k: {list(range(1000))}}}"
    files = [pb.CaseFile(name="a", content=heavy.encode())]
    assert refusal(api.UploadCases, pb.UploadCasesRequest(files=files), 0.3) is StatusCode.DEADLINE_EXCEEDED
    assert client.cases(client.upload({"a": QUICK.encode()}))[0].id == "trial"


def test_runs_queue_and_a_cancelled_one_is_no_pass(lab, client):
    running, waiting = begin(client, ENDLESS), begin(client, QUICK)
    eventually(lambda: lab.tracing(running.id))
    assert (waiting.state, waiting.ahead, lab.metric("etcslab_queue_length")) == ("queued", 1, 1)
    assert refusal(client.read, running.id, "run.sqlite") is StatusCode.FAILED_PRECONDITION
    assert refusal(client.inject, waiting.id, "radio", b"1") is StatusCode.FAILED_PRECONDITION
    client.cancel(running.id)
    assert list(client.watch(running.id)) == []
    assert (client.run(running.id).state, client.run(running.id).verdict) == (
        "cancelled",
        Verdict.INCONCLUSIVE,
    )
    assert [each.verdict for each in client.watch(waiting.id)] == [Verdict.PASS]


def test_an_injected_message_is_in_the_trace_and_its_execution_alone_is_no_pass(lab, client):
    with client.lease("one") as lease:
        run = begin(client, pausing("3s", "1ms"), real_time=True, lease=lease)
        eventually(lambda: client.run(run.id).state == "running")
        assert refusal(client.inject, run.id, "balise", bytes(43)) is StatusCode.PERMISSION_DENIED
        assert refusal(client.inject, run.id, "balise", b"1", lease=lease) is StatusCode.INVALID_ARGUMENT
        assert client.inject(run.id, "balise", bytes(43), lease=lease) == 1
        tampered, untouched = client.watch(run.id)
    assert (tampered.verdict, untouched.verdict) == (Verdict.INCONCLUSIVE, Verdict.PASS)
    assert "injected" in tampered.reason
    assert "the checks gave pass" in tampered.reason
    records = list(map(json.loads, client.read(run.id, tampered.trace).splitlines()[1:]))
    assert [each["kind"] for each in records if each["source"] == "injected"] == ["BaliseTelegram"]
    assert b"<failure" in client.read(run.id, "junit.xml")


def test_an_injected_stm_message_reaches_the_device_unless_it_is_too_long_for_the_link(lab, client):
    with_stm = QUICK.replace("power: {onboard: on}, ", "") + "  - {wait: 22h}\n"
    run = begin(client, with_stm + "guard: 23h\nstart: {stm: PO, mode: SB}\n")
    eventually(lambda: lab.tracing(run.id))
    (trace,) = lab.store.glob(f"runs/{run.id}/traces/*")
    eventually(lambda: '"connection":"control"' in trace.read_text())
    client.inject(run.id, "stm", bytes.fromhex("08060f00c880"))
    client.inject(run.id, "stm", bytes([8]) * limits.MAX_INJECTED_BYTES)
    (execution,) = client.watch(run.id)
    assert '"origin":"stm","nid_stm":8,"connection":"control","data":"08060f00c880"' in trace.read_text()
    assert execution.verdict is Verdict.INCONCLUSIVE
    assert execution.reason.startswith("2 messages were injected")


def test_the_lease_of_a_dead_client_expires_and_frees_the_bench(lab, api, client):
    endless, quick = (client.upload({"a": text.encode()}) for text in (ENDLESS, QUICK))
    with Client(lab.told["api"], lab.keys) as dying, dying.lease("doomed", term_s=2) as lease:
        held, next_one = dying.start(upload=endless, lease=lease), client.start(upload=quick)
        assert client.status().holder == "doomed"
        assert not api.GetLabStatus(pb.GetLabStatusRequest()).leases[0].id
        dying.close()
        assert [each.verdict for each in client.watch(next_one.id)] == [Verdict.PASS]
    assert client.run(held.id).reason == "the lease of doomed expired"
    assert lab.metric("etcslab_leases_expired_total") == 1


@pytest.mark.parametrize("token", ["0" * 64, "control.token", "metrics.token"])
def test_a_wrong_token_gets_nowhere(lab, tmp_path, token):
    (tmp_path / "ca.crt").write_bytes((lab.keys / "ca.crt").read_bytes())
    (tmp_path / "token").write_text((lab.keys / token).read_text() if "." in token else token)
    before = lab.metric("etcslab_refusals_total", port="api")
    with open_channel(endpoint(lab.told["api"]), Security(tmp_path), Token.CLIENT) as wrong:
        for method in pb.DESCRIPTOR.services_by_name["LabService"].methods:
            request = getattr(pb, method.input_type.name)()
            assert refusal(getattr(LabServiceStub(wrong), method.name), request) is StatusCode.UNAUTHENTICATED
    assert lab.metric("etcslab_refusals_total", port="api") > before


def test_every_documented_metric_exists_from_the_start_and_none_names_a_run(lab, ended):
    rows = [
        line
        for line in (ROOT / "docs" / "server.md").read_text().splitlines()
        if line.startswith("| `etcslab_")
    ]
    (targets,) = json.loads(lab.get("/targets"))
    token = (lab.keys / "metrics.token").read_text()
    services = [fetch(f"https://{each}/metrics", lab.keys, token)[1] for each in targets["targets"]]
    assert sum(total(page, "etcslab_service_joined") for page in services) == len(registry.SERVICES)
    pages = lab.first_metrics + services[0]
    told = {line.split()[2] for line in pages.splitlines() if line.startswith("# TYPE etcslab_")}
    assert {row.split("`")[1] for row in rows} == {name for name in told if not name.endswith("_created")}
    assert total(lab.first_metrics, "etcslab_executions_total", verdict="error", time="real") == 0
    assert lab.metric("etcslab_executions_total", verdict="pass") >= 3
    assert lab.metric("etcslab_transport_latency_seconds_count", service="evc") > 0
    assert ended[0] not in lab.get("/metrics")


def test_a_service_that_is_killed_between_runs_is_started_again(lab, client):
    (evc,) = (each for each in psutil.Process(lab.process.pid).children() if "evc" in each.cmdline())
    evc.kill()
    eventually(lambda: lab.metric("etcslab_service_joins_total", service="evc") == 2)
    assert lab.metric("etcslab_link_errors_total", service="evc", cause="lost") == 1
    assert [each.verdict for each in client.watch(begin(client, QUICK).id)] == [Verdict.PASS]


def test_a_second_server_cannot_have_the_store(lab):
    second = etcslab("serve", "orchestrator", "--store", lab.store, "--port", 0, "--metrics-port", 0)
    assert (second.returncode, "is writing to this folder" in second.stderr) == (2, True)


def test_runs_a_lease_and_a_watch_survive_a_killed_server(lab, client):
    slow = pausing("1ms", "2s", "2ms")
    with client.lease("patient") as lease:
        first, second = begin(client, slow, real_time=True, lease=lease), begin(client, QUICK, lease=lease)
        watch = client.watch(first.id)
        seen = [next(watch)]
        lab.process.kill()
        lab.process.wait()
        lab.start()
        seen += [*watch, *client.watch(second.id)]
    assert [(each.number, each.verdict) for each in seen] == [(n, Verdict.PASS) for n in (1, 2, 3, 1)]
    assert lab.metric("etcslab_executions_total", verdict="pass") <= 3
    assert len(json.loads(client.read(first.id, "results.json"))["executions"]) == 3
