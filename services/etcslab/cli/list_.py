"""etcslab list."""

import json

from etcslab.cases.library import select
from etcslab.cli.options import AsJson, Cases
from etcslab.cli.streams import printable


def command(cases: Cases = None, as_json: AsJson = False) -> None:
    """Lists cases."""
    found = select(cases or [])
    if as_json:
        rows = [{"id": c.id, "title": c.title, "sides": c.sides, "file": c.where().file} for c in found]
        print(json.dumps(rows, indent=1))
        return
    width = max(len(case.id) for case in found)
    for case in found:
        print(f"{case.id:<{width}}  {', '.join(case.sides):<12}  {printable(case.title)}")
