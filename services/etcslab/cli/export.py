"""etcslab export."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from etcslab.capture import lua_dissector
from etcslab.cli import BAD_INPUT
from etcslab.cli.disk import disk_errors
from etcslab.cli.stored_cases import StoredCases, chosen_cases
from etcslab.cli.streams import printable
from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.record import ExecutionResult
from etcslab.results.reports import pcapng
from etcslab.results.reports.evidence import damage
from etcslab.results.store import Store, make_folder, writing

DISSECTOR = "etcslab.lua"


def _capture(execution: ExecutionResult, out: Path) -> Path:
    return out / f"{Path(execution.trace).stem}.pcapng"


def _export_one(folder: Path, execution: ExecutionResult, out: Path) -> str:
    """Gives the reason where the trace cannot be exported."""
    if problem := damage(folder, execution):
        return problem
    try:
        with replacing(capture := _capture(execution, out)) as draft, draft.open("wb") as file:
            pcapng.write(folder / execution.trace, execution.baseline, file)
    except (ValueError, KeyError) as error:
        return f"its trace, {execution.trace}, cannot be read: {error}"
    print(capture)
    return ""


def _export(store: Store, selectors: list[str], out: Path) -> int:
    chosen, status = chosen_cases(store, selectors), 0

    def executions() -> Iterator[ExecutionResult]:
        return (each for each in store.executions() if each.case in chosen and each.trace)

    check_replaceable([out / DISSECTOR, *(_capture(each, out) for each in executions())])
    make_folder(out)
    with writing(out):
        with replacing(out / DISSECTOR) as draft:
            draft.write_text(lua_dissector(), encoding="utf-8")
        for execution in executions():
            if problem := _export_one(store.folder, execution, out):
                print(printable(f"{execution.name}: {problem}"), file=sys.stderr)
                status = BAD_INPUT
    print(f"To read one: wireshark -X lua_script:{out / DISSECTOR} FILE")
    return status


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of results.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the captures.")],
    cases: StoredCases = None,
) -> None:
    """Writes the traces of a run as pcapng, with a Wireshark dissector beside them."""
    with disk_errors(), Store.open(folder) as store:
        raise typer.Exit(_export(store, cases or [], out))
