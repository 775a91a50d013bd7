"""etcslab encode."""

import json
from typing import Annotated

import typer

from ertms.codec import CodecError, FieldInput
from etcslab.cli.messages import Baseline, KindArgument, convert_each
from etcslab.cli.versions import Choice, SystemVersion
from etcslab.observation.decoding import Medium


def _fields(text: str) -> list[FieldInput]:
    try:
        parsed = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"this is not JSON: {error}") from None
    rows = parsed.get("fields") if isinstance(parsed, dict) else None
    if not isinstance(rows, list):
        raise ValueError('a line must be {"fields": [[name, bits, value], ...]}')
    for number, row in enumerate(rows, 1):
        shaped = isinstance(row, list) and len(row) == 3 and isinstance(row[0], str)
        if not (shaped and all(each is None or type(each) is int for each in row[1:])):
            raise ValueError(f"field {number} is not [name, bits, value] with whole numbers or null")
    return [(name, bits, value) for name, bits, value in rows]


def command(
    kind: KindArgument,
    source: Annotated[str, typer.Argument(metavar="-", help="- reads the JSON lines of `decode --json`.")],
    baseline: Baseline = 3,
    system_version: SystemVersion = None,
    as_json: Annotated[bool, typer.Option("--json", hidden=True)] = False,
) -> None:
    """Makes the bytes of messages from their variables."""
    choice = Choice(Medium(kind), baseline, system_version)

    def convert(text: str) -> str:
        fields = _fields(text)
        header = [
            value for name, _, value in fields[1:2] if name.upper() == "M_VERSION" and value is not None
        ]
        language = choice.language(next(iter(header), None))
        try:
            return language.encode(language.from_fields(fields)).hex()
        except CodecError as error:
            hint = choice.suggestion("encodes", lambda each: each.from_fields(fields))
            raise ValueError(f"{error}{hint}") from None

    convert_each([source], convert)
