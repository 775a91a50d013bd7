"""What a bench cannot do or see is known before anything runs."""

from contextlib import closing

import pytest

from etcslab.orchestrator import executor
from etcslab.orchestrator.equipment.needs import Capabilities, own_addresses
from etcslab.orchestrator.equipment.setups import around_real_device
from etcslab.orchestrator.executor import Executor, Settings, setups_for
from etcslab.results.record import Time
from tests.etcslab.orchestrator.equipment.simulated import ADAPTOR, ATTENDED_STM, REAL_STM, TCP
from tests.running import execute, plans

QUIET = "forbid: {STM-14: FA}, within: 1s"
ADDRESSES = """{N_ADDR_JD: 7, Q_ADDR_JD: unavailable, N_ADDR_DMI_CHANNEL1: 2, Q_ADDR_DMI_CHANNEL1: SL4,
  N_ADDR_DMI_CHANNEL2: 2, Q_ADDR_DMI_CHANNEL2: SL4, N_ADDR_DMI_CHANNEL3: 2, Q_ADDR_DMI_CHANNEL3: SL4,
  N_ADDR_DMI_CHANNEL4: 2, Q_ADDR_DMI_CHANNEL4: SL4, N_ADDR_ODO: 9, Q_ADDR_ODO: SL4, N_ADDR_TI: 5,
  Q_ADDR_TI: SL4, N_ADDR_BI: 2, Q_ADDR_BI: SL4}"""


def onboard(**changes):
    parts = dict.fromkeys(("bus", "dmi", "balise", "loop", "radio", "switches"), TCP) | changes
    keys = ", ".join(f"{key}: {value}" for key, value in parts.items() if value)
    return f"onboard: {{equipment: real, {ADAPTOR}, {keys}}}"


def obstacle(step, lab, side="onboard"):
    bench, (plan,) = plans(f"{side}: {{setup: [{{power: {{onboard: on}}}}], steps: [{{{step}}}]}}", lab)
    return Capabilities(bench, plan.side).obstacle(plan)


@pytest.mark.parametrize(
    ("step", "part"),
    [
        (QUIET, "bus"),
        ("forbid: {STM-any: any}, within: 1s", "bus"),
        ("forbid: {radio-136: {}}, within: 1s", "radio"),
        ("hold: {state: {radio: disconnected}}, within: 1s", "radio"),
        ("forbid: {appears: text}, within: 1s", "dmi"),
        ("hold: {state: {train_data: invalid}}, within: 1s", "dmi"),
        (f"if: {{offers: start}}, {QUIET}", "dmi"),
        (f"driver: start, {QUIET}", "dmi"),
        (f"send: plain_group, {QUIET}", "balise"),
        (f"antenna: 1, {QUIET}", "balise"),
        (f"send: emergency_stop, {QUIET}", "radio"),
        (f"inputs: {{isolated_stms: [8]}}, {QUIET}", "switches"),
    ],
)
def test_a_step_needs_the_driver_of_each_interface_that_it_uses(step, part):
    assert obstacle(step, onboard()) is None
    cause = obstacle(step, onboard(**{part: None}))
    assert cause.startswith("step 1 needs")
    assert f"the lab file has no `{part}`" in cause


@pytest.mark.parametrize(
    ("step", "port"),
    [
        (f"inputs: {{cold_movement: moved}}, {QUIET}", "cmd"),
        (f"inputs: {{length_m: 400}}, {QUIET}", "tiu3"),
        ("forbid: {track_condition: platform}, within: 1s", "tiu5"),
    ],
)
def test_an_optional_input_or_output_needs_its_port(step, port):
    lab = onboard(options="{cold_movement_detector: true, train_data_input: applied}")
    assert f"no `{port}` under `adaptor`" in obstacle(step, lab)


def test_the_mode_is_read_from_the_records_where_there_is_no_dmi():
    step, lab = "hold: {state: {mode: SB}}, within: 1s", onboard(dmi=None)
    assert obstacle(step, lab) is None
    assert "no `dmi`" in obstacle(step, lab.replace(", jri: 6", ""))
    assert "no `jri` under `adaptor`" in obstacle(
        "forbid: {record-1: {}}, within: 1s", lab.replace(", jri: 6", "")
    )


@pytest.mark.parametrize("step", [f"link: cut, {QUIET}", "expect: {closed: control, lost: true}, within: 1s"])
def test_a_link_without_safety_layers_cannot_be_disturbed_or_lost(step):
    assert "needs the safety layers" in obstacle(step, onboard(bus=None, link=TCP))


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ("forbid: {state: {window: main, brake: true}}, within: 5s", "at the same time"),
        ("hold: {state: {window: main}}, until: T0+100m", "cannot tell at which place"),
        ("expect: {appears: text}, not_before: 1s, within: 5s", "cannot tell how early"),
    ],
)
def test_some_checks_are_beyond_an_operator(check, words):
    assert words in obstacle(check, onboard(dmi="operator"))


def test_there_is_one_real_stm():
    step = "stm: $Y, power: {stm: on}, forbid: {STM-21: any}, within: 1s"
    assert "the real STM is X, 8" in obstacle(step, REAL_STM, "stm")


STM_CASE = "start: {stm: CS}\nstm: [{forbid: {STM-21: any}, within: 1s}]"


def test_equipment_that_is_not_attached_is_not_replaced_by_the_reference():
    result = execute(STM_CASE, lab="stm: {equipment: real}")
    assert (result.verdict, result.simulated_seconds) == ("inconclusive", 0)
    assert "no `power` under `stm`" in result.reason
    assert execute(STM_CASE, lab=REAL_STM).reason == "real equipment needs real time and the zmq transport"


def test_an_operator_needs_a_terminal(monkeypatch):
    monkeypatch.setattr(executor, "has_terminal", lambda: False)
    bench, (plan,) = plans(STM_CASE, ATTENDED_STM)
    with closing(Executor(bench, Settings(time=Time.REAL))) as running:
        result = running.execute(plan)
    assert result.verdict == "inconclusive"
    assert "terminal" in result.reason


def test_the_lab_is_every_station_that_the_case_plays():
    bench, (plan,) = plans(f"start: {{stms: {{$X: PO, $Y: PO}}}}\nonboard: [{{{QUIET}}}]", onboard())
    setups = around_real_device(plan, bench, setups_for(plan, 0, ""))
    assert list(setups) == ["test_adaptor", "profibus_adapter", "train", "rbc", "stm"]
    assert setups["profibus_adapter"].wiring.own_addresses == (78, 90)
    moved = "{send: {STM-2: " + ADDRESSES + "}, forbid: {STM-21: any}, within: 1s}"
    _, (plan,) = plans(f"stm: [{moved}]", REAL_STM)
    assert own_addresses(plan) == {2, 5}
