import ctypes.util
import errno
import subprocess
import sys
from dataclasses import replace

import pytest

from ertms.fdl import MULTICAST, STM_BUS, Telegram
from etcslab.profibus_adapter.driver import Confirmed, DriverError, Failed, Failure, Received
from tests.etcslab.profibus_adapter.waiting import PATIENCE_S, loss, take, until
from tests.ports import free_port

OUT = Telegram(2, 70, 33, b"out")
BACK = Telegram(70, 2, 33, b"back")


@pytest.fixture
def alone(driver, papi_board):
    """A board on an empty bus."""

    def opened(**settings):
        board = papi_board()
        softing = driver("softing", **board.settings, **settings)
        softing.open([2])
        softing.activate(2, 33)
        return softing, board.panel

    return opened


def test_the_board_is_a_master_with_the_parameters_of_the_stm_bus(alone):
    softing, panel = alone()
    assert (panel.address, panel.master, panel.baud_code) == (2, 0xFF, 6)
    assert (panel.min_delay, panel.max_delay, panel.slot, panel.quiet, panel.setup) == (11, 150, 300, 0, 1)
    assert (panel.rotation, panel.gap, panel.highest, panel.retries) == (30_000, 10, 126, 1)
    assert softing.status().baud_rate == 1_500_000


def test_closing_takes_the_board_off_the_bus(alone):
    softing, panel = alone()
    assert panel.running
    softing.close()
    assert not panel.running


def test_a_missing_library_is_named(driver, tmp_path):
    with pytest.raises(DriverError, match=r"cannot load the PAPI library: .*libnone.so.*set `library`"):
        driver("softing", library=str(tmp_path / "libnone.so")).open([2])


def test_another_library_is_not_taken_for_papi(driver):
    with pytest.raises(DriverError, match="has no function profi_init"):
        driver("softing", library=ctypes.util.find_library("c")).open([2])


@pytest.mark.parametrize(
    ("controls", "message"),
    [
        ({"absent": 1}, r"board 0 does not open: there is no such board \(E_IF_NO_CNTRL_PRESENT\); check"),
        ({"system_error": errno.EBADF}, r"\(Bad file descriptor\); check that the board is fitted"),
        ({"frozen": 1}, "did not confirm FMB_SET_CONFIGURATION within 0.05 s"),
        ({"refused_service": 27}, "refused FMB_SET_CONFIGURATION with FMB error 0301h; stop other programs"),
        ({"refused_service": 22}, "refused FMB_SET_BUSPARAMETER"),
        ({"keeps_address": 9}, "kept address 9 and 1500000 bit/s"),
    ],
)
def test_a_board_that_does_not_open_says_why_and_is_let_go(driver, papi_board, controls, message):
    board = papi_board(**controls)
    with pytest.raises(DriverError, match=message):
        driver("softing", **board.settings, answer_timeout="50ms").open([2])
    for name in controls:
        setattr(board.panel, name, 0)
    driver("softing", **board.settings).open([2])
    assert board.panel.running


def test_the_board_number_reaches_the_library(driver, papi_board):
    with pytest.raises(DriverError, match="board 3 does not open: there is no such board"):
        driver("softing", **papi_board().settings, board=3).open([2])


@pytest.mark.parametrize(
    ("addresses", "bus", "message"),
    [
        ([70, 71], STM_BUS, r"exactly one station, and cannot hold addresses \[70, 71\]"),
        ([2], replace(STM_BUS, baud_rate=115_200), "no baud rate 115200; use one of 9600"),
        ([2], replace(STM_BUS, gap_factor=300), "cannot take .*gap_factor=300"),
    ],
)
def test_what_no_board_can_do_is_refused(driver, papi_board, addresses, bus, message):
    with pytest.raises(DriverError, match=message):
        driver("softing", **papi_board().settings).open(addresses, bus)


def test_a_second_driver_does_not_get_the_board_of_the_first(driver, papi_board):
    board = papi_board()
    driver("softing", **board.settings).open([2])
    with pytest.raises(DriverError, match="already drives a board in this process"):
        driver("softing", **board.settings, board=1).open([3])
    assert (board.panel.running, board.panel.address) == (1, 2)


@pytest.mark.parametrize(
    ("result", "failure", "detail", "local"),
    [
        (0x01, Failure.USER_ERROR, "FDL_UE", False),
        (0x02, Failure.NO_RESOURCE, "FDL_RR", False),
        (0x03, Failure.SAP_NOT_ACTIVE, "FDL_RS", False),
        (0x04, Failure.ACCESS_BLOCKED, "FDL_RA", False),
        (0x11, Failure.NO_ANSWER, "FDL_NA", False),
        (0x10, Failure.BOARD_REFUSED, "FDL_LS", True),
        (0x12, Failure.NOT_IN_RING, "FDL_DS", True),
        (0x14, Failure.BOARD_REFUSED, "FDL_LR", True),
        (0x77, Failure.BOARD_REFUSED, "FDL result 77h", True),
    ],
)
def test_a_negative_confirmation_carries_its_code(alone, result, failure, detail, local):
    softing, panel = alone()
    panel.refusal = result
    softing.send(OUT)
    failed = softing.receive(PATIENCE_S)
    assert failed == Failed(failed.at_ns, OUT, failure, detail)
    assert failure.local is local


def test_a_pulled_cable_fails_sda_and_leaves_the_board_at_work(join):
    softing, far, board = join("softing")
    far.close()
    until(lambda: not board.panel.joined)
    softing.send(OUT)
    assert take(softing) == [(Failed, OUT, Failure.NO_ANSWER)]


def test_telegrams_wait_for_a_send_buffer(join):
    softing, far, board = join("softing", send_buffers=2, answer_timeout="20s")
    board.panel.stalled = 1
    telegrams = [replace(OUT, data=bytes([number])) for number in range(5)]
    for telegram in telegrams:
        softing.send(telegram)
    assert take(far, 2) == [(Received, telegram) for telegram in telegrams[:2]]
    assert far.receive(0) is None
    board.panel.stalled = 0
    assert take(softing, 5) == [(Confirmed, telegram) for telegram in telegrams]


@pytest.mark.parametrize("code", [21, 22, 23])
def test_a_request_with_a_temporary_result_is_made_again_and_keeps_its_turn(join, code):
    softing, far, board = join("softing", answer_timeout="20s")
    board.panel.busy, board.panel.busy_requests = code, 5
    softing.activate(2, 37)
    board.panel.busy_requests = 5
    telegrams = [replace(OUT, data=bytes([number])) for number in range(3)]
    for telegram in telegrams:
        softing.send(telegram)
    assert take(far, 3) == [(Received, telegram) for telegram in telegrams]
    assert take(softing, 3) == [(Confirmed, telegram) for telegram in telegrams]
    assert board.panel.busy_requests == 0


def test_a_temporary_result_that_outlasts_the_time_out_is_named(alone):
    softing, panel = alone(answer_timeout="100ms")
    panel.busy, panel.busy_requests = 22, -1
    softing.send(OUT)
    assert "(E_IF_NO_PARALLEL_SERVICES)" in loss(softing)


def test_full_receive_buffers_refuse_the_sender_until_they_are_read(join):
    softing, far, board = join("softing", buffers_per_sap=2, answer_timeout="20s")
    board.panel.stalled = 1
    for _ in range(3):
        far.send(BACK)
    assert take(far, 3) == [(Confirmed, BACK), (Confirmed, BACK), (Failed, BACK, Failure.NO_RESOURCE)]
    board.panel.stalled = 0
    assert take(softing, 2) == [(Received, BACK)] * 2
    far.send(BACK)
    assert take(far) == [(Confirmed, BACK)]


def test_the_default_buffers_serve_every_sap_of_an_onboard(alone):
    softing, _ = alone()
    for sap in (0, 1, 2, 4, 5, 32, 37, 38, 39, 47):
        softing.activate(2, sap)
    with pytest.raises(DriverError, match="needs 96 receive buffers and has 88; raise `receive_buffers`"):
        softing.activate(2, 40)


def test_a_refused_sap_is_named(alone):
    softing, panel = alone()
    panel.refused_service = 7
    with pytest.raises(DriverError, match="refused FDLIF_SAP_ACTIVATE with FDL_NO; free SAP 39"):
        softing.activate(2, 39)


@pytest.mark.parametrize(
    ("control", "value", "message"),
    [
        ("error", 10, "is lost: the board does not respond (E_IF_NO_CNTRL_RES)"),
        ("error", 99, "is lost: the library returned 99"),
        ("system_error", errno.ENODEV, "is lost: its device file cannot be used (No such device)"),
        ("system_error", errno.EPERM, "is lost: its device file cannot be used (Operation not permitted)"),
        ("system_error", errno.EINVAL, "is lost: its device file cannot be used (Invalid argument)"),
        ("frozen", 1, "is lost: it did not confirm FMB_READ_BUSPARAMETER"),
        ("exception", 4, "is lost: its firmware raised an exception (04 00"),
        ("event", 0x01, "has left the bus: another station has its address"),
        ("event", 0x14, "has left the bus: its hardware has failed"),
    ],
)
def test_a_board_lost_on_a_quiet_bus_is_noticed(alone, control, value, message):
    softing, panel = alone(answer_timeout="100ms")
    setattr(panel, control, value)
    assert loss(softing).startswith(f"Softing board 0 {message}")
    with pytest.raises(DriverError, match="Softing board 0"):
        softing.send(OUT)


def test_a_telegram_that_is_never_confirmed_ends_the_driver(alone):
    softing, panel = alone(answer_timeout="100ms")
    panel.frozen = 1
    softing.send(Telegram(2, MULTICAST, 33, b""))
    panel.frozen = 0
    assert "is lost: it did not confirm" in loss(softing)


def test_a_quiet_board_that_gives_signs_of_life_stays_open(alone):
    softing, _ = alone(answer_timeout="20ms")
    assert softing.receive(0.2) is None


def test_a_cut_telegram_is_never_passed_on(join):
    softing, far, board = join("softing")
    board.panel.truncates = 1
    far.send(BACK)
    assert "malformed data block" in loss(softing)


def test_passing_trouble_is_a_warning(alone):
    softing, panel = alone()
    for event in (0x06, 0x05, 0x05):
        panel.event = event
        until(lambda: not panel.event)
    panel.refused_service = 26
    dropped_out, no_list = softing.status().warnings
    assert "FM2_FAULT_OUT_OF_RING" in dropped_out and "no live list" in no_list


ECHO = """
import sys
from ertms.fdl import Telegram
from etcslab.profibus_adapter.discovery import make_driver
from etcslab.profibus_adapter.driver import Received

with make_driver("softing", {"library": sys.argv[1]}) as board:
    board.open([2])
    board.activate(2, 33)
    print(flush=True)
    while isinstance(indication := board.receive(20), Received):
        board.send(Telegram(2, 70, 33, indication.telegram.data[::-1]))
    board.receive(20)
"""


def test_a_board_in_another_process_joins_the_bus_and_is_steered(driver, papi_board):
    port = free_port()
    board, far = papi_board(port), driver("tcp", listen=port, wait="20s")
    command = [sys.executable, "-c", ECHO, board.settings["library"]]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        far.open([70])
        far.activate(70, 33)
        process.stdout.readline()
        far.send(BACK)
        assert take(far, 2) == [(Confirmed, BACK), (Received, replace(OUT, data=b"kcab"))]
        board.panel.error = 7
        assert "E_IF_FATAL_ERROR" in process.communicate(timeout=PATIENCE_S)[1]
