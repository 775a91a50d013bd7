import json
from itertools import combinations

import pytest

from ertms.stm.connections import Party
from etcslab.hosting import registry
from tests.running import etcslab, executions

AT_ONCE = "stm.answers_at_once"


def run(out, *arguments):
    return etcslab("run", *arguments, "--transport", "inprocess", "--out", out)


def test_each_is_listed_with_its_clause():
    listed = json.loads(etcslab("liberties", "--json").stdout)
    assert [each["name"] for each in listed] == list(registry.liberties())
    assert all("/" in each["clause"] and each["description"] for each in listed)
    assert registry.liberties().keys().isdisjoint(registry.faults())


def test_a_liberty_changes_its_own_device_alone_on_either_transport(tmp_path):
    case = "074-2/1a.1"
    run(tmp_path / "plain", case)
    run(tmp_path / "free", case, "--liberty", AT_ONCE)
    etcslab("run", case, "--liberty", AT_ONCE, "--out", tmp_path / "zmq")
    plain, free, zmq = (executions(tmp_path / name) for name in ("plain", "free", "zmq"))
    assert [each["trace_digest"] for each in free] == [each["trace_digest"] for each in zmq]
    for before, after in zip(plain, free, strict=True):
        own = after["side"] == "stm"
        assert (after["verdict"], after["liberties"]) == ("pass", [AT_ONCE] * own)
        assert (after["simulated_seconds"] != before["simulated_seconds"]) == own


def test_a_liberty_declares_itself_and_rules_out_a_case_that_needs_the_opposite(tmp_path):
    (tmp_path / "case.yaml").write_text(
        "format: 1\nid: jd\ntitle: JD\nneeds: {juridical_data: true}\n"
        "onboard: [{forbid: {STM-14: FA}, within: 1s}]"
    )
    run(tmp_path / "out", tmp_path / "case.yaml", "--liberty", "stm_control.no_juridical_function")
    assert executions(tmp_path / "out")[0]["verdict"] == "not_applicable"


@pytest.mark.parametrize("side", Party)
def test_random_sets_follow_the_seed_are_compatible_and_reach_every_liberty(side):
    sets = [registry.liberties_of(side, ["random"], str(seed)) for seed in range(200)]
    assert sets[7] == registry.liberties_of(side, ["random"], "7")
    assert not any(one.clashes_with(other) for each in sets for one, other in combinations(each, 2))
    assert {one.name for each in sets for one in each} == set(registry.liberties(side))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--liberty", "stm.answer_at_once"], f"did you mean {AT_ONCE}?"),
        (["--liberty", AT_ONCE, "--lab", "examples/rehearsal.yaml"], "only a reference device"),
    ],
)
def test_a_wrong_use_is_refused(tmp_path, arguments, words):
    refused = etcslab("run", "074-2/11a.1", *arguments, "--out", tmp_path / "out")
    assert refused.returncode == 2
    assert words in refused.stderr
