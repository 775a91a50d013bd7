"""A shared lab in another process."""

import ssl
import subprocess
import time
from contextlib import ExitStack
from urllib.error import HTTPError
from urllib.request import HTTPSHandler, ProxyHandler, Request, build_opener

from prometheus_client.parser import text_string_to_metric_families

from etcslab.client import Client
from tests.ports import free_port
from tests.rehearsal import GENEROUS
from tests.running import COMMAND, HEADER

BRISK = GENEROUS["safety_layers"] | {"sync_interval": "50ms"}
"""Safety layers that start soon in real time."""
QUICK = HEADER + "onboard:\n  - {power: {onboard: on}, expect: {state: {mode: SB}}, within: 10s}\n"
ENDLESS = QUICK + "  - {wait: 22h}\nguard: 23h\n"


def pausing(*pauses):
    """A case with an execution for each pause."""
    return QUICK + f"  - {{wait: $pause}}\nguard: 23h\nvariants: {{pause: [{', '.join(pauses)}]}}\n"


def eventually(find, patience_s=120):
    until = time.monotonic() + patience_s
    while not (found := find()):
        assert time.monotonic() < until, "it did not happen"
        time.sleep(0.05)
    return found


def fetch(url, keys=None, token=None):
    """The status and the body."""
    tls = ssl.create_default_context(cafile=keys / "ca.crt") if keys else None
    request = Request(url, headers={"Authorization": f"Bearer {token}"} if token else {})
    try:
        with build_opener(ProxyHandler({}), HTTPSHandler(context=tls)).open(request, timeout=60) as answer:
            return answer.status, answer.read().decode()
    except HTTPError as error:
        return error.code, ""


def total(page, name, **labels):
    """The sum of the series that have these labels, of which there must be one."""
    samples = (sample for family in text_string_to_metric_families(page) for sample in family.samples)
    values = [each.value for each in samples if each.name == name and labels.items() <= each.labels.items()]
    assert values, f"there is no {name} {labels}"
    return sum(values)


class SharedLab(ExitStack):
    def __init__(self, folder, *flags, keys=None, command=("serve", "orchestrator"), prefix=()):
        super().__init__()
        self.store, self.keys, self.told = folder / "store", keys, {}
        self._port = free_port()
        self.flags = ["--keys", keys] if keys else []
        self._command = [*prefix, *COMMAND, *command, "--store", self.store, *self.flags, *flags]

    def start(self):
        """The second time, on the same port."""
        ports = ["--port", self._port, "--metrics-port", 0]
        command = list(map(str, [*self._command, *ports]))
        self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
        self.enter_context(self.process)
        self.callback(self.process.kill)
        for line in self.process.stdout:
            if line == "The lab is ready.\n":
                return self
            self.told.update([line.strip().split(": ")])
        raise AssertionError("the lab did not start")

    def client(self):
        return self.enter_context(Client(self.told["api"], self.keys))

    def get(self, path):
        token = self.keys and (self.keys / "metrics.token").read_text()
        return fetch(self.told["metrics"].replace("/metrics", path), self.keys, token)[1]

    def metric(self, name, **labels):
        return total(self.get("/metrics"), name, **labels)

    def tracing(self, run_id):
        """Whether an execution has got far enough to have written some of its trace."""
        return any(path.stat().st_size for path in self.store.glob(f"runs/{run_id}/traces/*"))
