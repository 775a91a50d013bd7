"""A packet, a message or a variable, described as its standard's table has it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import wrap

from ertms.codec import Item, Length, Repeat, Text, Variable, When, variables_of
from etcslab.cases.messages import is_supplied
from etcslab.cases.reference.skeletons import skeleton
from etcslab.cases.reference.tables import Table, condition_of, values_of
from etcslab.observation.decoding import Medium
from etcslab.observation.meanings import variable_words

WIDTH = 110


def columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The last column is wrapped. A row of one cell is a heading."""
    widths = [
        max(map(len, column)) for column in zip(*(row[:-1] for row in rows if len(row) > 1), strict=True)
    ]
    for *cells, last in rows:
        start = "  " + "".join(f"{cell:{width}}  " for cell, width in zip(cells, widths, strict=False))
        lines = wrap(last, max(WIDTH - len(start), 40), break_on_hyphens=False) if cells else [last]
        yield (start + f"\n{' ' * len(start)}".join(lines)).rstrip()


def _rows(items: Sequence[Item], table: Table, indent: str = "") -> Iterator[tuple[str, ...]]:
    def row(variable: Variable, *words: str) -> tuple[str, ...]:
        return indent + variable.key, str(variable.bits), variable.clause, "; ".join(words)

    for item in items:
        match item:
            case Variable(name="NID_MESSAGE"):
                yield row(item, str(table.number))
            case Variable():
                supplied = not (table.is_packet or table.from_onboard) and is_supplied(table.medium, item.key)
                yield row(item, *values_of(item), *["the lab fills it in"] * supplied)
            case Length():
                yield row(item.variable, "computed")
            case Text():
                yield row(item.counter, "computed")
                yield row(
                    item.byte, f"a text in {item.encoding}" if item.encoding else "bytes in hexadecimal"
                )
            case When():
                yield (f"{indent}{condition_of(item)}:",)
                yield from _rows(item.items, table, indent + "  ")
            case Repeat():
                yield row(item.counter, "computed")
                yield (f"{indent}for each of `{item.key}`:",)
                yield from _rows(item.items, table, indent + "  ")
            case _:
                yield indent + item.key, "", "", "the remaining bytes, in hexadecimal"


def table_lines(table: Table, tables: Sequence[Table], system_version: int) -> Iterator[str]:
    yield f"{table.name}: {table.title} ({table.clause})"
    yield from wrap(table.route, WIDTH)
    yield ""
    yield from columns([("Variable", "Bits", "Clause", "Values"), *_rows(table.items, table)])
    yield "\nA step to paste under `onboard`, with values to replace:\n"
    yield from (f"  {line}" for line in skeleton(table, tables, system_version))
    if table.medium is Medium.STM:
        yield "\nUnder `stm`, " + ("`send` it." if table.from_onboard else "`expect` it, `within` a limit.")


def variables_by_name(
    tables: Sequence[Table],
) -> dict[str, dict[tuple[str, ...], tuple[Variable, list[str]]]]:
    """For each name, each variable that has it, with the tables that hold that variable."""
    found: dict[str, dict[tuple[str, ...], tuple[Variable, list[str]]]] = {}
    for table in tables:
        for variable in variables_of(table.items):
            same = variable.clause, str(variable.bits), str(variable.unit)
            for name in {variable.name, variable.key, *variable.aliases}:
                holders = found.setdefault(name, {}).setdefault(same, (variable, []))[1]
                holders += [table.name] * (table.name not in holders)
    return found


def variable_lines(variable: Variable, holders: Sequence[str]) -> Iterator[str]:
    size = f"{variable.bits} bit{'s' * (variable.bits > 1)}{', signed' * variable.signed}"
    yield f"{variable.name}: {size}" + f" ({variable.clause})" * bool(variable.clause)
    yield from (f"  {each}" for each in values_of(variable) or [f"{variable.lowest} to {variable.highest}"])
    if variable.unit:
        yield f"Write it with a unit, such as {variable.unit.symbol}. A bare number is the raw value."
    if variable.neutral is not None:
        yield f"Left out of what is sent, it is {variable_words(variable, variable.neutral)}."
    if variable.aliases:
        yield f"Other editions call it {' or '.join(variable.aliases)}."
    yield from wrap(f"It is in {', '.join(holders)}.", WIDTH, break_on_hyphens=False)
