"""A shared lab whose STM is outside equipment."""

import json

import pytest
from grpc import StatusCode

from etcslab.client import ServerError
from tests.rehearsal import Rehearsal
from tests.running import etcslab, executions
from tests.shared_lab import BRISK, SharedLab


def test_real_equipment_needs_a_lease_which_the_command_takes(tmp_path):
    with Rehearsal(tmp_path, "stm") as bench:
        bench.lab["safety_layers"] = BRISK
        bench.lab["tester"] = "Tester 7"
        bench.device()
        unused = ("--remote", "balise,dmi,evc,rbc,stm", "--traffic-port", 0)
        lab = bench.enter_context(SharedLab(tmp_path, "--lab", bench.file, *unused)).start()
        client = lab.client()
        with pytest.raises(ServerError, match="needs a lease") as caught:
            client.start(["074-2/11a.1"], side="stm")
        assert caught.value.code is StatusCode.FAILED_PRECONDITION

        flags = ["--side", "stm", "--shard", "1/99", "--out", bench.out]
        done = etcslab("run", "074-2/11a.1", *flags, "--server", lab.told["api"])
        assert (done.returncode, [each["verdict"] for each in executions(bench.out)]) == (0, ["pass"])
        assert "EMULATOR, NOT REAL EQUIPMENT: the stm was" in done.stdout
        run = json.loads((bench.out / "results.json").read_text())
        assert run["devices"] == {"stm": "reference emulator, served by etcslab device"}
        assert (run["tester"], run["started"] <= run["ended"]) == ("Tester 7", True)
        assert (client.status().real_sides, client.status().holder) == (("stm",), None)

        bench.lab["name"] = "Rewired"
        assert bench.file.exists()
        with pytest.raises(ServerError, match="lab file has changed"):
            client.start(["074-2/8a.1"])
