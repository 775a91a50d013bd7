"""A case in real time against `etcslab device`, whose radio is Euroradio over TCP."""

import time

import pytest

from tests.kmacs import KEY_FILE, shows
from tests.ports import free_port, free_udp_port
from tests.rehearsal import Rehearsal, tcp
from tests.running import HEADER
from tests.stalls import STALLS

SESSION = """
start: {mode: SR, level: L1, train: moving}
onboard:
  - {at: now+10m, send: session_order, expect: [{radio-159: {}}, {radio-129: {}}], within: 60s}
  - {send: {radio-24: {M_ACK: 1}}, expect: {radio-146: {}}, within: 60s}
"""


def play(folder):
    with Rehearsal(folder, "onboard") as bench:
        del bench.equipment["bus"]
        radio = {
            "driver": "euroradio",
            "listen": free_port(),
            "dns": free_udp_port(),
            "adaptation_version": 3,
        }
        bench.equipment |= {"balise": tcp(), "radio": radio}
        bench.lab["radio_keys"] = "keys.yaml"
        (folder / "keys.yaml").write_text(KEY_FILE)
        (folder / "case.yaml").write_text(HEADER + SESSION)
        bench.device()
        return bench.run(folder / "case.yaml"), bench.out


@pytest.mark.thorough
def test_the_onboard_looks_its_rbc_up_and_opens_a_session_with_the_key_of_the_lab_file(tmp_path_factory):
    began = time.monotonic()
    result, out = play(tmp_path_factory.mktemp("bench"))
    if result["verdict"] != "pass" and (STALLS.since(began) or result["verdict"] != "fail"):
        result, out = play(tmp_path_factory.mktemp("again"))  # An overloaded machine gives no verdict.
    assert (result["verdict"], result["reason"]) == ("pass", "")
    telegrams = [each for each in result["records"] if each["kind"] == "RadioTelegram"]
    assert {each["source"] for each in telegrams} == {"test_adaptor", "rbc"}
    assert {each["fields"]["data"][4:6] for each in telegrams} == {"03"}
    assert {each["source"] for each in result["records"] if each["kind"] == "RadioData"} == {"rbc"}
    assert not any(shows(each.read_bytes()) for each in out.rglob("*") if each.is_file())
