"""report.html. Verdicts and reasons are plain HTML; a script unpacks an execution when it is opened."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TextIO

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from etcslab.results.reports.page import wording
from etcslab.results.reports.page.details import Details
from etcslab.results.reports.page.margins import margins_of
from etcslab.results.reports.page.matrix import matrix_of
from etcslab.results.reports.page.overview import Overview
from etcslab.results.store import Store
from labcore.files.quantities import seconds

_HERE = Path(__file__).parent
_SCRIPTS = (
    "elements.js",
    "steps.js",
    "sequence.js",
    "journey.js",
    "execution.js",
    "filters.js",
    "printing.js",
)
_STYLES = ("report.css", "execution.css", "particulars.css", "print.css")


def _assets(names: tuple[str, ...]) -> str:
    return "\n".join((_HERE / "assets" / name).read_text(encoding="utf-8") for name in names)


def _allowed(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


@cache
def _template() -> Template:
    script, style = _assets(_SCRIPTS), _assets(_STYLES)
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=wording.visible,
    )
    policy = (
        "default-src 'none'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; "
        f"script-src {_allowed(script)}; style-src {_allowed(style)}"
    )
    environment.globals |= {"SIDES": wording.SIDES, "VERDICTS": wording.VERDICTS, "allowed": _allowed}
    helpers = (seconds, wording.moment, wording.software_of, wording.versions_of, wording.written)
    environment.globals |= {each.__name__: each for each in helpers}
    return environment.get_template(
        "report.html", globals={"script": Markup(script), "style": Markup(style), "policy": policy}
    )


def compile_ahead() -> None:
    environment = _template().environment
    for name in environment.list_templates():
        environment.get_template(name)


def write(store: Store, file: TextIO, damaged: Mapping[int, str], details: Details) -> None:
    overview = Overview(store)
    for position in store.verdicts():
        execution, anchor = store.execution(position), f"execution-{int(position) + 1}"
        damage = details.add(anchor, execution, store.as_json(position), damaged.get(position, ""))
        overview.add(anchor, execution, damage)
    matrix, margins = matrix_of(overview.cases.values()), Markup(margins_of(overview))
    file.writelines(_template().generate(overview=overview, matrix=matrix, margins=margins))
    details.write(file)
    file.write("</body>\n</html>\n")
