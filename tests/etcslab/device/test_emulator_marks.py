"""Each kind of attachment by itself shows `etcslab device` to be an emulator."""

import socket
import time

import pytest

from etcslab import profibus_adapter, test_adaptor
from labcore.emulation.emulator import Setup, Wiring
from labcore.events.equipment import EmulatorMark, StationProbe
from labcore.events.euroradio import ChannelOpen
from labcore.events.trackside import RadioEnd
from labcore.files.addresses import Endpoint
from labcore.hosting.clock import RealClock
from labcore.hosting.emulator_marks import NAME, is_marked
from tests.etcslab.profibus_adapter.papi_board import Board, papi_library
from tests.ports import free_port
from tests.rehearsal import Rehearsal

__all__ = ["papi_library"]
KEYS = ("bus", "dmi", "adaptor")


def mark_of(service, wiring, given=None):
    adapter = service.SERVICE.create(Setup(wiring=wiring))
    adapter.open(RealClock(time.monotonic_ns()), lambda: None)
    try:
        give_up = time.monotonic() + 120
        while time.monotonic() < give_up:
            if given:
                adapter.handle(0, given)
            adapter.confirm()
            for _, event in iter(adapter.take, None):
                if isinstance(event, EmulatorMark):
                    return event.name
            time.sleep(0.1)
    finally:
        adapter.close()


@pytest.mark.thorough
def test_the_bus_the_lines_and_the_test_adaptor(tmp_path, papi_library):
    named = f"{NAME} of the onboard with fault stm_control.no_antenna"
    with Rehearsal(tmp_path, "onboard") as bench:
        bench.device("--fault", "stm_control.no_antenna")
        attached = {
            key: each | {"answer_timeout": "60s"} for key, each in bench.equipment.items() if key in KEYS
        }
        assert mark_of(test_adaptor, Wiring({"dmi": attached["dmi"]})) == named
        assert mark_of(test_adaptor, Wiring({"adaptor": attached["adaptor"]})) == NAME
        assert mark_of(profibus_adapter, Wiring({"bus": attached["bus"]}, (78,), 2), StationProbe()) == named
    with Rehearsal(tmp_path, "stm") as bench:
        bench.through_board(lambda port: Board(papi_library, tmp_path / "libpapi.so", port=port))
        bench.device()
        wiring = Wiring({"bus": bench.equipment["bus"]}, (2,), 78, nid_stm=8)
        assert mark_of(profibus_adapter, wiring, StationProbe()) == f"{NAME} of the stm"


@pytest.mark.thorough
def test_the_radio_of_an_rbc(tmp_path):
    radio = {"driver": "euroradio", "connect": free_port(), "wait": "60s"}
    with Rehearsal(tmp_path, "rbc") as bench:
        bench.lab = {"format": 1, "rbc": {"equipment": "real", "radio": radio}}
        bench.device()
        wiring = Wiring({"radio": radio}, of_rbc=True)
        assert mark_of(test_adaptor, wiring, ChannelOpen(RadioEnd.TRAIN, 1)) == NAME


def test_another_program_on_loopback_is_not_marked():
    with socket.create_server(("127.0.0.1", free_port())) as server:
        assert not is_marked(Endpoint(*server.getsockname()))
