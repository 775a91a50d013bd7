import json
import subprocess
import sys

import pytest

from code_mutation.judging import Fate, Judge
from code_mutation.mutants import ROOT, all_mutants, device_sources, mutants_in
from code_mutation.recordings import record
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request

pytestmark = pytest.mark.thorough

CASE = "074-2/8b.1"
CRC = "libs/ertms/safe_link/crc.py"
ODOMETER = "services/etcslab/stm_control/odometer.py"


def measure(out, *flags):
    command = [sys.executable, "-m", "code_mutation", "--cases", CASE, "--out", out, *flags]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture(scope="module")
def judged():
    """Judges the first mutant with these words, among those of some lines added to a file."""
    campaign, sources = prepare(Request([CASE])), device_sources()
    recording = record(campaign.tasks[0], campaign.lab, sources)
    recording.processor_s = 0

    def outcome(file, added, words, cap=0):
        source = sources[file] + added
        new = (each for each in mutants_in(file, source) if each.line > sources[file].count("\n"))
        mutant = next(each for each in new if each.change.words == words)
        return Judge(sources | {file: source}, campaign.lab, cap).outcome(mutant, [recording, recording])

    return outcome


def test_the_labs_end_does_not_share_the_devices_mistake(judged):
    added = "CRCS[SafetyLevel.SL4] = Crc(0x1_D28D_B3FA_4AAD + 2 * 0)\n"
    assert judged(CRC, added, "`0` becomes `1`").fate is Fate.INCONCLUSIVE


def test_a_survivor_shows_its_first_difference_and_its_cap(judged):
    outcome = judged(ODOMETER, "WithOdometer.production_us -= 0\n", "`0` becomes `1`", cap=1)
    assert (outcome.fate, outcome.capped, outcome.executed) == (Fate.SURVIVED, True, 1)
    assert "T_ODOMAXPROD=200 ms" in outcome.difference.healthy
    assert "T_ODOMAXPROD=190 ms" in outcome.difference.mutated


def test_mutants_that_are_no_evidence_are_left_out_without_an_execution(judged):
    unchanged = judged(ODOMETER, "UNUSED = 1\n", "`1` becomes `0`")
    assert (unchanged.fate, unchanged.executed) == (Fate.UNCHANGED, 0)
    assert judged(ODOMETER, "UNUSED = 5 // 1\n", "`1` becomes `0`").fate is Fate.UNUSABLE


def test_a_mutant_that_loops_is_killed_by_error(judged, monkeypatch):
    monkeypatch.setattr("code_mutation.judging._PATIENCE_S", 1)
    added = "def reading_cm(position_mm):\n    while False:\n        pass\n"
    outcome = judged(ODOMETER, added, "`False` becomes `True`")
    assert (outcome.fate, outcome.reason) == (Fate.ERROR, "it ran out of time or memory")


def test_a_sample_is_the_same_for_any_number_of_jobs_and_is_recorded_once(tmp_path):
    results = []
    for jobs, recorded in (("1", 1), ("3", 0)):
        assert f"Recording {recorded} of 1" in measure(tmp_path, "--count", "3", "--jobs", jobs).stderr
        results.append(json.loads((tmp_path / "seed-1-some-cases.json").read_text()))
    assert results[0] == results[1]
    left_out = ("unchanged", "unreached", "unusable")
    assert sum(each["fate"] not in left_out for each in results[0]["mutants"]) == 3


def test_earlier_survivors_are_judged_again_and_those_that_are_gone_are_named(tmp_path):
    name = next(each.name for each in all_mutants(device_sources()) if each.scope == "Rack.handle")
    fates = {name: "survived", "0123456789": "survived", "abcdefabcd": "fail"}
    earlier = tmp_path / "earlier.json"
    earlier.write_text(json.dumps({"mutants": [{"name": key, "fate": fates[key]} for key in fates]}))
    assert "No longer in the source: 0123456789\n" in measure(tmp_path, "--survivors", earlier).stdout
    mutants = json.loads((tmp_path / "named-some-cases.json").read_text())["mutants"]
    assert [(each["name"], each["fate"]) for each in mutants] == [(name, "unreached")]
