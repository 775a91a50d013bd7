"""The guards that every request passes, and signing in and out."""

from __future__ import annotations

import re
from collections.abc import Callable
from email.message import Message
from functools import partial
from http import HTTPStatus

from flask import Blueprint, abort, g, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug import Response

from etcslab.server.console.context import console, operations
from etcslab.server.people import Person
from etcslab.server.records import Role
from labcore.security.keys import bearer

pages = Blueprint("access", __name__)

WITHOUT_TOKEN = ("access.sign_in", "static", "report_style")
"""The endpoints that are the same in every lab."""
_MAX_SIGN_IN_BYTES = 16_384
_GUARDS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "frame-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def _cookie() -> str:
    """The name of the session's cookie. A browser shares cookies among the ports of a host."""
    return f"__Host-etcslab-{request.host.rpartition(':')[2].strip(']')}"


def _finder() -> Callable[[], Person | None]:
    """Finds who made the request. A stream asks again as it goes."""
    token = bearer(request.headers.get("Authorization"))
    if token or not console().security.secured:
        return partial(operations().people.find, token)
    return partial(console().sessions.find, request.cookies.get(_cookie(), ""))


def _check_origin(changes: bool) -> None:
    headers = Message()
    for name in ("Host", "Origin", "Sec-Fetch-Site", "Sec-Fetch-Dest"):
        if name in request.headers:
            headers[name] = request.headers[name]
    if changes and "Origin" not in headers:
        abort(Response("A change must come from the console's own pages.", HTTPStatus.FORBIDDEN))
    if refusal := console().origins.refusal(headers, is_entrance=not changes):
        abort(Response(refusal, HTTPStatus.FORBIDDEN))


def _ask_for_token(after: str, wrong: bool = False) -> Response:
    page = render_template("sign_in.html", after=after, wrong=wrong)
    return make_response(page, HTTPStatus.UNAUTHORIZED, {"WWW-Authenticate": "Bearer"})


@pages.before_app_request
def guard() -> Response | None:
    """Whatever the route, it takes a token, and a change takes the role `run` and the console's origin."""
    changes = request.method not in ("GET", "HEAD")
    g.person = None
    _check_origin(changes)
    if request.endpoint in WITHOUT_TOKEN:
        return None
    g.find_person = _finder()
    if not (found := g.find_person()):
        if "Authorization" in request.headers:
            operations().health.refused("console")
        return _ask_for_token("/" if changes else request.full_path.rstrip("?"))
    g.person = found
    if changes and request.endpoint != "access.sign_out":
        found.require(Role.RUN)
    return None


@pages.after_app_request
def add_guards(response: Response) -> Response:
    for name, value in _GUARDS.items():
        response.headers.setdefault(name, value)
    response.headers["Cache-Control"] = "no-store"
    return response


@pages.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    request.max_content_length = _MAX_SIGN_IN_BYTES
    after = request.form.get("after", "")
    # Anything else could lead to another site.
    after = after if re.fullmatch(r"/(?!/)[!-\[\]-~]*", after) else "/"
    if not (found := operations().people.find(request.form.get("token", "").strip())):
        operations().health.refused("console")
        return _ask_for_token(after, wrong=True)
    response = redirect(after, HTTPStatus.SEE_OTHER)
    response.set_cookie(
        _cookie(), console().sessions.begin(found), secure=True, httponly=True, samesite="Lax"
    )
    return response


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    console().sessions.end(request.cookies.get(_cookie(), ""))
    response = redirect("/", HTTPStatus.SEE_OTHER)
    response.delete_cookie(_cookie(), secure=True, httponly=True, samesite="Lax")
    return response
