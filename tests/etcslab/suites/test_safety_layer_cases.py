"""The cases of SUBSET-092-2 on benches that show less than the reference does."""

from contextlib import closing

import pytest

from ertms.euroradio.keys import Key
from ertms.stm.connections import Party
from etcslab.cases.library import case_from, select
from etcslab.cases.planner import plan_for, plans_of
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from, read_lab
from labcore.radio.scripted_peer import ScriptedPeer

WITHOUT_PRIMITIVES = """
format: 1
onboard: {equipment: real, radio: euroradio}
rbc: {equipment: real, radio: {driver: euroradio, connect: 7911}}
"""


def lab_of(text):
    return lab_from(parse_yaml(text, "lab.yaml"))


def result_of(number, side, fault="", bench="format: 1"):
    """Planned for the bench, and run on the reference in virtual time."""
    plan = plan_for(select([f"092-2/{number}"])[0], Party(side), {}, lab_of(bench))
    with closing(Executor(read_lab(None), Settings(transport=Transport.INPROCESS))) as executor:
        return executor.execute(plan, fault)


@pytest.mark.parametrize(
    ("number", "side", "fault", "observed"),
    [
        ("5.2.1", "onboard", "evc.euroradio_au3_wrong_mac_sent", "AU3, but its MAC is wrong"),
        ("5.2.3", "onboard", "evc.euroradio_t_estab_short", "Sa-DISC.ind (reason=7, sub_reason=3) at 31 s"),
        ("5.3.8", "rbc", "rbc.euroradio_au1_any_feature", "AU2, but its SaF is 2"),
        ("5.4.7", "rbc", "rbc.euroradio_dt_any_mac", "Sa-DATA.ind"),
    ],
)
def test_a_failure_says_what_came(number, side, fault, observed):
    result = result_of(number, side, fault)
    assert result.verdict == "fail"
    assert f"observed {observed}" in result.reason


@pytest.mark.parametrize(
    ("number", "side", "fault", "verdict"),
    [
        ("5.2.7", "onboard", "", "pass"),
        ("5.2.7", "onboard", "evc.euroradio_au2_any_mac", "fail"),
        ("5.4.7", "onboard", "evc.euroradio_dt_mac_ends_connection", "fail"),
        ("5.4.7", "onboard", "evc.euroradio_dt_any_mac", "inconclusive"),
    ],
)
def test_without_the_primitives_the_pdus_decide_and_the_result_says_so(number, side, fault, verdict):
    result = result_of(number, side, fault, WITHOUT_PRIMITIVES)
    assert result.verdict == verdict, result.reason
    assert any("primitives above the safety layer were not seen" in each for each in result.remarks)


@pytest.mark.parametrize(("number", "remarked"), [("5.3.10", True), ("5.4.7", False)])
def test_a_case_that_a_dead_port_for_the_primitives_would_pass_says_so(number, remarked):
    bench = WITHOUT_PRIMITIVES.replace("7911}", "7911}, safety_user: {driver: tcp, connect: 5402}")
    plan = plan_for(select([f"092-2/{number}"])[0], Party.RBC, {}, lab_of(bench))
    assert any("only for silence" in each for each in plan.remarks) == remarked


@pytest.mark.parametrize(
    ("bench", "number", "reason"),
    [
        (WITHOUT_PRIMITIVES, "5.5.1", "it needs to give Sa-DISC.req"),
        (WITHOUT_PRIMITIVES, "5.6.1", "all that it checks is above the safety layer"),
        (WITHOUT_PRIMITIVES, "5.3.2", "engine_without_key"),
        (
            "{format: 1, onboard: {equipment: real, radio: {driver: tcp, connect: 1}}}",
            "5.2.1",
            "`radio: euroradio`",
        ),
    ],
)
def test_a_case_that_the_bench_cannot_run_is_not_applicable(bench, number, reason):
    verdicts = [plan.ruled_out for plan in plans_of(select([f"092-2/{number}"])[0], lab_of(bench))]
    assert {(verdict, reason in words) for verdict, words in verdicts} == {("not_applicable", True)}


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("sa_peer: AU2", "only where the onboard is under test"),
        ("sa_peer: {send: AU1, MAC: wrong}", "AU1 takes no `mac`"),
        ("sa_peer: {send: DT, data: xyz}", "a test pattern"),
        ("sa_user: Sa-DATA.req", "1 to 1023 octets"),
        ("drive: 40 km/h", "no input of an RBC"),
        ("hold: {state: {mode: FS}}", "a check of an RBC needs one of"),
    ],
)
def test_a_step_that_does_not_fit_an_rbc_is_refused(step, words):
    text = f"{{format: 1, id: a, title: b, rbc: [{{{step}, expect: {{sa_pdu: DI}}, within: 1s}}]}}"
    with pytest.raises(Mistake, match=words):
        list(plans_of(case_from(parse_yaml(text, "case.yaml")), read_lab(None)))


def test_a_layer_with_another_key_neither_passes_nor_fails(monkeypatch):
    monkeypatch.setattr(ScriptedPeer, "_kmac", lambda _: Key(bytes(range(24))))
    for number, side in (("5.2.1", "onboard"), ("5.2.7", "onboard"), ("5.3.1", "rbc"), ("5.3.3", "rbc")):
        result = result_of(number, side)
        assert (result.verdict, "key (KMAC)" in result.reason) == ("inconclusive", True), result.reason
