"""etcslab trace."""

import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from ertms.stm.connections import Party
from etcslab.cases.variants import having
from etcslab.cli import BAD_INPUT
from etcslab.cli.disk import disk_errors
from etcslab.cli.options import Variants
from etcslab.cli.stored_cases import StoredCases, chosen_cases
from etcslab.cli.streams import printable
from etcslab.cli.terminal import Terminal
from etcslab.results.record import ExecutionResult
from etcslab.results.reports.evidence import damage
from etcslab.results.reports.narration import Filter, narrate
from etcslab.results.store import Store
from labcore.events import Interface
from labcore.files.mistakes import Mistake, Place


def _packet(text: str) -> str:
    found = re.fullmatch(r"(?:(stm|radio|record)-?|p-?)([0-9]{1,3})", text.lower())
    if not found or int(found[2]) > 255:
        raise Mistake(Place("--packet"), f"{text} is no name such as STM-15, P65, radio-24 or record-20")
    return f"{f'{found[1]}-' if found[1] else 'p'}{int(found[2])}"


def _time_us(flag: str, text: str) -> int:
    found = re.fullmatch(r"([0-9]{1,9}(?:\.[0-9]{1,6})?) ?s?", text)
    if not found:
        raise Mistake(Place(flag), f"{text} is no time in seconds, such as 25.5s")
    return round(float(found[1]) * 1e6)


def _span_us(start: str | None, end: str | None) -> tuple[int, int | None]:
    """Times are printed to the millisecond, so the span takes in all that is printed with its ends."""
    from_us = 0 if start is None else _time_us("--from", start)
    to_us = None if end is None else _time_us("--to", end)
    if to_us is not None and to_us < from_us:
        raise Mistake(Place("--to"), f"{end} is before --from {start}")
    return max(from_us - 500, 0), None if to_us is None else to_us + 500


def _positions(store: Store, cases: list[str], side: Party | None, variants: list[str]) -> list[int]:
    chosen = chosen_cases(store, cases)
    outlines = ((position, store.outline(position)) for position in store.verdicts())
    found = {at: each.variant for at, each in outlines if each.case in chosen and side in (None, each.side)}
    if not found:
        where = f" on the side {side}" if side else ""
        raise Mistake(Place(str(store.folder)), f"this run has no execution of {', '.join(cases)}{where}")
    return [at for at, has in zip(found, having(variants, list(found.values())), strict=True) if has]


def _tell(folder: Path, execution: ExecutionResult, chosen: Filter) -> str:
    """Gives the reason where the trace cannot be told."""
    print(printable(f"{execution.name}: {execution.title}"))
    if problem := damage(folder, execution):
        return problem
    try:
        for line in narrate(folder / execution.trace, execution, chosen) if execution.trace else ():
            print(printable(line))
    except (ValueError, KeyError) as error:
        return f"its trace, {execution.trace}, cannot be read: {error}"
    Terminal(0, live=False).show(execution)
    return ""


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of results.")],
    cases: StoredCases = None,
    side: Annotated[Party | None, typer.Option(case_sensitive=False, help="By default all.")] = None,
    variants: Variants = None,
    interfaces: Annotated[
        list[Interface] | None,
        typer.Option(
            "--interface",
            case_sensitive=False,
            metavar="NAME",
            help=f"Only this one of {', '.join(Interface)}. Repeatable.",
        ),
    ] = None,
    packets: Annotated[
        list[str] | None,
        typer.Option(
            "--packet",
            metavar="NAME",
            help="Only messages with STM-15, P65, radio-24 or record-20. Repeatable.",
        ),
    ] = None,
    start: Annotated[str | None, typer.Option("--from", metavar="SECONDS", help="Nothing earlier.")] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="SECONDS", help="Nothing later.")] = None,
    cyclic: Annotated[
        bool, typer.Option("--cyclic", help="Also the odometer and other cyclic traffic.")
    ] = False,
) -> None:
    """Prints executions as text: their steps, checks and decoded messages."""
    chosen = Filter(interfaces or (), set(map(_packet, packets or ())), *_span_us(start, end), cyclic)
    status = 0
    with disk_errors(), Store.open(folder) as store:
        for index, position in enumerate(_positions(store, cases or ["*"], side, variants or [])):
            print(end="\n" * bool(index))
            execution = store.execution(position)
            if problem := _tell(store.folder, execution, chosen):
                print(printable(f"{execution.name}: {problem}"), file=sys.stderr)
                status = BAD_INPUT
    raise typer.Exit(status)
