"""etcslab compare."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.options import AsJson
from etcslab.cli.streams import printable
from etcslab.results.reports.comparison import Comparison, compare
from etcslab.results.store import Store
from labcore.events.serialization import to_json
from labcore.files.quantities import seconds


def _lines(found: Comparison) -> Iterator[str]:
    if found.differences:
        yield f"The runs differ in {'; '.join(found.differences)}"
    for change in found.verdicts:
        yield f"{'worse' if change.worse else 'changed':<9}{change.name}: {change.before} -> {change.after}"
        if change.reason:
            yield f"    {change.reason}"
    for delay in found.delays:
        limit = "" if delay.limit_us is None else f", limit {seconds(delay.limit_us)}"
        yield f"delay    {delay.name}: {seconds(delay.before_us)} -> {seconds(delay.after_us)}{limit}"
        yield f"    step {delay.step}: {delay.expected}"
    yield from (f"added    {change.name}: {change.after}" for change in found.added)
    yield from (f"missing  {change.name}: was {change.before}" for change in found.missing)
    yield (
        f"{len(found.verdicts)} verdicts changed ({sum(change.worse for change in found.verdicts)} worse), "
        f"{len(found.delays)} delays changed, {len(found.added)} added, {len(found.missing)} missing"
    )
    if found.unfinished:
        yield f"The second run is incomplete: {found.unfinished} not run"


def command(
    first: Annotated[Path, typer.Argument(metavar="A", help="The results of the earlier run.")],
    second: Annotated[Path, typer.Argument(metavar="B", help="The results of the later run.")],
    as_json: AsJson = False,
) -> None:
    """Lists the verdicts and delays that changed between two runs. Exits with 1 where a verdict got worse."""
    with Store.open(first) as before, Store.open(second) as after:
        found = compare(before, after)
    print(json.dumps(to_json(found), indent=1) if as_json else "\n".join(map(printable, _lines(found))))
    raise typer.Exit(int(found.regressed))
