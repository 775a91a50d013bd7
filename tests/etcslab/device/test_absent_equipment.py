"""What is missing from a bench is named by a run and by the doctor, and is never a pass."""

import copy
import socket
from contextlib import closing

import pytest
from typer import Exit

from ertms.stm.connections import Party
from etcslab.cli import device, doctor
from etcslab.orchestrator.bench import survey
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Time
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import read_lab
from tests.etcslab.profibus_adapter.papi_board import papi_board, papi_library
from tests.ports import free_port
from tests.rehearsal import Rehearsal, tcp
from tests.running import etcslab, plans

__all__ = ["papi_board", "papi_library"]


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with Rehearsal(tmp_path_factory.mktemp("served"), "stm") as bench:
        bench.device()
        yield bench


@pytest.fixture
def stm(served, tmp_path):
    """A lab file of its own for the STM that is served."""
    with Rehearsal(tmp_path, "stm") as bench:
        bench.equipment |= copy.deepcopy(served.equipment)
        yield bench


def error_of(bench):
    _, (plan,) = plans("start: {stm: PO}\nstm: [{forbid: {STM-21: any}, within: 1s}]")
    with closing(Executor(read_lab(bench.file), Settings(time=Time.REAL))) as executor:
        result = executor.execute(plan)
    assert result.verdict == "error"
    return result.reason


def test_a_missing_library(stm):
    stm.equipment["bus"] = {"driver": "softing", "library": str(stm.folder / "libpapi.so")}
    reason = error_of(stm)
    assert reason.startswith("service profibus_adapter could not be attached")
    assert "libpapi.so" in reason


def test_an_absent_board(stm, papi_board):
    stm.through_board(papi_board, absent=1)
    assert "check that the board is fitted" in error_of(stm)


def test_a_refused_socket(stm):
    stm.equipment["bus"] = tcp(wait="0s")
    assert f"127.0.0.1:{stm.equipment['bus']['connect']} refused the connection" in error_of(stm)


def test_a_remote_service_that_does_not_join(stm):
    port, names = free_port(), ["profibus_adapter", "stm_control", "test_adaptor", "train"]
    stm.lab["services"] = {"listen": port, "remote": names, "wait": "100ms"}
    assert f"start `etcslab serve profibus_adapter --connect 127.0.0.1:{port}`" in error_of(stm)


def test_a_port_of_the_orchestrator_that_is_taken(stm):
    stm.lab["services"] = {"listen": free_port()}
    with socket.create_server(("127.0.0.1", stm.lab["services"]["listen"])):
        assert "change `listen` under `services`" in error_of(stm)


def test_the_doctor_finds_a_sound_bench_ready(tmp_path, papi_board, capsys):
    with Rehearsal(tmp_path, "onboard") as bench:
        bench.through_board(papi_board)
        bench.device()
        doctor.command(bench.file)
    shown = capsys.readouterr().out
    for words in ("1500000 bit/s", "answers at address 2", "acknowledges SIM-1", "clock of test_adaptor"):
        assert words in shown
    assert "skipped  onboard, start of mission: --power-up" in shown
    assert shown.endswith("The bench is ready.\n")


def test_the_doctor_names_every_problem_at_once(stm, capsys, monkeypatch):
    monkeypatch.setattr(survey, "has_terminal", lambda: False)
    stm.lab["stms"] = {"X": 11}
    stm.equipment |= {"power": stm.equipment["national"], "national": "operator"}
    with pytest.raises(Exit) as ended:
        doctor.command(stm.file)
    assert ended.value.exit_code == 3
    lines = capsys.readouterr().out.splitlines()
    no_terminal, crossed, no_station = (line for line in lines if line.startswith("PROBLEM"))
    assert "standard input is none" in no_terminal
    assert 'its greeting should be {"hello": "power"' in crossed
    assert "nothing answers at address 81" in no_station


@pytest.mark.parametrize(
    ("change", "options", "words"),
    [
        ({}, {"fault": "stm.no_test_reslt"}, r"did you mean stm.no_test_result\?"),
        ({}, {"response_delay": "5"}, "--response-delay: 5 has no unit"),
        ({"equipment": "reference"}, {}, "the stm is not attached"),
        ({}, {}, r"lab.yaml:\d+: cannot listen on 127.0.0.1"),
        (
            {"power": None, "national": None, "bus": {"driver": "softing", "library": "libpapi.so"}},
            {},
            "name a second one under `rehearsal_bus`",
        ),
    ],
)
def test_a_device_that_cannot_be_served_is_bad_input(stm, change, options, words):
    stm.equipment |= change
    with pytest.raises(Mistake, match=words):
        device.command(Party.STM, stm.file, **options)


def test_a_device_whose_bus_is_taken_ends_with_the_cause(tmp_path):
    bench = Rehearsal(tmp_path, "stm")
    with socket.create_server(("127.0.0.1", bench.equipment["bus"]["connect"])):
        done = etcslab("device", "stm", "--lab", bench.file)
    assert done.returncode == 2
    assert "cannot listen on 127.0.0.1" in done.stderr
