import time
from contextlib import ExitStack

import pytest

from ertms.fdl import MULTICAST, Telegram
from etcslab.profibus_adapter import SERVICE
from etcslab.profibus_adapter.driver import Received
from labcore.emulation.emulator import Setup, Wiring
from labcore.events.equipment import Lateness, StationProbe, StationStatus, Undelivered
from labcore.events.link import BusTelegram, SyncTransmitted
from labcore.hosting.adapter import DriverError, UnableError
from labcore.hosting.clock import RealClock
from tests.etcslab.profibus_adapter.waiting import take, until
from tests.ports import free_port

_NOT_IN_RING = 0x12


@pytest.fixture
def attach():
    with ExitStack() as stack:

        def attached(bus, own=(2,), device=78):
            adapter = SERVICE.create(Setup(wiring=Wiring({"bus": bus}, own, device)))
            adapter.open(RealClock(time.monotonic_ns()), lambda: None)
            stack.callback(adapter.close)
            return adapter

        yield attached


@pytest.fixture
def join(attach, driver, background):
    def joined(station, device):
        port = free_port()
        far = driver("tcp", listen=port, wait="20s")
        listening = background(far.open, [station])
        adapter = attach({"driver": "tcp", "connect": port, "wait": "20s"}, device=device)
        listening.result()
        far.activate(station, 33)
        return adapter, far

    return joined


def arrivals(adapter):
    adapter.confirm()
    return [each for each in iter(adapter.take, None) if not isinstance(each[1], Lateness)]


def test_it_tells_when_a_sync_telegram_was_on_the_bus(join):
    adapter, _ = join(78, 78)
    before_us = adapter.clock.now_us()
    adapter.handle(0, BusTelegram(2, 127, 32, b"sync"))
    ((time_us, event),) = arrivals(adapter)
    assert event == SyncTransmitted(2, b"sync", time_us)
    assert before_us <= time_us <= adapter.clock.now_us()


def test_telegrams_are_stamped_as_they_come_and_no_two_alike(join):
    adapter, far = join(78, 78)
    before_us = adapter.clock.now_us()
    for _ in range(20):
        far.send(Telegram(78, 2, 33, b"x"))
    take(far, 20)
    after_us = adapter.clock.now_us()
    stamps_us, events = zip(*arrivals(adapter), strict=True)
    assert events == (BusTelegram(78, 2, 33, b"x"),) * 20
    assert before_us <= stamps_us[0] < stamps_us[-1] <= after_us + 20
    assert len(set(stamps_us)) == 20


def test_a_telegram_that_is_not_taken_is_reported_with_the_cause(join):
    adapter, _ = join(78, 78)
    adapter.handle(0, BusTelegram(2, 78, 37, b"x"))
    assert [event for _, event in arrivals(adapter)] == [
        Undelivered(2, 78, 37, "the receiver has not activated the SAP")
    ]


@pytest.mark.parametrize(("device", "answers"), [(78, True), (79, False)])
def test_a_probe_tells_whether_the_station_is_there_without_reaching_its_application(join, device, answers):
    adapter, far = join(78, device)
    adapter.handle(0, StationProbe())
    assert [event for _, event in arrivals(adapter)] == [StationStatus(device, answers)]
    assert far.receive(0) is None


def test_an_stm_with_a_configured_address_is_probed_where_it_was_heard(join):
    adapter, far = join(61, 50)
    far.send(Telegram(61, 2, 33, b"x"))
    take(far)
    arrivals(adapter)
    adapter.handle(0, StationProbe())
    assert arrivals(adapter)[0][1] == StationStatus(61, answers=True)


def test_a_telegram_that_never_left_is_the_labs_error(attach, papi_board):
    adapter = attach({"driver": "softing", **papi_board(refusal=_NOT_IN_RING).settings})
    adapter.handle(0, BusTelegram(2, 78, 33, b"x"))
    with pytest.raises(DriverError, match="never left the lab"):
        until(lambda: arrivals(adapter))


def test_a_board_cannot_be_two_stations(attach, papi_board):
    with pytest.raises(UnableError, match="stations 78, 90, and driver softing can be only 1"):
        attach({"driver": "softing", **papi_board().settings}, own=(78, 90))


def test_each_of_several_boards_is_one_station_and_a_multicast_counts_once(
    attach, papi_board, driver, background
):
    """A modelled board has a line to itself, so the on-board is a driver on each."""
    own, ports = (78, 90), (free_port(), free_port())
    lines = [driver("tcp", listen=port, wait="20s") for port in ports]
    listening = [background(line.open, [2]) for line in lines]
    boards = [papi_board(port) for port in (*ports, 0)]
    adapter = attach([{"driver": "softing", **each.settings} for each in boards], own=own, device=2)
    for line, opening, address in zip(lines, listening, own, strict=True):
        opening.result()
        for sap in (33, 39):
            line.activate(2, sap)
        line.send(Telegram(2, MULTICAST, 39, b"all"))
        line.send(Telegram(2, address, 33, b"in"))
        take(line, 2)
        adapter.handle(0, BusTelegram(address, 2, 33, b"out"))
        assert take(line) == [(Received, Telegram(address, 2, 33, b"out"))]
    assert [event for _, event in arrivals(adapter)] == [
        BusTelegram(2, MULTICAST, 39, b"all"),
        BusTelegram(2, 78, 33, b"in"),
        BusTelegram(2, 90, 33, b"in"),
    ]
    assert [(each.panel.running, each.panel.address) for each in boards] == [(1, 78), (1, 90), (0, 0)]
