"""Builds for the tests, on a copy of the gateway alone. The arguments are a behaviour and its text."""

import json
import os
import runpy
import signal
import subprocess
import sys
import time
from pathlib import Path

Gateway = runpy.run_path(Path(__file__).parents[4] / "services/etcslab/gateway.py")["Gateway"]
QUIET = '{"reached_us": UNTIL}\n'
VERSION_IN_PO = bytes.fromhex("080a0101282000780644")


class Stm(Gateway):
    """It connects in its third cycle with power. Its log tells what it was given."""

    name = "small stm"
    reusable = "reusable" in sys.argv

    def start(self, setup):
        print(json.dumps({"pid": os.getpid(), "folder": str(Path.cwd()), "arguments": sys.argv[1:], **setup}))
        print(os.environ.get("GREETING", ""))
        self.cycles = None

    def take(self, kind, fields):
        print(self.now_us, kind, json.dumps(fields))
        if kind == "StmPower":
            self.cycles = 0 if fields["on"] else None
        elif kind == "NationalInput" and fields["condition"] == "failure":
            os.kill(os.getpid(), signal.SIGSEGV)
        elif kind == "NationalInput":
            self.refuse("it has no test")

    def cycle(self):
        if self.cycles is not None:
            self.cycles += 1
        if self.cycles == 3:
            link = {"nid_stm": 8, "connection": "control"}
            self.send("LinkOpen", **link)
            self.send("LinkData", origin="stm", data=VERSION_IN_PO, **link)


class Onboard(Stm):
    """It tells its mode and one of its commands."""

    def take(self, kind, fields):
        print(self.now_us, kind, json.dumps(fields))
        if kind == "OnboardPower":
            self.send("TrainCommands", emergency_brake=False)
            self.send("Display", mode="SB")


def scripted(*answers):
    """Answers the hello and then each grant with the next text, in which UNTIL is the time granted.

    A text that begins with ! is code to run before a quiet answer.
    """
    left = list(answers)
    for line in map(json.loads, sys.stdin):
        if "hello" in line or "run_until_us" in line:
            answer = left.pop(0) if left else QUIET
            if answer.startswith("!"):
                exec(answer[1:])
                answer = QUIET
            os.write(1, answer.replace("UNTIL", str(line.get("run_until_us"))).encode())


def with_children(file):
    """One child stays in the process group, and one leaves it and loses its parent."""
    leaver = "import os, time\nif not os.fork(): os.setsid(); print(os.getpid(), flush=True); time.sleep(600)"
    stayer = subprocess.Popen(["sleep", "600"])
    daemon = subprocess.Popen([sys.executable, "-I", "-S", "-c", leaver], stdout=subprocess.PIPE)
    pids = [os.getpid(), stayer.pid, int(daemon.stdout.readline())]
    Path(f"{file}.new").write_text(json.dumps(pids))
    Path(f"{file}.new").rename(file)


if __name__ == "__main__":
    behaviour, *texts = sys.argv[1:]
    if behaviour == "scripted":
        scripted(*texts)
    elif behaviour == "onboard":
        Onboard().serve()
    elif behaviour == "prints in C and aborts":
        import ctypes

        Stm().serve()
        ctypes.CDLL(None).puts(b"from C")
        os.abort()
    elif behaviour == "listens":
        Stm().serve(int(texts[0]))
    else:
        if behaviour in ("children", "children and hangs"):
            with_children(texts[0])
        if behaviour == "children and hangs":
            time.sleep(600)
        Stm().serve()
