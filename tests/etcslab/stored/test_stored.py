"""Files as users have stored them. They are never made anew: each later version must open them whole."""

import json
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from etcslab.results.store import Store
from etcslab.results.trace import read_trace
from tests.etcslab.stored.vocabulary import vocabulary
from tests.running import etcslab, executions


@pytest.fixture(params=sorted(Path(__file__).parent.glob("format_*")), ids=lambda folder: folder.name)
def folder(request, tmp_path):
    shutil.copytree(request.param, tmp_path / "stored")
    with closing(sqlite3.connect(tmp_path / "stored" / "run.sqlite")) as database:
        database.executescript((request.param / "run.sql").read_text())
    return tmp_path / "stored"


def holds(now, then):
    """Whether all that was there still is."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_the_case_passes_with_its_lab_file(folder, tmp_path):
    flags = ("--lab", folder / "lab.yaml", "--transport", "inprocess", "--out", tmp_path / "out")
    assert etcslab("run", folder / "case.yaml", *flags).returncode == 0
    assert [each["verdict"] for each in executions(tmp_path / "out")] == ["pass"]


def test_the_store_gives_its_results_again(folder):
    stored = json.loads((folder / "results.json").read_text())
    (folder / "results.json").unlink()
    assert etcslab("report", folder).returncode == 0
    assert holds(json.loads((folder / "results.json").read_text()), stored)


def test_its_report_has_the_same_number_each_time(folder):
    numbers = set()
    for _ in range(2):
        with Store.open(folder) as store:
            numbers.add(store.run.number)
    assert [bool(re.fullmatch(r"\d{8}(-[0-9A-F]{4}){3}", each)) for each in numbers] == [True]


def test_every_event_of_the_trace_is_read(folder):
    (trace,) = folder.glob("traces/*")
    assert len(list(read_trace(trace))) == len(trace.read_text().splitlines()) - 1


def test_no_event_that_a_trace_could_hold_has_lost_a_field_or_needs_a_new_one(folder):
    then, (now, required) = json.loads((folder / "events.json").read_text()), vocabulary()
    assert [(name, word) for name in then for word in then[name] if word not in now.get(name, ())] == []
    assert [(name, word) for name in then for word in required.get(name, ()) if word not in then[name]] == []


def test_coverage_reads_the_mutation_run(folder):
    (clause,) = json.loads(etcslab("coverage", folder, "--json").stdout)["clauses"]
    assert (clause["clause"], clause["verdict"], clause["proved"]) == ("035/8.2.1.3", "pass", False)
