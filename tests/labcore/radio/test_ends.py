"""The two ends of the radio, joined without a socket, and the verdicts that rest on them."""

from collections import deque
from dataclasses import replace

import pytest

from ertms.parts import STANDARD_PARTS
from etcslab.orchestrator.bench.inprocess import InProcess
from labcore.emulation.emulator import SECOND_US, Emulator, Filtered, Setup
from labcore.events.euroradio import ChannelClose, RadioFailure, RadioStage, RadioTelegram
from labcore.events.power import OnboardPower
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioData, RadioDisconnect, RadioEnd, RadioPeer
from labcore.network import lines
from labcore.radio.onboard_end import OnboardEnd
from labcore.radio.trackside_end import TracksideEnd
from tests.kmacs import KEY_FILE, shows
from tests.running import execute

TRAIN, RBC = RadioEnd
PEERS = [ANY_RBC, RadioPeer(352, 1616), RadioPeer(64, 1515), RadioPeer(64, 1515, infill=True)]
SESSION = "start: {mode: SR, level: L2}\nonboard: [{hold: {state: {radio: connected}}, within: 1s}]"


class Echo(Emulator):
    listens = (RadioConnect, RadioData)

    def handle(self, now_us, event):
        return [replace(event, origin=RBC)]


class Caller(Emulator):
    listens = (RadioConnect, RadioData, RadioDisconnect)

    def __init__(self):
        self.heard = []

    def handle(self, now_us, event):
        if event.origin is TRAIN:
            return [event]
        self.heard.append(event)
        return []


class Air:
    def __init__(self, **trackside):
        self.caller, self.trace = Caller(), []
        self.train = OnboardEnd(self.caller, Setup(), STANDARD_PARTS)
        self.track = TracksideEnd(Echo(), Setup(**trackside), STANDARD_PARTS)

    def ask(self, *requests):
        waiting = deque(output for each in requests for output in self.train.handle(0, each))
        while waiting:
            self.trace.append(event := waiting.popleft())
            for end in (self.train, self.track):
                waiting += end.handle(0, event) if type(event) in end.listens else []
        heard, self.caller.heard = self.caller.heard, []
        return heard

    def traced(self, kind):
        return [each for each in self.trace if isinstance(each, kind)]


def test_connections_to_several_peers_are_kept_apart():
    air = Air()
    assert air.ask(*(RadioConnect(TRAIN, peer) for peer in PEERS)) == [
        RadioConnect(RBC, peer, RadioPeer(352, 1515) if peer == ANY_RBC else None) for peer in PEERS
    ]
    answers = [each.data for each in air.traced(RadioTelegram) if each.data[7] == 2]
    assert [each[10:14].hex() for each in answers] == ["015805eb", "01580650", "011005eb", "001005eb"]
    assert [each[3] for each in answers] == [0x10, 0x10, 0x10, 0x11]  # 037 Table 39
    air.ask(RadioDisconnect(TRAIN, PEERS[1]))
    heard = air.ask(*(RadioData(TRAIN, str(peer).encode(), peer) for peer in PEERS))
    assert heard == [RadioData(RBC, str(peer).encode(), peer) for peer in PEERS if peer != PEERS[1]]
    assert not air.traced(RadioFailure)


def test_the_trackside_answers_only_as_those_whose_key_it_has(tmp_path):
    (tmp_path / "keys.yaml").write_text(KEY_FILE)
    air = Air(radio_keys=str(tmp_path / "keys.yaml"), adaptation_version=7)
    assert air.ask(RadioConnect(TRAIN, PEERS[1])) == []
    (failure,) = air.traced(RadioFailure)
    assert "no key (KMAC) for RBC 352/1616 and on-board 1234567" in failure.reason
    refusal = air.traced(RadioTelegram)[-1].data
    assert (refusal[2], refusal[-2:]) == (7, bytes([3, 2]))
    assert air.train.deadline_us == SECOND_US
    air.train.tick(SECOND_US)
    assert air.caller.heard == [RadioDisconnect(RBC, PEERS[1])]


@pytest.mark.parametrize(("reset", "stage"), [(True, RadioStage.MESSAGE), (False, RadioStage.CONNECTION)])
def test_only_a_broken_connection_may_have_lost_a_message(reset, stage):
    air = Air()
    air.ask(RadioConnect(TRAIN))
    failure, indication = air.track.handle(0, ChannelClose(TRAIN, 1, reset))
    assert (failure.stage, indication) == (stage, RadioDisconnect(TRAIN))


def test_a_power_cut_ends_every_connection_and_is_no_failure():
    air = Air()
    air.ask(RadioConnect(TRAIN))
    outputs = air.track.handle(0, OnboardPower(False))
    assert [type(each).__name__ for each in outputs] == ["RadioDisconnect", "ChannelClose"]
    assert air.track.deadline_us is None


def test_a_device_above_the_safety_layer_gets_a_peer_only_if_it_named_one():
    assert lines.fields_of(RadioData(RBC, b"\1")) == {"origin": "rbc", "data": "01"}
    assert lines.fields_of(RadioConnect(RBC, PEERS[1]))["peer"] == {
        "nid_c": 352,
        "number": 1616,
        "infill": False,
    }


def test_a_wrong_key_gives_a_verdict_that_says_so(tmp_path, monkeypatch):
    (tmp_path / "keys.yaml").write_text(KEY_FILE)
    create = InProcess.create

    def with_test_keys_on_board(self, name, setup):
        return create(self, name, replace(setup, radio_keys="") if name == "evc" else setup)

    monkeypatch.setattr(InProcess, "create", with_test_keys_on_board)
    result = execute(SESSION, lab=f"radio_keys: {tmp_path / 'keys.yaml'}")
    assert result.verdict == "inconclusive"
    assert "its key (KMAC) for RBC 352/1515 is probably wrong" in result.reason
    assert not shows(repr(result))


@pytest.mark.parametrize(
    "check", ["forbid: {radio-129: {}}, within: 5s", "expect: {radio-129: {}}, within: 5s"]
)
def test_a_message_with_a_wrong_mac_is_no_evidence_either_way(monkeypatch, check):
    create, seen = InProcess.create, []

    def spoil(now_us, event):
        if isinstance(event, RadioTelegram) and event.data[11] == 129:
            seen.append(event)
            event = replace(event, data=event.data[:-8] + bytes(8)) if len(seen) > 1 else event
        return [(0, event)]

    monkeypatch.setattr(InProcess, "create", lambda *given: Filtered(create(*given), spoil))
    again = "{action: validate_train_data, data: {length_m: '300'}}"
    result = execute(
        f"start: {{mode: SR, level: L2}}\nonboard: [{{driver: [open_train_data, {again}], {check}}}]"
    )
    assert result.verdict == "inconclusive"
    assert "discarded a packet of the on-board: wrong MAC" in result.reason
