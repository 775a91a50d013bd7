"""The bundled messages and procedures, described from their files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import takewhile
from pathlib import Path
from textwrap import dedent
from typing import Any

from etcslab.cases.library import Library
from labcore.files.mistakes import Place
from labcore.files.text import read_text


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip())


def _source(name: str, place: Place) -> tuple[str, list[str]]:
    """The comment on a definition that begins at the place or just before it, and its lines."""
    lines = read_text(Path(place.file)).splitlines()
    first = next(
        index for index in range(place.line - 1, -1, -1) if lines[index].lstrip().startswith(f"{name}:")
    )
    above = list(takewhile(lambda line: line.lstrip().startswith("#"), reversed(lines[:first])))
    body = takewhile(lambda line: not line.strip() or _depth(line) > _depth(lines[first]), lines[first + 1 :])
    comment = " ".join(line.partition("#")[2].strip() for line in (*reversed(above), lines[first])).strip()
    return comment, dedent("\n".join([lines[first], *body])).rstrip().splitlines()


def _keys(node: Any) -> Iterator[str]:
    for key, value in (
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        yield str(key)
        yield from _keys(value)


def _declared(body: Any, key: str = "parameters") -> Mapping[str, Any]:
    return body.get(key) or {} if isinstance(body, dict) else {}


def _takes(parameters: Mapping[str, Any], units: Mapping[str, Any]) -> str:
    names = (f"{name} in {units[name]}" if name in units else name for name in parameters)
    return f" It takes {', '.join(names)}." * bool(parameters)


def _arguments(parameters: Mapping[str, Any]) -> str:
    needed = [f"{name}: ..." for name, default in parameters.items() if default is None]
    return f", with: {{{', '.join(needed)}}}" * bool(needed)


def _definition(name: str, place: Place, step: str) -> Iterator[str]:
    yield f"\nA step that uses it:\n\n  - {step}\n"
    yield f"Its definition in {Path(place.file).name}, where a parameter without a default must be given:\n"
    yield from (f"  {line}".rstrip() for line in _source(name, place)[1])


def message_summary(name: str, library: Library, titles: Mapping[str, str]) -> str:
    """`titles` has that of each packet and message."""
    body, place = library.messages[name]
    held = " + ".join(f"{titles[key]} ({key})" for key in dict.fromkeys(_keys(body)) if key in titles)
    comment = _source(name, place)[0].rstrip(".")
    takes = _takes(_declared(body), _declared(body, "units"))
    return " ".join(f"{each}." for each in (held, comment) if each) + takes


def message_lines(name: str, library: Library) -> Iterator[str]:
    body, place = library.messages[name]
    arguments = _arguments(_declared(body))
    return _definition(name, place, f"send: {{message: {name}{arguments}}}" if arguments else f"send: {name}")


def procedure_summary(name: str, library: Library) -> str:
    procedure = library.procedures[name]
    exports = f" It sets {', '.join(procedure.exports)}." * bool(procedure.exports)
    return (
        f"{procedure.title}.{_takes(procedure.parameters, procedure.units)}{exports}"
        + " A lab file may replace it." * procedure.supplier
    )


def procedure_lines(name: str, library: Library) -> Iterator[str]:
    procedure = library.procedures[name]
    yield from filter(None, [_source(name, procedure.where())[0]])
    yield from _definition(name, procedure.where(), f"{{use: {name}{_arguments(procedure.parameters)}}}")
