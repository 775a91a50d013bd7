"""Softing boards without hardware. Import both fixtures into a test module or a conftest:

    from tests.etcslab.profibus_adapter.papi_board import papi_board, papi_library

`papi_board(port)` gives a board whose bus is whatever listens on that loopback port with the framing of
the tcp driver. Its `settings` go to the softing driver, in any process, and its `panel` steers it.
"""

import ctypes
import mmap
import shutil
import subprocess
from itertools import count
from pathlib import Path

import pytest

_CONTROLS = (
    "port",  # of the bus; the board keeps trying it, and the bus is empty meanwhile
    "absent",  # 1: profi_init finds no board
    "error",  # a PAPI code that every later call returns
    "system_error",  # an errno that every later call returns, as the Linux library does
    "frozen",  # 1: every call succeeds and nothing happens
    "stalled",  # 1: the bus runs on, but nothing reaches the host
    "refusal",  # an FDL result with which every SDA and SDN request fails
    "event",  # an FM2 event to raise once
    "exception",  # a task number to raise an exception in
    "refused_service",  # the number of a management service that gets a negative confirmation
    "keeps_address",  # an address that the board keeps whatever it is told
    "truncates",  # 1: data blocks lose their last byte
    "busy",  # the PAPI code that a busy board returns
    "busy_requests",  # how many more requests get that code
)
_READINGS = (
    "joined",
    "running",
    "address",
    "baud_code",
    "slot",
    "min_delay",
    "max_delay",
    "quiet",
    "setup",
    "rotation",
    "gap",
    "master",
    "highest",
    "retries",
)


class Panel(ctypes.Structure):
    __slots__ = ()
    _fields_ = [(name, ctypes.c_int32) for name in (*_CONTROLS, *_READINGS)]


class Board:
    """Each board is a copy of the library, since PAPI holds one board in its global variables."""

    def __init__(self, library, path, **controls):
        shutil.copy(library, path)
        self.settings = {"library": str(path)}
        with Path(f"{path}.panel").open("w+b") as file:
            file.truncate(ctypes.sizeof(Panel))
            self.panel = Panel.from_buffer(mmap.mmap(file.fileno(), 0))
        for name, value in controls.items():
            setattr(self.panel, name, value)


@pytest.fixture(scope="session")
def papi_library(tmp_path_factory, missing):
    if not shutil.which("cc"):
        missing("there is no C compiler called cc")
    library = tmp_path_factory.mktemp("papi") / "libpapi.so"
    source = Path(__file__).with_suffix(".c")
    subprocess.run(["cc", "-shared", "-fPIC", "-Wall", "-o", library, source, "-ldl"], check=True)
    return library


@pytest.fixture
def papi_board(papi_library, tmp_path_factory):
    folder, numbers = tmp_path_factory.mktemp("boards"), count()

    def make(port=0, **controls):
        return Board(papi_library, folder / f"libpapi{next(numbers)}.so", port=port, **controls)

    return make
