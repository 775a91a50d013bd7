"""etcslab curves."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.disk import disk_errors
from etcslab.cli.messages import convert_each
from etcslab.cli.options import AsJson
from etcslab.curves.calculation import Calculation
from etcslab.curves.drawing import as_svg
from etcslab.curves.file import read_curves
from etcslab.curves.lines import curves_from_line
from etcslab.curves.tables import as_json as json_of
from etcslab.curves.tables import as_text
from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.store import make_folder, writing


def _draw(calculation: Calculation, path: Path) -> None:
    check_replaceable([path])
    make_folder(path.parent)
    with disk_errors(), writing(path), replacing(path) as draft:
        draft.write_text(as_svg(calculation), encoding="utf-8")


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A YAML file, or - to read JSON lines.")],
    as_json: AsJson = False,
    svg: Annotated[Path | None, typer.Option(metavar="FILE.svg", help="Draws the curves into it.")] = None,
) -> None:
    """Shows the braking curves and the supervision limits of a train towards a target."""
    if svg and (file == "-" or svg.suffix != ".svg"):
        cause = (
            "it draws the curves of one YAML file, not of -" if file == "-" else "the name must end in .svg"
        )
        raise typer.BadParameter(cause, param_hint="--svg")

    def answer(calculation: Calculation) -> str:
        for warning in calculation.warnings():
            print(f"warning: {warning}", file=sys.stderr)
        return json_of(calculation) if as_json else as_text(calculation)

    if file == "-":
        stand_in = (lambda cause: json.dumps({"error": cause})) if as_json else None
        convert_each([file], lambda line: answer(Calculation(curves_from_line(line))), stand_in)
    else:
        calculation = Calculation(read_curves(Path(file)))
        if svg:
            _draw(calculation, svg)
        print(answer(calculation))
