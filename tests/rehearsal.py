"""A bench on loopback: a lab file, `etcslab device` in another process, and a cable that can be pulled."""

import json
import socket
import subprocess
import threading
from contextlib import ExitStack, suppress

from tests.ports import free_port
from tests.running import COMMAND, etcslab, executions

_SDA = bytes([0x63])
# Linux shares the cores out by session, so a bench that is starting does not starve one that runs.
_APART = {"start_new_session": True}

GENEROUS = {
    "uncertainty": "500ms",
    "safety_layers": {
        "sync_interval": "200ms",
        "idle_timeout": "10s",
        "transfer_time": "5s",
        "clock_inaccuracy": "5s",
        "clock_step": "5s",
        "clock_drift": "5s",
    },
    "delays": {
        "074-2/8": {"Ts1": "20s"},
        "074-2/11": {"Ts1": "1s", "Ts2": "10s", "Ts3": "8s", "Ts4": "8s", "Ts5": "12s"},
    },
}
"""For a machine with more to do than it has cores for."""


def tcp(port=None, wait="30s"):
    return {"driver": "tcp", "connect": port or free_port(), "wait": wait, "answer_timeout": "15s"}


def adaptor(*more):
    ports = {name: free_port() for name in ("sim", "tiu1", "tiu2", "tiu4", "odo", *more)}
    return ports | {"answer_timeout": "15s"}


def attached(side):
    if side == "stm":
        return {"equipment": "real", "off_time": "0s", "bus": tcp(), "power": tcp(), "national": tcp()}
    return {
        "equipment": "real",
        "off_time": "0s",
        "options": {"interface_k": "guaranteed", "ker_stms": [8]},
        "bus": tcp(),
        "adaptor": adaptor("cmd", "tda", "jri"),
        "dmi": tcp(),
    }


class Cable:
    """Passes one connection on to a port, and calls `midway` after some SDA frames of the lab's."""

    def __init__(self, port, midway=None, frames=8):
        self.port = free_port()
        self._server = socket.create_server(("127.0.0.1", self.port))
        self._ends = []
        self._midway, self._frames = midway or self.pull, frames
        threading.Thread(target=self._join, args=(port,), daemon=True).start()

    def _join(self, port):
        with suppress(OSError), self._server:
            self._ends = [self._server.accept()[0], socket.create_connection(("127.0.0.1", port))]
            threading.Thread(target=self._pass, args=(*reversed(self._ends), False), daemon=True).start()
            self._server.close()
            self._pass(*self._ends, True)

    def _pass(self, source, sink, counts):
        with suppress(OSError):
            while data := source.recv(4096):
                sink.sendall(data)
                self._frames -= counts and data[6:7] == _SDA
                if counts and self._frames == 0:
                    self._frames = -1
                    self._midway()

    def pull(self):
        for end in self._ends:
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()


class Rehearsal(ExitStack):
    def __init__(self, folder, side):
        super().__init__()
        self.folder, self.side = folder, side
        self.equipment = attached(side)
        self.lab = {"format": 1, side: self.equipment, **GENEROUS}
        self.out = folder / "results"

    @property
    def file(self):
        path = self.folder / "lab.yaml"
        path.write_text(json.dumps(self.lab, indent=1))
        return path

    def through_board(self, make_board, **controls):
        """Puts a Softing board between the lab and the device. Gives its panel."""
        port = self.equipment["bus"]["connect"]
        board = make_board(controls.pop("port", port), **controls)
        self.equipment["bus"] = {"driver": "softing", **board.settings, "answer_timeout": "15s"}
        self.equipment["rehearsal_bus"] = {"driver": "tcp", "listen": port}
        return board.panel

    def spawn(self, command, **options):
        process = self.enter_context(
            subprocess.Popen(list(map(str, command)), text=True, **_APART, **options)
        )
        self.callback(process.kill)
        return process

    def device(self, *options):
        command = [*COMMAND, "device", self.side, "--lab", self.file, *options]
        process = self.spawn(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert any("is ready" in line for line in process.stdout)
        return process

    def arguments(self, case):
        """Of a case with variants, the first."""
        return ["run", case, "--side", self.side, "--shard", "1/99", "--lab", self.file, "--out", self.out]

    def outcome(self, status):
        (result,) = executions(self.out)
        trace = (self.out / result["trace"]).read_text().splitlines()[1:] if result["trace"] else []
        return result | {"status": status, "records": list(map(json.loads, trace))}

    def run(self, case):
        return self.outcome(etcslab(*self.arguments(case), stdin=subprocess.DEVNULL, **_APART).returncode)

    def doctor(self, *flags):
        return etcslab("doctor", *flags, "--lab", self.file, stdin=subprocess.DEVNULL)
