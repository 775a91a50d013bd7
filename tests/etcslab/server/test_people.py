"""Who may do what, through the API, the console and the commands."""

import json
import re

import grpc
import pytest
from grpc import StatusCode
from typer.testing import CliRunner

from etcslab.cases.verdicts import Verdict
from etcslab.cli import build
from etcslab.client import ServerError
from etcslab.server.console import sessions
from etcslab.server.people import People
from etcslab.v1 import lab_pb2 as pb
from etcslab.v1.lab_pb2_grpc import LabServiceStub
from labcore.files.mistakes import Mistake
from labcore.security.keys import Security
from tests.etcslab.server.staged_lab import StagedLab, ended_run, queued_run, result
from tests.ports import free_port
from tests.shared_lab import QUICK

CALLS = pb.DESCRIPTOR.services_by_name["LabService"].methods
FOR_ADMINISTRATORS = {"DeleteRun", "CreateToken", "ListTokens", "WithdrawToken"}
BENCH = "Bench of secrets"
MARKUP = "<img src=x>"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    (folder / "lab.yaml").write_text(f"format: 1\nname: {BENCH} {MARKUP}\n")
    with StagedLab(folder, folder / "lab.yaml") as staged:
        staged.reader, staged.runner = staged.person("reader", "read"), staged.person("runner", "run")
        staged.passed = ended_run(staged.run_queue, result(words=MARKUP), started_by="reader", reported=True)
        staged.failed = ended_run(staged.run_queue, result(Verdict.FAIL, 9000, words=MARKUP))
        # A reader may not even cancel what an earlier token of that name started.
        staged.waiting = queued_run(staged.run_queue, "reader")
        yield staged


def contents(lab):
    return {path: path.read_bytes() for path in lab.store.rglob("*") if path.is_file()}


def statuses(lab, keys, calls=CALLS):
    """The status of every call of the API. Without keys it sends no token."""
    credentials = grpc.ssl_channel_credentials((lab.keys / "ca.crt").read_bytes())
    metadata = [("authorization", f"Bearer {(keys / 'token').read_text()}")] if keys else []
    found = {}
    with grpc.secure_channel(lab.api, credentials, [("grpc.enable_http_proxy", 0)]) as channel:
        for call in calls:
            run = lab.waiting if call.name in ("CancelRun", "InjectMessage") else lab.passed
            given = {"run_id": run.id, "name": "results.json", "upload_id": "0" * 32}
            fields = {name: value for name, value in given.items() if name in call.input_type.fields_by_name}
            try:
                request = getattr(pb, call.input_type.name)(**fields)
                answer = getattr(LabServiceStub(channel), call.name)(request, metadata=metadata, timeout=120)
                if call.server_streaming:
                    list(answer)
                found[call.name] = StatusCode.OK
            except grpc.RpcError as error:
                found[call.name] = error.code()
    return found


def routes(lab, *methods):
    """The method and an address of every route of the console."""
    for rule in lab.app.url_map.iter_rules():
        run = lab.waiting if rule.endpoint == "runs.cancel" else lab.passed
        name = "runner" if rule.endpoint == "tokens.withdraw" else "report.html"
        values = {"run_id": run.id, "name": name, "filename": "console.js"}
        path = re.sub(r"<(?:\w+:)?(\w+)>", lambda match, values=values: values[match[1]], rule.rule)
        query = f"?run={lab.passed.id}&run={lab.failed.id}&case=trial"
        yield from ((method, path, path + query) for method in methods if method in rule.methods)


def code_of(call, *arguments, **options):
    with pytest.raises(ServerError) as caught:
        call(*arguments, **options)
    return caught.value.code


def test_without_a_token_no_call_answers(lab):
    assert set(statuses(lab, None).values()) == {StatusCode.UNAUTHENTICATED}


@pytest.mark.parametrize("credentials", [{}, {"session": "a=b"}, {"Authorization": "Bearer wrong"}])
def test_without_a_token_no_route_shows_anything(lab, credentials):
    before, answered = contents(lab), set()
    for method, path, address in routes(lab, "GET", "POST"):
        answer = lab.ask(method, address, **credentials)
        assert not re.search(f"{BENCH}|reader|a word|img src", answer.text), path
        if answer.status != 401:
            answered.add(path)
    assert answered == {"/assets/console.js", "/report.css"}
    assert contents(lab) == before


def test_a_reader_may_make_only_the_calls_without_side_effects(lab):
    before, found = contents(lab), statuses(lab, lab.reader)
    harmless = {c.name for c in CALLS if c.GetOptions().idempotency_level == c.GetOptions().NO_SIDE_EFFECTS}
    refused = {name for name, code in found.items() if code is StatusCode.PERMISSION_DENIED}
    assert set(found) - refused == harmless - FOR_ADMINISTRATORS
    assert {found[name] for name in harmless - refused - {"ListCases"}} == {StatusCode.OK}
    assert contents(lab) == before


def test_a_reader_sees_the_pages_with_text_as_text_and_changes_nothing(lab):
    before, session = contents(lab), lab.sign_in(lab.reader)
    for method, path, address in routes(lab, "POST"):
        if not path.startswith("/sign-"):
            answer = lab.ask(method, address, session, {"ids": "074-2/8a.1", "name": "x", "role": "run"})
            assert answer.status == 403, path
    assert contents(lab) == before
    upload = lab.admin.upload({"a.yaml": QUICK.replace("A trial", MARKUP).encode()})
    for method, path, address in routes(lab, "GET"):
        answer = lab.ask(method, f"{address}&upload={upload}", session)
        assert answer.status == (403 if path == "/people" else 503 if path.startswith("/dmi") else 200), path
        assert MARKUP not in answer.text
        assert "frame-ancestors 'none'" in answer.headers["Content-Security-Policy"]
        if path in ("/cases", "/compare", "/history", f"/runs/{lab.passed.id}"):
            assert answer.text.count("&lt;img src=x&gt;") > 1, path


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "https://127.0.0.1:1"},
        {"Origin": "null"},
        {"Origin": None},
        {"Sec_Fetch_Site": "same-site", "Sec_Fetch_Dest": "document"},
        {"Host": "other.example", "Origin": "https://other.example"},
    ],
    ids=str,
)
def test_no_change_is_taken_from_another_origin(lab, headers):
    before, session = contents(lab), lab.sign_in(lab.keys)
    assert {
        lab.ask(method, address, session, **headers).status for method, _, address in routes(lab, "POST")
    } == {403}
    assert contents(lab) == before


def test_only_whoever_started_a_run_or_an_administrator_may_end_it(lab):
    runner, other_keys = lab.client(lab.runner), lab.person("other", "run")
    other, session = lab.client(other_keys), lab.sign_in(other_keys)
    upload = runner.upload({"a.yaml": QUICK.encode()})
    with runner.lease("one", term_s=3600) as lease:
        first, second = runner.start(upload=upload, lease=lease), runner.start(upload=upload)
        assert first.started_by == "runner"
        assert code_of(other.cancel, first.id) is StatusCode.PERMISSION_DENIED
        assert code_of(other.inject, second.id, "radio", b"1") is StatusCode.PERMISSION_DENIED
        assert lab.ask("POST", f"/runs/{first.id}/cancel", session).status == 403
        with pytest.raises(grpc.RpcError, match="only runner or an administrator"):
            other._stub.ReleaseLease(pb.ReleaseLeaseRequest(lease_id=lease))
        assert runner.cancel(first.id).reason == "runner cancelled it"
    assert lab.admin.cancel(second.id).reason == "admin cancelled it"


def test_only_an_administrator_deletes_runs_and_manages_tokens(lab):
    found = statuses(lab, lab.runner, [each for each in CALLS if each.name in FOR_ADMINISTRATORS])
    assert found == dict.fromkeys(FOR_ADMINISTRATORS, StatusCode.PERMISSION_DENIED)
    session = lab.sign_in(lab.runner)
    for path in (f"/runs/{lab.passed.id}/delete", "/people", "/people/reader/withdraw"):
        assert lab.ask("POST", path, session, {"name": "x", "role": "administer"}).status == 403


def test_a_withdrawal_ends_calls_streams_and_sessions_even_if_the_name_gets_a_new_token(lab):
    keys = lab.person("leaver", "run")
    client, session = lab.client(keys), lab.sign_in(keys)
    stream = client._stub.WatchRun(pb.WatchRunRequest(run_id=lab.waiting.id), timeout=120)
    assert next(stream).run.state == pb.RUN_STATE_QUEUED
    lab.admin.withdraw_token("leaver")
    token = lab.admin.add_token("leaver", "read")
    with pytest.raises(grpc.RpcError, match="withdrawn"):
        list(stream)
    assert code_of(client.status) is StatusCode.UNAUTHENTICATED
    assert lab.ask("GET", "/", session).status == 401
    restarted = People(lab.store / "tokens", Security(lab.keys))
    assert (restarted.find((keys / "token").read_text()), restarted.find(token).role) == (None, "read")
    assert not any(token.encode() in content for content in contents(lab).values())


def test_a_session_ends_with_signing_out_and_with_time(lab):
    session = lab.sign_in(lab.reader)
    assert [lab.ask(*each, session).status for each in (("POST", "/sign-out"), ("GET", "/"))] == [303, 401]
    people, now_s = People(lab.store / "tokens", Security(lab.keys)), [0]
    timed = sessions.Sessions(people, lambda: now_s[0])
    admin, reader = (people.find((each / "token").read_text()) for each in (lab.keys, lab.reader))
    own, others = timed.begin(admin), [timed.begin(reader) for _ in range(sessions.MAX_FOR_EACH + 1)]
    assert [timed.find(key) for key in (own, *others[:2])] == [admin, None, reader]
    now_s[0] = sessions.LIFE_S
    assert timed.find(own) is None


@pytest.mark.parametrize("after", ["//other.example", "/\\other.example", "https://other.example", "/\t/a"])
def test_signing_in_leads_to_no_other_site(lab, after):
    form = {"token": f" {(lab.reader / 'token').read_text()}\n", "after": after}
    assert lab.ask("POST", "/sign-in", form=form).headers["Location"] == "/"


@pytest.mark.parametrize("name", ["", "admin", "READER", "a b", "../a", "a\n", "a" * 65])
def test_a_token_needs_a_plain_name_of_its_own(lab, name):
    assert code_of(lab.admin.add_token, name, "read") in (
        StatusCode.INVALID_ARGUMENT,
        StatusCode.ALREADY_EXISTS,
    )


def test_a_mistake_in_a_form_is_named_and_what_was_typed_is_kept(lab):
    session, path = lab.sign_in(lab.runner), f"/cases?upload={lab.admin.upload({'a': QUICK.encode()})}"
    for form, words in (
        ({"ids": "nothing"}, "no case, file"),
        ({"seed": "-1"}, "seed: "),
        ({"fault": "x"}, "tick"),
    ):
        answer = lab.ask("POST", path, session, form)
        assert (answer.status, words in answer.text) == (400, True)
        assert all(f'value="{typed}"' in answer.text for typed in form.values())
    too_much = lab.ask("POST", "/uploads", session, bytes(5 * 2**20))
    assert (too_much.status, "3 MiB" in too_much.text) == (413, True)
    assert lab.ask("GET", f"/runs/{lab.passed.id}/files/server.json", session).status == 404


def test_the_console_starts_a_run_on_real_equipment_only_with_a_tick(tmp_path):
    lines = {name: {"driver": "tcp", "connect": free_port()} for name in ("link", "power", "national")}
    (tmp_path / "lab.yaml").write_text(json.dumps({"format": 1, "stm": {"equipment": "real", **lines}}))
    with StagedLab(tmp_path, tmp_path / "lab.yaml") as lab:
        session, form = lab.sign_in(lab.keys), {"ids": "074-2/11a.1", "side": "stm"}
        path = f"/cases?upload={lab.admin.upload({'a': QUICK.encode()})}"
        refused = lab.ask("POST", path, session, form)
        assert ("tick the box" in refused.text, 'name="equipment"' in refused.text) == (True, True)
        assert lab.ask("POST", path, session, form | {"equipment": "on"}).status == 303
        assert len(lab.run_queue.unfinished()) == 1


def test_the_commands_manage_tokens_and_runs(lab, tmp_path):
    def etcslab(*words, keys=lab.keys):
        arguments = [*map(str, words), "--server", lab.api, "--keys", str(keys)]
        return CliRunner().invoke(build(("runs", "tokens")), arguments)

    keys = tmp_path / "ci"
    assert etcslab("tokens", "add", "ci", "--role", "run", "--out", keys).exit_code == 0
    assert (keys / "token").stat().st_mode & 0o077 == 0
    assert isinstance(etcslab("tokens", "add", "again", "--role", "run", "--out", keys).exception, Mistake)
    assert re.search(r"^ci +run$", etcslab("tokens", "list").stdout, re.MULTILINE)
    run = queued_run(lab.run_queue, "ci")
    (listed,) = json.loads(etcslab("runs", "list", "--limit", 1, "--json", keys=keys).stdout)
    assert (listed["id"], listed["state"], listed["started_by"]) == (run.id, "queued", "ci")
    assert "cancel it first" in str(etcslab("runs", "delete", lab.failed.id, run.id).exception)
    assert etcslab("runs", "cancel", run.id, keys=keys).stdout == f"{run.id} is cancelled\n"
    assert etcslab("runs", "fetch", lab.passed.id, "--out", tmp_path / "out", keys=keys).exit_code == 0
    assert (tmp_path / "out/report.html").read_bytes() == lab.admin.read(lab.passed.id, "report.html")
    assert [etcslab("runs", "delete", run.id, keys=each).exit_code for each in (keys, lab.keys)] == [2, 0]
    left = etcslab("runs", "list").stdout
    assert (run.id in left, lab.failed.id in left) == (False, True)
    assert etcslab("tokens", "withdraw", "ci").exit_code == 0
    assert etcslab("runs", "list", keys=keys).exit_code == 2
