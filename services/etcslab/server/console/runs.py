"""The pages of the bench, of the list of runs, and of one run."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from http import HTTPStatus

from flask import Blueprint, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from etcslab.results.record import NOTHING_JUDGED, is_judged
from etcslab.results.reports import REPORT
from etcslab.results.store import REPORTS
from etcslab.server.console.context import PAGE_SIZE, Page, operations, person
from etcslab.server.messages import text

pages = Blueprint("runs", __name__)

_LATEST = 8
_APART = "sandbox allow-scripts allow-modals allow-downloads; frame-ancestors 'none'"
"""A report shows what users and devices wrote. With no origin, it can do nothing in its reader's name."""


@pages.get("/")
def bench() -> str:
    run_queue, health = operations().run_queue, operations().health
    with run_queue.changed:
        unfinished, running = run_queue.unfinished(), run_queue.running
        leases = [(each, run_queue.holds(each)) for each in run_queue.leases()]
        latest, _ = run_queue.page(_LATEST + len(unfinished), "")
    return render_template(
        "bench.html",
        running=running,
        queued=[each for each in unfinished if each is not running],
        leases=leases,
        latest=[each for each in latest if each.ended][:_LATEST],
        services={name: health.problem(name) for name in health.names},
    )


@pages.get("/runs")
def listing() -> str:
    started_by, verdict = request.args.get("by", "").strip(), request.args.get("verdict", "")
    entries, older = operations().run_queue.page(
        PAGE_SIZE, request.args.get("before", ""), started_by, verdict
    )
    return render_template("runs.html", entries=entries, older=older, started_by=started_by, verdict=verdict)


@pages.get("/runs/<run_id>")
def run(run_id: str) -> str:
    run_queue, wanted = operations().run_queue, request.args.get("verdict")
    with run_queue.changed:
        # A copy, so that a run which ends meanwhile is not shown as ended with only some of its verdicts.
        entry, ahead = replace(live := run_queue.entry(run_id)), run_queue.ahead(live)
    with operations().store(entry) as store:
        verdicts = store.verdicts()
        page = Page.of([position for position, verdict in verdicts.items() if wanted in (None, verdict)])
        results = [(position, store.outline(position)) for position in page.rows]
    counts = Counter(verdicts.values())
    return render_template(
        "run.html",
        entry=entry,
        ahead=ahead,
        facts=store.run,
        counts=counts,
        caveat=NOTHING_JUDGED if entry.ended and not is_judged(counts) else "",
        page=page,
        executions=[(position, result, text(result.name)) for position, result in results],
        files=[name for name in REPORTS if entry.ended and (store.folder / name).is_file()],
        wanted=wanted,
    )


@pages.get("/runs/<run_id>/files/<path:name>")
def file(run_id: str, name: str) -> ResponseReturnValue:
    shown = name == REPORT and "download" not in request.args
    response = send_file(operations().result_file(run_id, name), as_attachment=not shown, conditional=False)
    response.headers["Content-Security-Policy"] = _APART
    return response


@pages.post("/runs/<run_id>/cancel")
def cancel(run_id: str) -> ResponseReturnValue:
    operations().cancel(person(), run_id)
    return redirect(url_for(".run", run_id=run_id), HTTPStatus.SEE_OTHER)


@pages.post("/runs/<run_id>/delete")
def delete(run_id: str) -> ResponseReturnValue:
    operations().delete(person(), run_id)
    return redirect(url_for(".listing"), HTTPStatus.SEE_OTHER)
