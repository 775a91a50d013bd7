"""Puts the console together."""

from __future__ import annotations

from datetime import UTC, datetime
from http import HTTPStatus
from importlib.resources import files
from urllib.parse import urlencode

from flask import Flask, Response, render_template, request
from flask.typing import ResponseReturnValue
from grpc import StatusCode
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from etcslab.results.reports.page.wording import SIDES, VERDICTS, visible
from etcslab.results.store import StoreError
from etcslab.server import limits
from etcslab.server.console import access, cases, comparing, history, live_dmi, runs, tokens
from etcslab.server.console.context import Console
from etcslab.server.console.sessions import Sessions
from etcslab.server.messages import text
from etcslab.server.operations import Operations
from etcslab.server.records import Role
from labcore.files.quantities import seconds
from labcore.security.keys import Security
from labcore.security.origins import Origins

_MAX_REQUEST_BYTES = limits.MAX_UPLOAD_BYTES + 2**20
_STATUS = {
    StatusCode.INVALID_ARGUMENT: HTTPStatus.BAD_REQUEST,
    StatusCode.UNAUTHENTICATED: HTTPStatus.UNAUTHORIZED,
    StatusCode.PERMISSION_DENIED: HTTPStatus.FORBIDDEN,
    StatusCode.NOT_FOUND: HTTPStatus.NOT_FOUND,
    StatusCode.ALREADY_EXISTS: HTTPStatus.CONFLICT,
    StatusCode.FAILED_PRECONDITION: HTTPStatus.CONFLICT,
}
_WORDS: dict[int, str] = {
    HTTPStatus.NOT_FOUND: "there is no such page",
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: (
        f"an upload has at most {limits.MAX_UPLOAD_FILES} files and {limits.MAX_UPLOAD_BYTES // 2**20} MiB"
    ),
    HTTPStatus.INTERNAL_SERVER_ERROR: "the server failed, and its log says why",
}


def _refusal(error: Exception) -> ResponseReturnValue:
    status: int = HTTPStatus.SERVICE_UNAVAILABLE
    words = str(error)
    if isinstance(error, limits.RefusalError):
        status = _STATUS.get(error.code, status)
    elif isinstance(error, HTTPException):
        status = error.code or status
        words = _WORDS.get(status, error.description or "")
    return render_template("refusal.html", words=text(words), missing=status == HTTPStatus.NOT_FOUND), status


def _report_style() -> Response:
    """The console wears the report's own style sheet."""
    sheet = files("etcslab.results.reports.page") / "assets" / "report.css"
    return Response(sheet.read_bytes(), mimetype="text/css")


def _when(time_s: float) -> str:
    return f"{datetime.fromtimestamp(time_s, UTC):%Y-%m-%d %H:%M} UTC"


def _this_page(**changed: object) -> str:
    """The address of this page with other arguments. One that is None or empty is left out."""
    query = {name: str(value) for name, value in (request.args.to_dict() | changed).items() if value}
    return f"{request.path}?{urlencode(query)}".rstrip("?")


def make_app(operations: Operations, security: Security, page_port: int | None) -> Flask:
    app = Flask(__name__, static_folder="assets")
    app.extensions["console"] = Console(
        operations, security, page_port, Sessions(operations.people), Origins(security)
    )
    app.config.update(MAX_CONTENT_LENGTH=_MAX_REQUEST_BYTES, MAX_FORM_PARTS=limits.MAX_UPLOAD_FILES + 10)
    app.jinja_options = {
        "undefined": StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
        "finalize": visible,
    }
    app.jinja_env.globals.update(
        SIDES=SIDES,
        VERDICTS=VERDICTS,
        Role=Role,
        seconds=seconds,
        when=_when,
        this_page=_this_page,
        has_dmi=bool(page_port),
        lab=operations.file.lab,
        software=operations.software,
        secured=security.secured,
    )
    for module in (access, runs, cases, comparing, history, tokens, live_dmi):
        app.register_blueprint(module.pages)
    app.add_url_rule("/report.css", "report_style", _report_style)
    for kind in (limits.RefusalError, StoreError, HTTPException):
        app.register_error_handler(kind, _refusal)
    return app
