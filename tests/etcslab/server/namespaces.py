"""A secured lab with each service on a host of its own: network namespaces with a bridge, and no way out."""

import json
import os
import shutil
import subprocess
from contextlib import ExitStack

from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.running import COMMAND
from tests.shared_lab import BRISK, SharedLab

HOSTS = ("orchestrator", "client", *registry.SERVICES)
_SHARED = ("tls.crt", "tls.key", "control.token", "metrics.token", "orchestrator.pub")
_LAB = {
    "format": 1,
    "services": {"listen": 7601, "remote": registry.SERVICES, "answer_timeout": "6s", "wait": "120s"},
    "safety_layers": BRISK | {"transfer_time": "1s"},
}


def ip(*arguments):
    subprocess.run(["ip", *arguments], check=True, capture_output=True)


class Hosts(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, self.services = folder, {}

    def _name(self, host):
        return f"etcslab-{os.getpid()}-{host}"

    def _address(self, host):
        return f"192.0.2.{HOSTS.index(host) + 1}"

    def _inside(self, host):
        return ["ip", "netns", "exec", self._name(host)]

    def wire(self):
        """Raises OSError or CalledProcessError without iproute2 or the right to make namespaces."""
        for host in ("switch", *HOSTS):
            ip("netns", "add", self._name(host))
            self.callback(ip, "netns", "delete", self._name(host))
        switch = self._name("switch")
        ip("-n", switch, "link", "add", "name", "lan", "up", "type", "bridge")
        for host in HOSTS:
            own = self._name(host)
            ip("-n", switch, "link", "add", "name", host, "up", "type", "veth", "peer", "eth0", "netns", own)
            ip("-n", own, "address", "add", f"{self._address(host)}/24", "dev", "eth0")
            for device in ("lo", "eth0"):
                ip("-n", own, "link", "set", device, "up")
            self.mend(host)

    def cut(self, host):
        """Its packets vanish, and it is not told."""
        ip("-n", self._name("switch"), "link", "set", "dev", host, "nomaster")

    def mend(self, host):
        ip("-n", self._name("switch"), "link", "set", "dev", host, "master", "lan")

    def _keys(self, host, *names):
        """Each host has only the files that docs/security.md gives it."""
        (self.folder / host).mkdir(exist_ok=True)
        for name in names:
            shutil.copy(self.folder / "keys" / name, self.folder / host)
        return ["--keys", self.folder / host]

    def _spawn(self, host, *arguments):
        command = list(map(str, [*self._inside(host), *COMMAND, *arguments]))
        process = self.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        self.callback(process.kill)
        return process

    def serve(self, name):
        flags = ["--connect", f"{self._address('orchestrator')}:7601", "--bind", "0.0.0.0"]
        self.services[name] = self._spawn(
            name, "serve", name, *flags, *self._keys(name, *_SHARED, f"{name}.curve")
        )

    def start(self):
        make_keys(self.folder / "keys", (*registry.SERVICES, *registry.ADAPTERS))
        (self.folder / "lab.yaml").write_text(json.dumps(_LAB))
        for name in registry.SERVICES:
            self.serve(name)
        flags = [
            "--lab",
            self.folder / "lab.yaml",
            "--bind",
            self._address("orchestrator"),
            "--traffic-port",
            7601,
        ]
        lab = SharedLab(self.folder, *flags, keys=self.folder / "keys", prefix=self._inside("orchestrator"))
        self.lab = self.enter_context(lab).start()

    def run(self, *arguments, keys=None):
        keys = ["--keys", keys] if keys else self._keys("client", "ca.crt", "token")
        server = ["--server", self.lab.told["api"], "--out", self.folder / "out"]
        return self._spawn("client", "run", *arguments, *server, *keys)
