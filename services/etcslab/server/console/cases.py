"""The page on which cases are chosen or uploaded, and a run is started."""

from __future__ import annotations

import glob
import re
from fnmatch import fnmatchcase
from functools import cache
from http import HTTPStatus

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ertms.stm.connections import Party
from etcslab.hosting import registry
from etcslab.server import limits
from etcslab.server.console.context import Page, operations, person, until_done
from etcslab.server.messages import SIDES
from etcslab.server.operations import CaseRow
from etcslab.v1 import lab_pb2 as pb
from labcore.emulation.liberties import RANDOM

pages = Blueprint("cases", __name__)

_UNTICKED = "this run works real equipment; tick the box that allows it"


@cache
def _suggestions() -> dict[str, list[str]]:
    return {"faults": sorted(registry.faults()), "liberties": [RANDOM, *sorted(registry.liberties())]}


def _matching() -> list[CaseRow]:
    """The cases that have every word of the search in their id or title. A word may be a glob."""
    patterns = [f"*{word}*" for word in request.args.get("q", "")[: limits.MAX_NAME_BYTES].casefold().split()]
    every = operations().cases(request.args.get("upload", ""), until_done)
    return [row for row in every if all(fnmatchcase(f"{row[0]} {row[1]}".casefold(), p) for p in patterns)]


def _show(problem: str = "") -> str:
    return render_template(
        "cases.html",
        page=Page.of(_matching()),
        problem=problem,
        shared=[side for side in Party if operations().file.lab.device(side).is_shared],
        **_suggestions(),
    )


def _words(field: str) -> list[str]:
    return request.form.get(field, "").replace(",", " ").split()


def _chosen() -> list[str]:
    """As in the API, none stands for every case."""
    ticked = request.form.getlist("case")
    if "all" in request.form:
        if not (request.args.get("q", "").strip() or _words("ids")):
            return []
        ticked = [row[0] for row in _matching()]
    if not (chosen := [*map(glob.escape, ticked), *_words("ids")]):
        raise limits.invalid("tick at least one case, or type its id")
    return chosen


def _spec() -> pb.RunSpec:
    form, sides = request.form, {"": pb.SIDE_UNSPECIFIED} | {str(side): each for side, each in SIDES.items()}
    if not re.fullmatch("[0-9]{1,18}", seed := form.get("seed", "").strip() or "0"):
        raise limits.invalid("seed: give a whole number of at most 18 digits")
    if (side := form.get("side", "")) not in sides:
        raise limits.invalid(f"side: there is no side {side}")
    return pb.RunSpec(
        cases=_chosen(),
        upload_id=request.args.get("upload", ""),
        side=sides[side],
        real_time=form.get("time") == "real",
        fault=form.get("fault", "").strip(),
        liberties=_words("liberties"),
        seed=int(seed),
    )


@pages.get("/cases")
def listing() -> str:
    return _show()


@pages.post("/cases")
def start() -> ResponseReturnValue:
    # A browser cannot renew a lease, so the person answers for the equipment instead.
    unleased = "" if "equipment" in request.form else _UNTICKED
    try:
        entry = operations().start(person(), _spec(), until_done, unleased=unleased)
    except limits.RefusalError as refusal:
        return _show(str(refusal)), HTTPStatus.BAD_REQUEST
    return redirect(url_for("runs.run", run_id=entry.id), HTTPStatus.SEE_OTHER)


@pages.post("/uploads")
def upload() -> ResponseReturnValue:
    of_folder = request.files.getlist("folder")
    given = [
        *request.files.getlist("files"),
        *(each for each in of_folder if str(each.filename).lower().endswith((".yaml", ".yml"))),
    ]
    try:
        if not (files := [(each.filename, each.read()) for each in given if each.filename]):
            raise limits.invalid("choose case files, or a folder that has some")
        upload_id = operations().upload(person(), files, until_done)
    except limits.RefusalError as refusal:
        return _show(str(refusal)), HTTPStatus.BAD_REQUEST
    return redirect(url_for(".listing", upload=upload_id), HTTPStatus.SEE_OTHER)
