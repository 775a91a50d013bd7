"""etcslab faults."""

import json
from collections.abc import Iterable

from etcslab.cli.options import AsJson
from etcslab.hosting import registry
from labcore.emulation.emulator import Fault
from labcore.emulation.liberties import Liberty


def show(entries: Iterable[Fault | Liberty], as_json: bool) -> None:
    if as_json:
        rows = [
            {"name": each.name, "clause": each.clause, "description": each.description} for each in entries
        ]
        print(json.dumps(rows, indent=1))
        return
    for each in entries:
        print(f"{each.name} ({each.clause}): {each.description}")


def command(as_json: AsJson = False) -> None:
    """Lists the faults that the reference devices can be given."""
    show(registry.faults().values(), as_json)
