"""However a command is ended, the device is switched off and what is finished is kept."""

import json
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.etcslab.test_adaptor.test_service import Peer, well_behaved
from tests.rehearsal import tcp
from tests.running import COMMAND, HEADER, start
from tests.shared_lab import ENDLESS, SharedLab, eventually

POWERED = HEADER + "stm:\n  setup: []\n  steps: [{power: {stm: on}, expect: {STM-15: PO}, within: 10min}]\n"


def switchings(supply):
    return [each["fields"]["on"] for each in supply.heard if each.get("kind") == "StmPower"]


@pytest.mark.parametrize("how", [signal.SIGHUP, signal.SIGKILL], ids=lambda how: how.name)
def test_a_run_that_is_ended_leaves_the_device_without_power(tmp_path, how):
    with ExitStack() as stack:
        supply, link = (
            Peer(stack, lambda file: json.loads(file.readline() or "0"), well_behaved) for _ in range(2)
        )
        stm = {"equipment": "real", "off_time": "0s", "power": tcp(supply.port), "link": tcp(link.port)}
        (tmp_path / "lab.yaml").write_text(json.dumps({"format": 1, "stm": stm}))
        (tmp_path / "case.yaml").write_text(POWERED)
        flags = ("--lab", tmp_path / "lab.yaml", "--out", tmp_path)
        run = stack.enter_context(start("run", tmp_path / "case.yaml", *flags))
        stack.callback(run.kill)
        assert eventually(lambda: run.poll() is not None or True in switchings(supply))
        run.send_signal(how)
        run.communicate()
        eventually(lambda: switchings(supply) == [False, True, False], 30)
    if how is signal.SIGHUP:
        assert run.returncode == 130
        assert (tmp_path / "report.html").exists()


@pytest.mark.parametrize(("before", "interrupts"), [("SIG_DFL", 1), ("SIG_IGN", 0)])
def test_a_hang_up_interrupts_once_and_not_at_all_under_nohup(before, interrupts):
    program = f"""
import signal
from labcore.hosting.interrupts import end_in_order
signal.signal(signal.SIGHUP, signal.{before})
end_in_order()
for _ in range(2):
    try:
        signal.raise_signal(signal.SIGHUP)
    except KeyboardInterrupt:
        print("interrupted")
"""
    assert subprocess.check_output([sys.executable, "-c", program]).count(b"interrupted") == interrupts


def test_a_replaced_service_exits_and_ctrl_c_answers_once_the_server_has_gone(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as trial:
        port = trial.getsockname()[1]
    with SharedLab(tmp_path, "--remote", "rbc", "--traffic-port", port) as lab:
        client = lab.start().client()

        def spawn(*arguments):
            command = [*COMMAND, *map(str, arguments)]
            process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
            lab.enter_context(process)
            lab.callback(process.kill)
            return process

        first = spawn("serve", "rbc", "--connect", port)
        eventually(lambda: client.status().services["rbc"])
        second = spawn("serve", "rbc", "--connect", port)
        assert "another rbc has joined" in first.communicate(timeout=60)[1]
        assert first.returncode == 3

        (tmp_path / "case.yaml").write_text(ENDLESS)
        run = spawn("run", tmp_path / "case.yaml", "--server", lab.told["api"], "--out", tmp_path / "out")
        eventually(lambda: (tmp_path / "out").exists() and lab.tracing("*"))
        lab.process.kill()
        run.send_signal(signal.SIGINT)
        # Without an answer it would wait for the server for 150 s.
        assert "The run may go on there" in run.communicate(timeout=60)[1]
        assert run.returncode == 130
        second.send_signal(signal.SIGHUP)
        assert second.wait(60) == 0
