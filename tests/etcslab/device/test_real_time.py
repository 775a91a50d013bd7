"""Cases in real time against `etcslab device`. They mostly sleep, so one fixture runs them side by side."""

import os
import pty
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import count

import pytest

from tests.etcslab.profibus_adapter.papi_board import Board, papi_library
from tests.ports import free_port
from tests.rehearsal import Cable, Rehearsal, tcp
from tests.running import COMMAND, HEADER
from tests.stalls import STALLS

__all__ = ["papi_library"]
pytestmark = pytest.mark.thorough

ANTENNA, TEST = "074-2/8a.1", "074-2/11a.1"
HEALTHY = [("onboard", TEST), ("stm", TEST), ("onboard", ANTENNA)]
FAULTY = [
    ("stm", TEST, "softing", "stm.no_test_result"),
    ("onboard", TEST, "tcp", "stm_control.no_test_permission"),
    ("onboard", ANTENNA, "softing", "stm_control.needless_antenna_check"),
]
SKEW_S = 86_400
SKEWED = (
    f"import time; real = time.monotonic_ns; time.monotonic_ns = lambda: real() + {SKEW_S} * 10**9\n"
    "from etcslab.cli import main; main()"
)
MISSION = """
start: {mode: FS, level: L2, train: moving}
onboard:
  - {inputs: {isolated_stms: [8]}, send: emergency_stop, expect: {state: {mode: TR, emergency_brake: true}},
     within: 10s}
  - {expect: {state: {train: standstill, speed: 0}}, within: 30s}
"""


def against(bench, boards, case, driver, fault=None):
    if driver == "softing":
        bench.through_board(boards)
    bench.device(*(("--fault", fault) if fault else ()))
    return bench.run(case)


def with_liberties(bench, boards):
    bench.device("--liberty", "stm.no_idle_telegrams", "--liberty", "stm.precise_clock")
    return bench.run(TEST)


def mission(bench, boards):
    del bench.equipment["bus"]
    bench.equipment |= {"balise": tcp(), "radio": tcp(), "switches": tcp()}
    bench.device()
    (bench.folder / "case.yaml").write_text(HEADER + MISSION)
    return bench.run(bench.folder / "case.yaml")


def monitor_absent(bench, boards):
    bench.device()
    bench.equipment["monitor"] = {"driver": "monitor", "port": str(bench.folder / "unplugged")}
    return bench.run(TEST)


def link_closed(bench, boards):
    bench.device()
    bench.equipment["bus"] = tcp(Cable(bench.equipment["bus"]["connect"]).port)
    return bench.run(TEST)


def cable_pulled(bench, boards):
    bench.through_board(boards, port=Cable(bench.equipment["bus"]["connect"]).port)
    bench.device()
    return bench.run(TEST)


def board_lost(bench, boards):
    cable = Cable(bench.equipment["bus"]["connect"], lambda: setattr(panel, "system_error", 19))
    panel = bench.through_board(boards, port=cable.port)
    bench.device()
    return bench.run(TEST)


def remote(bench, boards):
    """The adapter has another clock, and serves the doctor and then a run."""
    port = free_port()
    bench.lab["services"] = {"listen": port, "remote": ["profibus_adapter"], "wait": "120s"}
    bench.device("--response-delay", "700ms")
    serve = [sys.executable, "-c", SKEWED, "serve", "profibus_adapter", "--connect", port]
    bench.spawn(serve, stdout=subprocess.DEVNULL)
    return {"doctor": bench.doctor().stdout} | bench.run(TEST)


def by_hand(bench, boards):
    """A software build without safety layers, with an operator at its panel and at the run's terminal."""
    bench.equipment |= {"link": bench.equipment.pop("bus"), "power": "operator", "national": "operator"}
    panel = bench.device().stdin
    keyboard, terminal = pty.openpty()
    bench.callback(os.close, keyboard)
    run = bench.spawn(
        [*COMMAND, *bench.arguments(TEST)], stdin=terminal, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    os.close(terminal)
    controls = {"switched off": "off", "Now: switch the STM on": "on", "Now: see to it": "test"}
    for line in run.stderr:
        if line.startswith(TEST):
            print(*(word for words, word in controls.items() if words in line), file=panel, flush=True)
            os.write(keyboard, b"\n")
    return bench.outcome(run.wait())


def powered_up(bench, boards):
    bench.equipment["link"] = bench.equipment.pop("bus")
    bench.device()
    return bench.doctor("--power-up").stdout


SCENARIOS = {
    "mission": ("onboard", mission),
    **{
        (side, case, driver): (side, partial(against, case=case, driver=driver))
        for side, case in HEALTHY
        for driver in ("tcp", "softing")
    },
    "remote": ("stm", remote),
    "powered_up": ("stm", powered_up),
    **{
        fault: (side, partial(against, case=case, driver=driver, fault=fault))
        for side, case, driver, fault in FAULTY
    },
    **{
        each.__name__: ("stm", each)
        for each in (with_liberties, by_hand, monitor_absent, link_closed, cable_pulled, board_lost)
    },
}


LOST = [
    ("link_closed", "error", "the TCP link to 127.0.0.1"),
    ("cable_pulled", "inconclusive", "no station answered at that address"),
    ("board_lost", "error", "Softing board 0"),
]


def is_undecided(name, result):
    """Whether the lab declined to judge, as it must on an overloaded machine."""
    if isinstance(result, str) or result["verdict"] in ("pass", "fail"):
        return False
    return not any(name == lost and words in result["reason"] for lost, _, words in LOST)


@pytest.fixture(scope="module")
def outcome(tmp_path_factory, papi_library):
    numbers, shelf = count(), tmp_path_factory.mktemp("boards")

    def boards(port, **controls):
        return Board(papi_library, shelf / f"libpapi{next(numbers)}.so", port=port, **controls)

    def play(name, folder):
        side, scenario = SCENARIOS[name]
        with Rehearsal(folder, side) as bench:
            return scenario(bench, boards)

    def play_beside_others(name, folder):
        began = time.monotonic()
        try:
            result = play(name, folder)
        except Exception:
            if STALLS.since(began):
                return None
            raise
        if STALLS.since(began) or is_undecided(name, result):
            warnings.warn(f"{name} was disturbed, and is played again alone", stacklevel=1)
            return None
        return result

    with ThreadPoolExecutor(7) as pool:
        futures = {
            name: pool.submit(play_beside_others, name, tmp_path_factory.mktemp("bench"))
            for name in SCENARIOS
        }
    return cache(lambda name: futures[name].result() or play(name, tmp_path_factory.mktemp("alone")))


def records(result, kind, **fields):
    return [
        each
        for each in result["records"]
        if each["kind"] == kind and fields.items() <= each["fields"].items()
    ]


@pytest.mark.parametrize("driver", ["tcp", "softing"])
@pytest.mark.parametrize(("side", "case"), HEALTHY)
def test_a_case_passes_against_outside_equipment(outcome, side, case, driver):
    result = outcome((side, case, driver))
    assert (result["verdict"], result["reason"], result["status"]) == ("pass", "", 0)
    reference = {"onboard": {"evc", "stm_control", "dmi"}, "stm": {"stm"}}[side]
    assert reference.isdisjoint(each["source"] for each in result["records"])
    assert result["uncertainty_us"] > 500_000


@pytest.mark.parametrize("fault", [each[-1] for each in FAULTY])
def test_a_fault_of_that_equipment_fails_it(outcome, fault):
    result = outcome(fault)
    assert (result["verdict"], result["status"]) == ("fail", 1), result["reason"]
    assert "035/10." in result["reason"]
    assert result["emulator"].endswith(f"with fault {fault}")


def test_an_stm_with_a_precise_clock_and_no_idle_telegrams_passes(outcome):
    result = outcome("with_liberties")
    assert (result["verdict"], result["reason"]) == ("pass", "")
    assert any("No idle telegram was due" in each for each in result["remarks"])
    assert records(result, "SyncTransmitted")


def test_evidence_has_the_time_of_its_telegram_at_the_edge(outcome):
    result = outcome(("stm", TEST, "softing"))
    edge = [each for each in records(result, "BusTelegram") if each["source"] == "profibus_adapter"]
    evidence = records(result, "LinkData", origin="stm")
    assert len(evidence) > 2
    for each in evidence:
        assert any(
            telegram["time_us"] == each["time_us"] and each["fields"]["data"] in telegram["fields"]["data"]
            for telegram in edge
        )


def test_a_mission_runs_through_the_adaptor_the_balise_and_the_radio(outcome):
    result = outcome("mission")
    assert (result["verdict"], result["reason"]) == ("pass", "")
    for kind, fields in [("JuridicalRecord", {}), ("RadioData", {"origin": "train"}), ("TrainCommands", {})]:
        assert {each["source"] for each in records(result, kind, **fields)} == {"test_adaptor"}


@pytest.mark.parametrize(("name", "verdict", "words"), LOST)
def test_a_link_lost_in_mid_run_names_its_cause(outcome, name, verdict, words):
    result = outcome(name)
    assert records(result, "LinkOpen")
    assert result["verdict"] == verdict, result["reason"]
    assert words in result["reason"]


def test_a_service_with_a_clock_of_its_own_joins_one_run_after_another(outcome):
    result = outcome("remote")
    (line,) = (each for each in result["doctor"].splitlines() if "clock of profibus_adapter" in each)
    assert float(line.split(": ")[1].split()[0]) == pytest.approx(SKEW_S, abs=1)
    assert (result["verdict"], result["reason"]) == ("pass", "")
    request = next(step for step in result["steps"] if step["label"] == "1" and step["checks"])
    assert 600_000 < request["checks"][0]["delay_us"] < 8_000_000


def test_the_doctor_walks_attached_equipment_through_its_start_up_when_asked(outcome):
    assert outcome("powered_up").endswith("It obeys the orders to HS and DA\nThe bench is ready.\n")


def test_the_result_tells_of_the_operator_and_of_the_missing_safety_layers(outcome):
    result = outcome("by_hand")
    assert (result["verdict"], result["reason"]) == ("pass", "")
    assert not records(result, "BusTelegram")
    assert {each["source"] for each in records(result, "OperatorAnswer")} == {"operator"}
    assert any("above the safety layers" in each for each in result["remarks"])
    assert 'The operator answered "done" to: Now: switch the STM on.' in result["remarks"]


def test_a_monitor_that_is_lost_is_a_remark(outcome):
    result = outcome("monitor_absent")
    assert result["verdict"] == "pass", result["reason"]
    assert any("the line monitor" in each and "plug in the converter" in each for each in result["remarks"])
