"""The cases of the safety layers fail a device whose layers are faulty, and no other."""

from contextlib import closing
from dataclasses import replace

import pytest

from ertms.parts import Parts
from ertms.station import REAL_TIME, LinkSettings, TransferTimes
from ertms.stm.connections import Party
from etcslab.cases.library import select
from etcslab.cases.planner import plan_for
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.mutants import try_mutants
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from labcore.bus.onboard_end import OnboardEnd
from labcore.bus.stm_end import DeviceEnd
from labcore.emulation.emulator import Role, Service, Setup
from labcore.labfile.lab import read_lab

SL4 = {"safety_level": 4}
OTHER_TIMING = replace(
    REAL_TIME,
    link=LinkSettings(idle_timeout_ms=0, idle_interval_us=10**12, dual_bus=True),
    receiver=TransferTimes(5, 900),
)


@pytest.fixture
def executor():
    with closing(Executor(read_lab(None), Settings(transport=Transport.INPROCESS))) as running:
        yield running


def planned(case, side, variant):
    return plan_for(select([f"extra/link-{case}"])[0], Party(side), variant, read_lab(None))


def with_other_timing(end):
    class Other(end):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.timing = OTHER_TIMING

    return Other


@pytest.fixture
def other_make(monkeypatch):
    """A device with a dual bus, no idle telegrams, other cycles and a wide age limit."""
    standard, parts = Service.layers, Parts(*map(with_other_timing, (OnboardEnd, DeviceEnd)))

    def layers(service, application, setup):
        if setup.role is Role.SCRIPTED:
            return standard(service, application, setup)
        return service.lower_layers(application, setup, parts)

    monkeypatch.setattr(Service, "layers", layers)


@pytest.mark.usefixtures("other_make")
@pytest.mark.parametrize(
    ("case", "side", "variant"),
    [
        ("steady", "onboard", SL4),
        ("spoilt-to-onboard", "onboard", {"connection": "jd", "safety_level": 0}),
        ("spoilt-to-stm", "stm", {"connection": "biu", **SL4}),
        ("setup", "stm", SL4),
    ],
)
def test_what_the_standards_leave_to_a_node_fails_no_case(executor, case, side, variant):
    result = executor.execute(planned(case, side, variant))
    assert (result.verdict, result.reason) == ("pass", "")


@pytest.mark.parametrize(
    ("case", "side", "variant", "fault", "words"),
    [
        ("spoilt-to-onboard", "onboard", {"connection": "biu", **SL4}, "no_crc_check", "The CRC is wrong"),
        ("spoilt-to-onboard", "onboard", {"connection": "jd", **SL4}, "acts_before_checking", "forbidden"),
        ("spoilt-to-stm", "stm", {"connection": "control", **SL4}, "slow_idle_supervision", "outlasted"),
        ("steady", "onboard", SL4, "slow_sync", "no Sync message came for 1.6 s"),
        ("steady", "onboard", SL4, "single_multicast", "sent only once"),
        ("steady", "stm", SL4, "synchronises_early", "after 9 Sync messages"),
        ("authentication", "stm", {"authentication": "wrong", **SL4}, "asks_after_final", "057/5.2.5.5"),
    ],
)
def test_a_fault_of_the_layers_fails_for_its_own_reason(executor, case, side, variant, fault, words):
    service = "stm" if side == "stm" else "stm_control"
    result = executor.execute(planned(case, side, variant), f"{service}.link_{fault}")
    assert result.verdict == "fail"
    assert words in result.reason


def test_the_replay_skips_only_a_fault_of_the_layers_that_changes_no_telegram(executor):
    faults = ["stm.link_no_crc_check", "stm.link_no_drift_check"]
    results = try_mutants(executor, planned("second-error", "stm", SL4), faults)
    assert [(each.fault, each.verdict) for each in results] == [("", "pass"), (faults[0], "fail")]


def test_a_fault_of_the_layers_is_refused_where_there_are_none():
    with pytest.raises(ValueError, match="a `link` has none"):
        registry.service("stm").create(Setup(fault="stm.link_no_crc_check", bare_link=True))
