"""The requirement matrix as a workbook.

It is no CSV, since only a typed cell keeps `=A1` from being a formula, and `10.4.1` from being a date.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from etcslab.results.reports.coverage import Coverage
from etcslab.results.reports.page.overview import Overview
from etcslab.results.reports.page.wording import SIDES, moment, software_of, versions_of, visible

Row: TypeAlias = Sequence[str | int]
_MAX_WIDTH = 70
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
"""A spreadsheet would read `_x0041_` as `A`."""


def _add_sheet(book: Workbook, title: str, rows: Iterable[Row]) -> None:
    sheet, widths = book.create_sheet(title), dict[int, int]()
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if value == "":
                continue
            cell = sheet.cell(line, column)
            if isinstance(value, int):
                cell.value = value
            else:
                cell.value = _ESCAPE.sub("_x005F_", str(visible(value)))
                # The last two keep it text when somebody edits the cell.
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
            if line == 1:
                cell.font = Font(bold=True)
            widths[column] = max(widths.get(column, 0), len(str(value)) + 4)
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _MAX_WIDTH)
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions


def _run(overview: Overview) -> Iterator[Row]:
    run = overview.run
    yield "Report", run.number
    yield "Outcome", overview.outcome[1]
    yield from ((each.heading, each.text) for each in overview.caveats())
    yield from (("Laboratory", run.laboratory), ("Customer", run.customer), ("Tester", run.tester))
    yield from (("Started", moment(run.started)), ("Ended", moment(run.ended)))
    yield "Lab software", software_of(run)
    for side, device in run.devices.items():
        yield f"{SIDES.get(side, side)} under test", device
        if equipment := run.equipment.get(side):
            yield from (("Manufacturer", equipment.manufacturer), ("Type", equipment.type))
            yield from (("Serial number", equipment.serial_number), ("Versions", versions_of(equipment)))


def _matrix(coverage: Coverage, titles: dict[str, str]) -> Iterator[Row]:
    yield "Clause", "Verdict of the clause", "Case", "Title", "Side", "Verdict", "Executions", "Proved by"
    for clause in coverage.clauses():
        for each in clause.cases:
            case = each.case, titles.get(each.case, ""), each.side
            outcome = each.verdict or "not run", each.executions, ", ".join(each.proved_by)
            yield clause.clause, clause.verdict or "not run", *case, *outcome


def _gaps(coverage: Coverage) -> Iterator[Row]:
    yield "Clause", "Side", "Subject", "Gap"
    requirements = coverage.requirements()
    for gaps in requirements.groups.values():
        for words, found in (("not tested", gaps.untested), ("tested but unproved", gaps.unproved or [])):
            yield from ((each.clause, each.side, each.subject, words) for each in found)
    for section in coverage.srs_sections().unreached:
        yield section.clause, section.side, section.subject, "not reached"
    for each in requirements.untestable:
        yield each.clause, "", each.subject, f"no black-box test can reach it: {each.reason}"


def workbook_of(coverage: Coverage, titles: dict[str, str], overview: Overview | None) -> bytes:
    """The run comes first, so that nobody reads a rehearsal's verdicts without its warnings."""
    book, file = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    if overview:
        _add_sheet(book, "Run", _run(overview))
    _add_sheet(book, "Matrix", _matrix(coverage, titles))
    _add_sheet(book, "Gaps", _gaps(coverage))
    book.save(file)
    return file.getvalue()
