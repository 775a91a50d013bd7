import json
import re
import sqlite3
from contextlib import closing

from etcslab.results import reports
from etcslab.results.reports.page.details import spooled
from etcslab.results.store import Store
from labcore.events.link import BusTelegram
from tests.etcslab.results.reports.folders import details, headline, result, stored, traced


def run(folder):
    """Three executions, each with 100 telegrams of the one before it and 100 of its own."""
    telegrams = [(0, BusTelegram(78, 2, 33, bytes([n % 256, 0, n // 256]))) for n in range(400)]
    executions = [traced(folder, result(f"lab/{n}"), telegrams[100 * n :][:200]) for n in range(3)]
    stored(folder, executions)
    return executions


def test_a_message_is_packed_once_and_each_chart_finds_its_own(tmp_path):
    run(tmp_path)
    for n in range(3):
        raws = [row[2][-1] for row in details(tmp_path, n + 1)["sequence"]]
        assert raws == [f"{each % 256:02x}00{each // 256:02x}" for each in range(100 * n, 100 * n + 200)]
    assert len(re.findall('id="arrows-', (tmp_path / "report.html").read_text())) == 2


def test_details_that_are_drawn_ahead_are_the_same_unless_the_trace_is_then_altered(tmp_path):
    executions = run(tmp_path)
    afterwards = [details(tmp_path, n) for n in (1, 2)]
    with Store.open(tmp_path) as store, spooled(tmp_path) as ahead:
        for execution in reversed(executions[1:]):
            ahead.draw_ahead(execution)
        (tmp_path / executions[2].trace).write_text("{}")
        reports.write_all(store, details=ahead)
    assert [details(tmp_path, n) for n in (1, 2)] == afterwards
    assert (details(tmp_path, 3)["sequence"], headline(tmp_path)) == (None, "Evidence damaged")


def test_a_row_that_an_earlier_version_stored_is_given_the_fields_that_it_lacks(tmp_path):
    stored(tmp_path, [result()])
    with closing(sqlite3.connect(tmp_path / "run.sqlite")) as database, database:
        row = {"case": "lab/1", "side": "stm", "variant": {}, "verdict": "pass"}
        database.execute("UPDATE executions SET fields = ?", (json.dumps(row),))
    with Store.open(tmp_path) as store:
        reports.write_all(store)
    assert details(tmp_path)["result"]["liberties"] == []
    assert json.loads((tmp_path / "results.json").read_text())["executions"][0]["steps"] == []
