"""The page on which an administrator makes and withdraws tokens."""

from __future__ import annotations

from http import HTTPStatus

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from etcslab.server import limits
from etcslab.server.console.context import Page, operations, person
from etcslab.server.records import Role

pages = Blueprint("tokens", __name__)


def _show(secret: str = "", problem: str = "") -> str:
    page = Page.of(operations().people.tokens(person()))
    return render_template("people.html", page=page, secret=secret, problem=problem)


@pages.get("/people")
def listing() -> str:
    return _show()


@pages.post("/people")
def add() -> ResponseReturnValue:
    name, role = request.form.get("name", "").strip(), request.form.get("role", "")
    try:
        if role not in tuple(Role):
            raise limits.invalid(f"role: give one of {', '.join(Role)}")
        return _show(secret=operations().people.add(person(), name, Role(role)))
    except limits.RefusalError as refusal:
        return _show(problem=str(refusal)), HTTPStatus.BAD_REQUEST


@pages.post("/people/<name>/withdraw")
def withdraw(name: str) -> ResponseReturnValue:
    operations().people.withdraw(person(), name)
    return redirect(url_for(".listing"), HTTPStatus.SEE_OTHER)
