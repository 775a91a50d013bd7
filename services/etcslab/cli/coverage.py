"""etcslab coverage."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cases.library import select
from etcslab.cli.options import AsJson
from etcslab.cli.streams import printable
from etcslab.results.mutation import FILE
from etcslab.results.reports.coverage import Clause, Coverage, Gap, Requirements, Sections, read_mutation
from etcslab.results.store import Store
from labcore.events.serialization import to_json

FORMAT = 1
_PROOF = {None: "", True: "proved", False: "not proved"}
_SRS = "SUBSET-026 chapters 3 to 5"


def _listed(heading: str, gaps: list[Gap] | None) -> Iterator[str]:
    if gaps:
        yield from ("", f"{heading}:")
        yield from (f"    {gap.clause:<20} {gap.side:<8} {gap.subject}" for gap in gaps)


def _gap_lines(requirements: Requirements, sections: Sections) -> Iterator[str]:
    yield from _listed(f"{_SRS}, not reached", sections.unreached)
    for name, gaps in requirements.groups.items():
        yield from _listed(f"{name}, not tested", gaps.untested)
        yield from _listed(f"{name}, tested but unproved", gaps.unproved)
    yield from ("", f"{_SRS}: {sections.totals}")
    yield from (f"{name}: {gaps.totals}" for name, gaps in requirements.groups.items())
    yield f"No black-box test can reach {len(requirements.untestable)} more; --json gives the reasons"


def _lines(
    clauses: list[Clause], requirements: Requirements, sections: Sections, has_mutation: bool, unfinished: int
) -> Iterator[str]:
    for clause in clauses:
        yield f"{clause.clause:<32} {clause.verdict or '':<15} {_PROOF[clause.proved]}"
        for each in clause.cases:
            name = f"{each.case} {each.side}"
            yield f"    {name:<28} {each.verdict or '':<15} {', '.join(each.proved_by)}"
    proofs = f"{sum(bool(each.proved) for each in clauses)} proved by a fault"
    yield f"{len(clauses)} clauses, {proofs if has_mutation else f'and no {FILE} to prove them'}"
    yield from _gap_lines(requirements, sections)
    if unfinished:
        yield f"The run is incomplete: {unfinished} not run"


def command(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="A folder of results. By default the bundled cases, not run."),
    ] = None,
    mutation: Annotated[
        Path | None, typer.Option(metavar="FILE", help=f"From etcslab mutate. By default the {FILE} in DIR.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Lists the cases, verdicts and proving faults of each clause, and what no case tests."""
    if mutation is None and folder and (folder / FILE).exists():
        mutation = folder / FILE
    coverage, unfinished = Coverage(read_mutation(mutation) if mutation else None), 0
    if folder:
        with Store.open(folder) as store:
            unfinished = store.missing
            for result in store.executions():
                coverage.add_result(result)
    else:
        for case in select([]):
            for side in case.sides:
                coverage.add(case.id, side.value, case.requirements.get(side, []))
    clauses, requirements, sections = coverage.clauses(), coverage.requirements(), coverage.srs_sections()
    if as_json:
        fields = {"format": FORMAT, "unfinished": unfinished, "clauses": list(map(to_json, clauses))}
        gaps = {"requirements": to_json(requirements), "srs_sections": to_json(sections)}
        print(json.dumps(fields | gaps, indent=1))
    else:
        lines = _lines(clauses, requirements, sections, bool(mutation), unfinished)
        print("\n".join(printable(line.rstrip()) for line in lines))
