"""The lab's end of the bus, against safety layers that take liberties."""

from dataclasses import replace

import pytest

from ertms.parts import STANDARD_PARTS
from ertms.safe_link.multicast import Multicast
from ertms.safe_time.messages import Sync
from ertms.station import VIRTUAL_TIME, TransferTimes
from ertms.stm.connections import Party
from etcslab.hosting import registry
from labcore.bus.onboard_end import OnboardEnd
from labcore.bus.timing import timing_of
from labcore.emulation.emulator import Role, Setup
from labcore.emulation.scripted_link import ScriptedLink
from labcore.events.link import (
    LinkClose,
    LinkData,
    LinkOpen,
    LinkOrder,
    LinkRefusal,
    LinkVerb,
    SyncTransmitted,
)
from labcore.events.power import OnboardPower, StmPower
from tests.labcore.bus.test_ends import CONTROL, Bus


def bus_with(liberty, role=Role.REFERENCE):
    bus = Bus()
    setup = Setup(role, real_time=True, liberties=(f"stm_control.{liberty}",))
    bus.ends[Party.ONBOARD] = registry.service("stm_control").layers(ScriptedLink(Party.ONBOARD), setup)
    bus.give(Party.STM, OnboardPower(on=False), OnboardPower(on=True))
    bus.give(Party.ONBOARD, OnboardPower(on=True))
    return bus


@pytest.mark.parametrize(
    ("liberty", "wait_s"), [("refuses_first_connection", 0), ("refuses_two_connections", 10)]
)
def test_the_labs_stm_asks_again_at_once_and_then_after_ten_seconds(liberty, wait_s):
    bus, sent = bus_with(liberty).connect(), LinkData(Party.STM, 8, CONTROL, b"\x08")
    if wait_s:
        bus.run(wait_s - 0.001)
        assert sent not in bus.shown[Party.STM]
        bus.run(0.001)
    assert sent in bus.shown[Party.STM]
    assert not any(isinstance(each, LinkClose) for each in bus.shown[Party.STM])


def test_the_reference_stm_asks_again_too():
    bus = bus_with("refuses_two_connections", Role.SCRIPTED)
    bus.ends[Party.STM] = registry.service("stm").create(Setup(real_time=True))
    bus.give(Party.STM, StmPower(8, on=True))
    bus.run(18)
    assert LinkOpen(8, CONTROL) not in bus.shown[Party.ONBOARD]
    bus.run(1.5)
    assert LinkOpen(8, CONTROL) in bus.shown[Party.ONBOARD]


def test_an_onboard_may_take_no_connection_after_a_final_disconnection():
    bus = bus_with("final_disconnect_is_permanent")
    bus.connect().give(Party.STM, LinkOrder(LinkVerb.CLOSE, 8, CONTROL, final=True))
    bus.connect().run(6)
    assert isinstance(bus.shown[Party.STM][-1], LinkRefusal)


def test_sync_tells_when_the_first_copy_of_the_one_before_was_on_the_bus():
    onboard = OnboardEnd(ScriptedLink(Party.ONBOARD), Setup(Role.SCRIPTED, real_time=True), STANDARD_PARTS)
    first = onboard.handle(0, OnboardPower(on=True))[0]
    for time_us in (37_000, 45_000):
        onboard.handle(60_000, SyncTransmitted(2, first.data, time_us))
    second = onboard.tick(500_000)[0]
    onboard.handle(510_000, SyncTransmitted(2, first.data, 505_000))
    told = [Sync.unpack(Multicast.unpack(each.data).net) for each in (second, onboard.tick(1_000_000)[0])]
    assert told == [Sync(1, 37), Sync(2, 500)]


@pytest.mark.parametrize(("real_time", "error_ms"), [(False, 20), (True, 50)])
def test_the_lab_declares_that_its_stamps_may_be_off_either_way(real_time, error_ms):
    declared = timing_of(Setup(Role.SCRIPTED, real_time=real_time)).sender
    precise = replace(VIRTUAL_TIME, clock_inaccuracy_ms=2, receiver=TransferTimes(0, 0)).tolerance(declared)
    assert not precise.violation(-error_ms)
    assert not precise.violation(100 + error_ms)
