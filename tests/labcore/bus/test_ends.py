"""Two ends with their safety layers, each under an application that does as it is told."""

from dataclasses import replace

import pytest

from ertms.parts import STANDARD_PARTS
from ertms.station import REAL_TIME, VIRTUAL_TIME, Reason
from ertms.stm.connections import BUS_PARTIES, Connection, Party
from labcore.bus.onboard_end import OnboardEnd
from labcore.bus.stm_end import stm_end
from labcore.bus.timing import timing_of
from labcore.emulation.emulator import Role, Setup, earliest, step
from labcore.emulation.scripted_link import ScriptedLink
from labcore.events.link import (
    BusSynchronised,
    BusTelegram,
    LinkClose,
    LinkData,
    LinkOpen,
    LinkOrder,
    LinkRefusal,
    LinkRuns,
    LinkVerb,
    SharedClose,
)
from labcore.events.power import OnboardPower, StmPower
from labcore.labfile.attachments import SafetyLayers

CONTROL = Connection.CONTROL


class Bus:
    def __init__(self, stm_addresses=()):
        setup = Setup(Role.SCRIPTED, real_time=True, stm_addresses=dict(stm_addresses))
        self.ends = {
            Party.ONBOARD: OnboardEnd(ScriptedLink(Party.ONBOARD), setup, STANDARD_PARTS),
            Party.STM: stm_end(ScriptedLink(Party.STM), setup, STANDARD_PARTS),
        }
        self.shown = {party: [] for party in BUS_PARTIES}
        self.now_us = 0
        for party in (Party.STM, Party.ONBOARD):
            self.give(party, OnboardPower(on=True))

    def give(self, party, *events):
        outputs = step(self.ends[party], self.now_us, events)[0]
        self.shown[party] += [each for each in outputs if not isinstance(each, BusTelegram)]
        for telegram in (each for each in outputs if isinstance(each, BusTelegram)):
            self.give(party.peer, telegram)

    def run(self, seconds):
        end_us = self.now_us + round(seconds * 1e6)
        while self.now_us < end_us:
            self.now_us = earliest(end_us, *(end.deadline_us for end in self.ends.values()))
            for party in BUS_PARTIES:
                self.give(party)

    def connect(self, nid_stm=8, first=b"\x08", **how):
        self.run(9)
        self.shown = {party: [] for party in BUS_PARTIES}
        opening = LinkOrder(LinkVerb.OPEN, nid_stm, CONTROL, **how)
        self.give(Party.STM, opening, LinkOrder(LinkVerb.SEND, nid_stm, CONTROL, first))
        return self


def test_the_labs_stms_have_the_time_after_17_sync_messages():
    bus = Bus()
    bus.run(7.9)
    assert bus.shown[Party.STM] == [BusSynchronised(False)]
    bus.run(0.2)
    assert bus.shown[Party.STM][-1] == BusSynchronised(True)


@pytest.mark.parametrize(
    ("nid_stm", "level", "address", "own"), [(8, 4, 2, 78), (8, 2, 5, 78), (200, 0, 2, 50)]
)
def test_both_ends_show_the_same_primitives(nid_stm, level, address, own):
    bus = Bus().connect(nid_stm, bytes([nid_stm]), safety_level=level, address=address)
    bus.run(60)
    bus.give(Party.ONBOARD, LinkOrder(LinkVerb.CLOSE, nid_stm, CONTROL, final=True))
    *before, asked = bus.shown[Party.ONBOARD]
    assert bus.shown[Party.STM] == [*before, replace(asked, code=Reason.APPLICATION)]
    assert bus.shown[Party.ONBOARD] == [
        LinkOpen(nid_stm, CONTROL, level, address),
        LinkRuns(nid_stm, CONTROL, level, address, own),
        LinkData(Party.STM, nid_stm, CONTROL, bytes([nid_stm])),
        LinkClose(Party.ONBOARD, nid_stm, CONTROL, final=True),
    ]


def test_a_message_that_does_not_fit_a_telegram_is_refused_and_is_no_evidence():
    _, _, refusal = Bus().connect(first=bytes(233)).shown[Party.STM]
    assert isinstance(refusal, LinkRefusal)
    assert "holds 232" in refusal.reason


def test_a_peer_that_falls_silent_is_a_loss():
    bus = Bus().connect()
    bus.give(Party.ONBOARD, OnboardPower(on=False))
    bus.run(2.1)
    closed = bus.shown[Party.STM][-1]
    assert (closed.origin, closed.lost, closed.final) == (Party.ONBOARD, True, False)


def test_a_telegram_is_aged_by_its_time_at_the_edge_and_not_by_when_it_is_handled():
    bus = Bus().connect()
    edge_us, onboard = bus.now_us + 1000, bus.ends[Party.ONBOARD]
    _, telegram = bus.ends[Party.STM].handle(bus.now_us, LinkOrder(LinkVerb.SEND, 8, CONTROL, b"late"))
    onboard.tick(edge_us + 1_000_000)
    assert onboard.handle(edge_us, telegram) == [LinkData(Party.STM, 8, CONTROL, b"late")]


def test_the_lab_files_timing_is_for_real_time_alone():
    defaults, slow = (SafetyLayers.model_validate(each).timing for each in ({}, {"transfer_time": "1s"}))
    assert timing_of(Setup(real_time=True, timing=defaults)) == REAL_TIME
    assert timing_of(Setup(real_time=True, timing=slow)).receiver.dynamic_ms == 1000
    assert timing_of(Setup(timing=slow)) == VIRTUAL_TIME


def version_of(nid_stm):
    return bytes([nid_stm, 3, 1])


def sharing():
    """STMs 8 and 20 have the control connection, both from address 78."""
    bus = Bus({20: 78}).connect(first=version_of(8))
    opening = LinkOrder(LinkVerb.OPEN, 20, CONTROL)
    bus.give(Party.STM, opening, LinkOrder(LinkVerb.SEND, 20, CONTROL, version_of(20)))
    return bus


def shown(bus, party, kind):
    return [each for each in bus.shown[party] if isinstance(each, kind)]


def test_stms_at_one_address_are_told_apart_by_their_messages():
    bus = sharing()
    bus.give(Party.ONBOARD, *(LinkOrder(LinkVerb.SEND, each, CONTROL, bytes([each])) for each in (20, 8)))
    assert bus.shown[Party.STM] == bus.shown[Party.ONBOARD]
    assert [(each.nid_stm, each.stm_address) for each in shown(bus, Party.STM, LinkRuns)] == [
        (8, 78),
        (20, 78),
    ]
    assert [each.nid_stm for each in shown(bus, Party.STM, LinkData)] == [8, 20, 20, 8]


def test_a_shared_connection_ends_when_its_last_stm_closes_it():
    bus = sharing()
    bus.give(Party.STM, LinkOrder(LinkVerb.CLOSE, 8, CONTROL))
    assert bus.shown[Party.STM][-1] == SharedClose(Party.STM, 8, CONTROL, final=False)
    assert not shown(bus, Party.ONBOARD, LinkClose)
    bus.give(Party.STM, LinkOrder(LinkVerb.CLOSE, 20, CONTROL))
    assert [each.nid_stm for each in shown(bus, Party.ONBOARD, LinkClose)] == [8, 20]


def test_the_onboard_cannot_close_for_only_one_stm_at_an_address():
    bus = sharing()
    bus.give(Party.ONBOARD, LinkOrder(LinkVerb.CLOSE, 20, CONTROL))
    assert [each.nid_stm for each in shown(bus, Party.STM, LinkClose)] == [8, 20]
    assert shown(bus, Party.STM, SharedClose)[0].origin is Party.ONBOARD


def test_an_stm_at_an_undeclared_address_keeps_its_identity():
    bus = Bus({8: 90})
    bus.give(Party.ONBOARD, StmPower(8, on=True))
    bus.connect(first=version_of(8))
    assert bus.shown[Party.ONBOARD] == bus.shown[Party.STM]
    assert shown(bus, Party.ONBOARD, LinkRuns) == [LinkRuns(8, CONTROL, 4, 2, 90)]
