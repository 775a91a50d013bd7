"""A secured server and its console in this process. No service starts: the test gives the verdicts."""

import ssl
import sys
from contextlib import ExitStack, closing
from http.client import HTTPSConnection
from typing import NamedTuple
from urllib.parse import urlencode

from etcslab.cases.verdicts import Phase, Verdict
from etcslab.client import Client
from etcslab.hosting import registry
from etcslab.orchestrator.bench.network import Network
from etcslab.results import reports
from etcslab.results.record import CheckResult, ExecutionResult, Request, Run, StepResult
from etcslab.results.store import Store
from etcslab.server.console.app import make_app
from etcslab.server.console.hosting import web_server
from etcslab.server.lab import Server, ServerSettings
from etcslab.server.records import Entry, State
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.labfile.lab import read_lab
from labcore.security.keygen import make_keys, write_keys
from labcore.security.keys import Security

ANY_PORT = Endpoint(LOOPBACK, 0)


def result(verdict=Verdict.PASS, delay_us=1000, case="trial", words="a word"):
    check = CheckResult("expect", words, verdict=verdict, delay_us=delay_us, limit_us=5000)
    steps = [StepResult(Phase.STEPS, "1", checks=[check])]
    return ExecutionResult(case, "stm", {}, verdict, reason=words, title=words, steps=steps)


def queued_run(run_queue, started_by="", planned=1):
    return run_queue.add(Entry("", Request(), planned=planned, started_by=started_by), Run(planned=planned))


def ended_run(run_queue, *results, started_by="", reported=False):
    entry = queued_run(run_queue, started_by, len(results))
    with Store.open(run_queue.folder_of(entry), to_write=True) as store:
        for position, each in enumerate(results):
            store.add(position, each)
            run_queue.count(entry, each.verdict)
        if reported:
            reports.write_all(store)
        run_queue.index.add_history(entry, store.numbered())
    run_queue.end(entry, State.FINISHED)
    return entry


class Answer(NamedTuple):
    status: int
    text: str
    headers: dict


class StagedLab(ExitStack):
    def __init__(self, folder, lab_file=None):
        super().__init__()
        self.folder, self.keys, self.store = folder, folder / "keys", folder / "store"
        make_keys(self.keys, (*registry.SERVICES, *registry.ADAPTERS))
        security = Security(self.keys)
        self.callback(sys.setswitchinterval, sys.getswitchinterval())
        network = Network(security=security)
        server = Server(
            ServerSettings(read_lab(lab_file), lab_file, self.store, ANY_PORT, ANY_PORT, network), self
        )
        self.api, self.run_queue = str(server.api), server.operations.run_queue
        self.app = make_app(server.operations, security, None)
        self.web = self.enter_context(web_server(self.app, ANY_PORT, security))
        self.web.start()
        self.callback(self.web.shutdown)
        self._tls = ssl.create_default_context(cafile=self.keys / "ca.crt")
        self.admin = self.client(self.keys)

    def client(self, keys):
        return self.enter_context(Client(self.api, keys))

    def person(self, name, role):
        """Gives the keys folder of a new token."""
        files = {
            "ca.crt": (self.keys / "ca.crt").read_bytes(),
            "token": self.admin.add_token(name, role).encode(),
        }
        write_keys(self.folder / name, files, force=True)
        return self.folder / name

    def ask(self, method, path, session=None, form=None, **headers):
        """As the console's own page asks, unless a header is changed or None."""
        usual = {
            "Origin": self.web.url,
            "Cookie": session,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        given = usual | {name.replace("_", "-"): value for name, value in headers.items()}
        body = form if isinstance(form, bytes) else urlencode(form or {}, doseq=True)
        with closing(HTTPSConnection(*self.web.address, context=self._tls, timeout=120)) as connection:
            connection.request(method, path, body, {name: value for name, value in given.items() if value})
            answer = connection.getresponse()
            return Answer(answer.status, answer.read().decode(), dict(answer.headers))

    def sign_in(self, keys):
        answer = self.ask("POST", "/sign-in", form={"token": (keys / "token").read_text()})
        return answer.headers["Set-Cookie"].partition(";")[0]
