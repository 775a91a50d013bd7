"""Naming the cases of a stored run."""

from fnmatch import fnmatchcase
from typing import Annotated

import typer

from etcslab.cli.completers import case_ids
from etcslab.results.store import Store
from labcore.files.mistakes import Mistake, Place, suggest

StoredCases = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[CASE]...", help="An id or a glob of ids. By default all.", autocompletion=case_ids
    ),
]


def chosen_cases(store: Store, selectors: list[str]) -> set[str]:
    known, chosen = list(store.run.case_digests), set()
    for selector in selectors or ["*"]:
        found = {case for case in known if fnmatchcase(case.lower(), selector.lower())}
        if not found:
            raise Mistake(Place(selector), f"no case of this run matches this{suggest(selector, known)}")
        chosen |= found
    return chosen
