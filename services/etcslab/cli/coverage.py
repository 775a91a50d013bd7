"""etcslab coverage."""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cases.library import select
from etcslab.cli.options import AsJson
from etcslab.cli.streams import printable
from etcslab.results.mutation import FILE
from etcslab.results.ownership import replacing
from etcslab.results.reports.coverage import Clause, Coverage, Gap, Requirements, Sections, read_mutation
from etcslab.results.reports.evidence import damages
from etcslab.results.reports.page.overview import Overview
from etcslab.results.store import Store
from labcore.events.serialization import to_json
from labcore.files.mistakes import Mistake, Place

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


def _overview(store: Store) -> Overview:
    overview, damaged = Overview(store), damages(store)
    for position in store.verdicts():
        overview.add("", store.outline(position), damaged.get(position, ""))
    return overview


def _export(path: Path, coverage: Coverage, titles: dict[str, str], overview: Overview | None) -> None:
    # Help loads every command, and openpyxl is slow to load.
    from etcslab.results.reports.spreadsheet import workbook_of

    if path.suffix.lower() != ".xlsx":
        raise Mistake(Place(str(path)), "a spreadsheet opens it only if its name ends in .xlsx")
    if os.path.lexists(path):
        raise Mistake(Place(str(path)), "it is there already, and may hold your notes; name another file")
    try:
        with replacing(path) as draft:
            draft.write_bytes(workbook_of(coverage, titles, overview))
    except OSError as error:
        raise Mistake(Place(str(path)), f"cannot be written: {error.strerror}") from None


def command(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="A folder of results. By default the bundled cases, not run."),
    ] = None,
    mutation: Annotated[
        Path | None, typer.Option(metavar="FILE", help=f"From etcslab mutate. By default the {FILE} in DIR.")
    ] = None,
    as_json: AsJson = False,
    xlsx: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Writes the matrix to a new spreadsheet instead.")
    ] = None,
) -> None:
    """Lists the cases, verdicts and proving faults of each clause, and what no case tests."""
    if mutation is None and folder and (folder / FILE).exists():
        mutation = folder / FILE
    coverage, unfinished = Coverage(read_mutation(mutation) if mutation else None), 0
    titles, overview = dict[str, str](), None
    if folder:
        with Store.open(folder) as store:
            unfinished, overview = store.missing, _overview(store) if xlsx else None
            for result in store.executions():
                coverage.add_result(result)
                titles[result.case] = result.title or titles.get(result.case, "")
    else:
        for case in select([]):
            titles[case.id] = case.title
            for side in case.sides:
                coverage.add(case.id, side.value, case.requirements.get(side, []))
    clauses, requirements, sections = coverage.clauses(), coverage.requirements(), coverage.srs_sections()
    if xlsx:
        _export(xlsx, coverage, titles, overview)
    if as_json:
        fields = {"format": FORMAT, "unfinished": unfinished, "clauses": list(map(to_json, clauses))}
        gaps = {"requirements": to_json(requirements), "srs_sections": to_json(sections)}
        print(json.dumps(fields | gaps, indent=1))
    elif xlsx:
        print(f"Wrote {xlsx}")
    else:
        lines = _lines(clauses, requirements, sections, bool(mutation), unfinished)
        print("\n".join(printable(line.rstrip()) for line in lines))
