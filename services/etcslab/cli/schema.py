"""etcslab schema."""

import json
from typing import Annotated

import typer

from etcslab.cases.schemas import FileKind, schema_of


def command(kind: Annotated[FileKind, typer.Argument(case_sensitive=False)]) -> None:
    """Prints the JSON Schema of a kind of file, for an editor."""
    print(json.dumps(schema_of(kind), indent=1))
