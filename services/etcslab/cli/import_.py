"""etcslab import."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.streams import printable
from etcslab.importer.cases import Imported, import_document
from etcslab.importer.tables import read_tables
from etcslab.results.ownership import replacing
from labcore.files.mistakes import Mistake, Place


def _write(cases: Sequence[Imported], out: Path, force: bool) -> None:
    """Writes the case files. Nothing is written unless all can be without losing a file."""
    files = {out / case.file_name: case.text.encode() for case in cases}
    try:
        others = [path.name for path, data in files.items() if path.exists() and path.read_bytes() != data]
        if others and not force:
            cause = f"it has {', '.join(others)} with other content, so nothing was written"
            raise Mistake(Place(str(out)), f"{cause}; choose another folder, or replace them with --force")
        out.mkdir(parents=True, exist_ok=True)
        for path, data in files.items():
            with replacing(path) as draft:
                draft.write_bytes(data)
    except OSError as error:
        raise Mistake(Place(str(error.filename or out)), f"cannot be written: {error.strerror}") from error


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _summary(cases: Sequence[Imported]) -> str:
    settled, steps = sum(case.settled_steps for case in cases), sum(case.steps for case in cases)
    open_items = _counted(sum(len(case.open_items) for case in cases), "open item")
    errors = _counted(sum(len(case.errors) for case in cases), "finding")
    tables = sum(case.unread_tables for case in cases)
    unread = f"{_counted(tables, 'table')} of steps unread, " * bool(tables)
    return f"{settled} of {_counted(steps, 'step')} settled, {unread}{open_items}, {errors} in the document"


def command(
    document: Annotated[Path, typer.Argument(help="SUBSET-074-2 or SUBSET-076-5-2, as .docx or as text.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the case files.")],
    tables: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Adds to the bundled tables. It may be repeated."),
    ] = None,
    baseline: Annotated[
        int | None,
        typer.Option(
            min=2, max=3, metavar="2|3", help="Of a SUBSET-074-2 document. By default its layout tells."
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replaces case files that have other content.")
    ] = False,
) -> None:
    """Writes one case file for each case in a UNISIG document, and reports the document's errors."""
    cases = import_document(document, read_tables(tables or ()), baseline)
    _write(cases, out, force)
    for case in cases:
        print(f"{out / case.file_name}: {_summary([case])}")
        for about, error, passage in case.errors:
            print(printable(f"  {passage.position}: {about}: {error}"))
    print(f"{_counted(len(cases), 'case')}: {_summary(cases)}")
    if any(case.open_items for case in cases):
        print(f"A case with an open item cannot pass. `etcslab check {out}` lists them.")
