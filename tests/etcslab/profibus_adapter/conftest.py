from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from etcslab.profibus_adapter.discovery import make_driver
from tests.etcslab.profibus_adapter.papi_board import papi_board, papi_library
from tests.etcslab.profibus_adapter.waiting import until
from tests.ports import free_port

__all__ = ["papi_board", "papi_library"]


@pytest.fixture
def background():
    with ThreadPoolExecutor() as pool:
        yield pool.submit


@pytest.fixture
def driver(background):
    """Makes drivers, and closes them before the threads that wait on them are joined."""
    with ExitStack() as stack:
        yield lambda name, **settings: stack.enter_context(make_driver(name, settings))


@pytest.fixture
def join(driver, background, request):
    """Gives a driver as address 2, a tcp driver as 70 and 71 on its bus, and any test board."""

    def joined(name, saps=(33, 39), **settings):
        port, board = free_port(), None
        far = driver("tcp", listen=port, wait="20s")
        listening = background(far.open, [70, 71])
        if name == "softing":
            board = request.getfixturevalue("papi_board")(port)
            near = driver(name, **board.settings, **settings)
        else:
            near = driver(name, connect=port, wait="20s", **settings)
        near.open([2])
        listening.result()
        until(lambda: board is None or board.panel.joined)
        for sap in saps:
            near.activate(2, sap)
            far.activate(70, sap)
            far.activate(71, sap)
        return near, far, board

    return joined
