"""Folders of results with chosen verdicts and traces."""

import base64
import gzip
import json
import re
from functools import cache

from etcslab.cases.verdicts import Phase, Verdict
from etcslab.results import reports
from etcslab.results.record import CheckResult, ExecutionResult, Run, StepResult
from etcslab.results.store import Store
from etcslab.results.trace import Record, TraceWriter

HOSTILE = (
    "</script><script>window.broken=1</script><img src=x onerror=window.broken=1>"
    "<!--]]>\"'&amp; {{ 7*7 }} \x00\x1b[31m\u202e\ud800"
)


def result(case="lab/1", verdict=Verdict.PASS, side="stm", variant=None, delay_us=None, **fields):
    if delay_us is not None:
        check = CheckResult(
            "expect", "STM-15", verdict=verdict, delay_us=delay_us, limit_us=10**6, declared="Ts1"
        )
        fields["steps"] = [StepResult(Phase.STEPS, "1", time_us=0, checks=[check])]
    return ExecutionResult(case, side, variant or {}, verdict, **fields)


def traced(folder, execution, events):
    """Gives the execution a trace of these pairs of a time and an event."""
    (folder / "traces").mkdir(parents=True, exist_ok=True)
    execution.trace = f"traces/{len(list((folder / 'traces').iterdir()))}.jsonl"
    with (folder / execution.trace).open("wb") as file:
        writer = TraceWriter(file, {})
        for time_us, event in events:
            writer.add(Record(time_us, "lab", event))
    execution.trace_digest = writer.digest
    return execution


def stored(folder, executions, **fields):
    """Stores a run, and writes its files."""
    cases = dict.fromkeys((each.case for each in executions), "")
    run = Run(**{"planned": len(executions), "total": len(executions), "case_digests": cases, **fields})
    # A run makes its store before its traces, and refuses any that are there.
    early = (folder / "traces").exists() and not (folder / "run.sqlite").exists()
    aside = early and (folder / "traces").rename(folder / "aside")
    with Store.create(folder, run) as store:
        if aside:
            aside.rename(folder / "traces")
        for position, execution in enumerate(executions):
            store.add(position, execution)
        reports.write_all(store)
    return folder


def report_of(folder):
    """Without its style and scripts."""
    return re.sub(r"(?s)<(script|style)\b.*?</\1>", "", (folder / "report.html").read_text())


def headline(folder):
    return re.search(r'id="headline">(.*?)<', report_of(folder))[1]


def details(folder, number=1):
    """As the page's script puts them together."""
    packed = dict(re.findall(r'id="([\w-]+)-data">(.*?)<', (folder / "report.html").read_text()))

    @cache
    def unpacked(name):
        return json.loads(gzip.decompress(base64.b64decode(packed[name])))

    own = unpacked(f"execution-{number}")
    chart = unpacked(f"chart-{own['chart']}") if own["chart"] else {"sequence": None, "journey": None}
    for row in chart["sequence"] or ():
        if isinstance(row[2], list):
            row[2] = unpacked(f"arrows-{row[2][0]}")[row[2][1]]
    return {"result": own["result"], **chart}
