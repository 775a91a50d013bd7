"""What goes wrong with the monitor beside the bus is a remark."""

import os
import time
from contextlib import closing

import pytest

from ertms.fdl import Telegram, encode
from etcslab.profibus_adapter.monitor_reader import MonitorReader
from labcore.events.equipment import MonitorStatus, Overheard
from labcore.hosting.adapter import Adapter
from labcore.hosting.clock import RealClock
from tests.shared_lab import eventually


@pytest.fixture
def adapter():
    with closing(Adapter()) as opened:
        opened.open(RealClock(time.monotonic_ns()), lambda: None)
        yield opened


def next_of(adapter, kind):
    """A failure of the adapter would be raised here."""
    return eventually(lambda: next((e for _, e in iter(adapter.take, None) if isinstance(e, kind)), None))


def test_noise_and_then_the_loss_of_the_converter_are_warnings(adapter, driver):
    bus, port = os.openpty()
    listening = MonitorReader(driver("monitor", port=os.ttyname(port)), adapter)
    os.write(bus, b"\0\0\0" + encode(Telegram(70, 2, 33, b"x").to_frame()))
    assert next_of(adapter, Overheard) == Overheard(70, 2, 33, b"x")
    listening.confirm()
    (noise,) = next_of(adapter, MonitorStatus).warnings
    assert noise.startswith("3 bytes were no frame")
    os.close(bus)
    os.close(port)
    first, loss = next_of(adapter, MonitorStatus).warnings
    assert first == noise
    assert "is lost" in loss
