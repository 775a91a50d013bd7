"""etcslab check."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cases.changes import Effect
from etcslab.cases.declarations import check_delays
from etcslab.cases.library import is_case, is_procedure_file, library_for, yaml_files
from etcslab.cases.model import CaseFile, ProcedureFile
from etcslab.cases.review import read_whole, review
from etcslab.cli import BAD_INPUT
from etcslab.cli.options import LabFile
from etcslab.cli.streams import complain, printable
from etcslab.curves.file import CurvesFile, is_curves_file
from etcslab.hosting import registry
from etcslab.importer.tables import is_table_file, table_from
from labcore.files.mistakes import Mistake, Place
from labcore.files.nodes import Map, read_yaml
from labcore.labfile.lab import Lab, lab_from, read_lab
from labcore.labfile.radio_keys import read_radio_keys

CANNOT_PASS = 1


def _check_case(path: Path, case: CaseFile, lab: Lab) -> int:
    plans, warnings = review(case, lab)
    for warning in warnings:
        complain(warning)
    count = len(plans)
    if not case.open_items:
        print(f"{path}: ok, case {case.id}, {count} execution{'s' * (count != 1)}")
        return 0
    count = len(case.open_items)
    print(f"{path}: case {case.id} cannot pass, as it has {count} open item{'s' * (count != 1)}")
    for item in case.open_items:
        print(printable(f"{item.where()}: open: {item.about}: {item.reason}"))
        if item.text or item.position:
            print(printable(f"    {item.position or 'the source'}: {item.text}"))
    return CANNOT_PASS


def _check_other(node: Map) -> str:
    if any(str(key).lower() == "kmacs" for key in node):
        count = len(read_radio_keys(Path(node.place.file)))
        return f"{count} radio key{'s' * (count != 1)}"
    if is_table_file(node):
        table_from(node)
        return "tables; their steps are checked with the cases that are imported with them"
    if is_procedure_file(node):
        ProcedureFile.read(node, node.place)
        return "procedure file; its steps are checked with the cases that use them"
    if is_curves_file(node):
        CurvesFile.read(node, node.place)
        return "braking curves"
    described = lab_from(node)
    check_delays(described, [])
    registry.check_bench(described)
    for each in library_for(described).replacements:
        if each.effect is Effect.NO_PASS:
            print(
                f"{each.place}: warning: it replaces the {each.kind} {each.name}. {each.consequence}",
                file=sys.stderr,
            )
    return "lab file"


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files, or folders of them.")],
    lab: LabFile = None,
) -> None:
    """Validates cases, lab files, procedure files and import tables, and lists open items."""
    bench, status = read_lab(lab), 0
    for path in (each for file in files for each in (file.is_dir() and yaml_files(file)) or [file]):
        try:
            if path.is_dir():
                raise Mistake(Place(str(path)), "this folder holds no .yaml file")
            if is_case(node := read_yaml(path)):
                status = max(status, _check_case(path, read_whole(node, bench), bench))
            else:
                print(f"{path}: ok, {_check_other(node)}")
        except Mistake as mistake:
            complain(mistake)
            status = BAD_INPUT
    raise typer.Exit(status)
