"""The lab's STMs share an address where its boards are too few."""

import pytest

from ertms.stm.connections import Party
from etcslab.cases.library import select
from etcslab.cases.planner import plans_of
from etcslab.hosting import registry
from etcslab.orchestrator.equipment.setups import around_real_device, share_addresses
from etcslab.orchestrator.executor import setups_for
from labcore.files.mistakes import Mistake
from tests.running import case_and_lab, execute, plans

BOARD = "{driver: softing, library: libpapi.so}"
ONE_STATION = "onboard: {stations: 1}"
THREE = "start: {stms: {$X: PO, $Y: PO, $Z: PO}}\nonboard: [{forbid: {STM-14: FA}, within: 1s}]"


def real(bus):
    return f"onboard: {{equipment: real, bus: {bus}}}"


def fitted(plan, lab):
    setups = setups_for(plan, 0, "")
    share_addresses(plan, lab, setups)
    return around_real_device(plan, lab, setups)


def test_every_onboard_case_of_identity_5_needs_only_one_board():
    lab, cases = case_and_lab(THREE, real(BOARD))[1], select(["074-2/5*"])
    assert len(cases) > 30
    for plan in (each for case in cases for each in plans_of(case, lab, [Party.ONBOARD])):
        assert len(fitted(plan, lab)["profibus_adapter"].wiring.own_addresses) == 1, plan.name


@pytest.mark.parametrize(
    ("bus", "own", "shared"),
    [
        (BOARD, (78,), {20: 78, 6: 78}),
        (f"[{BOARD}, {BOARD}]", (78, 90), {6: 90}),
        ("{driver: tcp, connect: 5020}", (76, 78, 90), {}),
    ],
)
def test_only_the_stms_without_a_station_share(bus, own, shared):
    lab, (plan,) = plans(THREE, real(bus))
    setups = fitted(plan, lab)
    assert (setups["profibus_adapter"].wiring.own_addresses, setups["stm"].stm_addresses) == (own, shared)


@pytest.mark.parametrize(
    ("second", "words"),
    [("{library: x}", "name a driver"), ("{driver: softing}", "library"), ("operator", "operator")],
)
def test_a_mistake_in_a_further_board_has_its_line(second, words):
    lab = f"onboard:\n  equipment: real\n  bus:\n    - {BOARD}\n    - {second}"
    with pytest.raises(Mistake, match=f"lab.yaml:6.*{words}"):
        registry.check_bench(case_and_lab(THREE, lab)[1])


@pytest.mark.parametrize(
    ("step", "verdict", "words"),
    [
        ("close: tiu", "pass", "kept these open towards the on-board: the tiu connection of STM 8"),
        ("close: control", "inconclusive", "the control connection of STM 8 cannot end"),
        ("power: {stm: off}", "inconclusive", "the control connection of STM 8 cannot end"),
        ("link: cut", "inconclusive", "STM 8 shares address 78, and so cannot be disturbed"),
        ("close: tiu, open: tiu", "inconclusive", "cannot open tiu anew"),
        (
            "send: {STM-1: {N_VERMAJOR: 9, N_VERMINOR: 0}, STM-15: PO}",
            "inconclusive",
            "each STM at its address",
        ),
    ],
)
def test_what_one_stm_cannot_do_alone_never_fails_the_onboard(step, verdict, words):
    result = execute(
        f"""
        start: {{stms: {{$X: PO, $Y: PO}}}}
        onboard:
          - {{for_each: {{who: [$X, $Y]}}, stm: $who, use: connect_function, with: {{function: tiu}}}}
          - {{{step}}}
          - {{stm: $Y, hold: {{state: {{control: open, tiu: open}}}}, within: 1s}}
        """,
        lab=ONE_STATION,
    )
    assert result.verdict == verdict
    assert words in " ".join([result.reason, *result.remarks])
