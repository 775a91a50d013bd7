"""Words in a lab file that say who tested what. They go into the report, and change no verdict."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator


def _words(value: Any) -> str:
    if value is None:
        return ""
    if type(value) not in (str, int):
        raise ValueError("it should be text; put it in quotes")
    return str(value).strip()


def _versions(node: Any) -> dict[str, str]:
    """A single version needs no name."""
    named = node if isinstance(node, dict) else {"": node}
    if isinstance(node, list):
        raise ValueError("give one version, or a name for each, as {software: 4.2.1, hardware: C}")
    for name, value in named.items():
        if value is None and name != "":
            raise ValueError(f"`{name}` has no version; text with a comma needs quotes here")
    return {str(name): words for name, value in named.items() if (words := _words(value))}


Words = Annotated[str, BeforeValidator(_words, json_schema_input_type=str | float | None)]
Versions = Annotated[
    dict[str, str],
    BeforeValidator(_versions, json_schema_input_type=dict[str, str | float] | str | float | None),
]
