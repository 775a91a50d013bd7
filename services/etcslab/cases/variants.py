"""Chooses executions by their variants, as `--variant KEY=VALUE` does."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from labcore.files.mistakes import Mistake, Place, suggest

_PLACE = Place("--variant")


def _folded(key: object, value: object) -> tuple[str, str]:
    return str(key).strip().lower(), str(value).strip().lower()


def _wanted(text: str, known: Mapping[str, Mapping[str, str]]) -> tuple[str, str]:
    key, value = _folded(*text.partition("=")[::2])
    if not (key and value):
        raise Mistake(_PLACE, f"{text} is not KEY=VALUE, such as level=L1")
    if key not in known:
        raise Mistake(_PLACE, f"none of these executions has the key {key}{suggest(key, known)}")
    if value not in known[key]:
        raise Mistake(_PLACE, f"none of these executions has {text}{suggest(value, known[key].values())}")
    return key, value


def having(asked: Sequence[str], variants: Sequence[Mapping[str, Any]]) -> list[bool]:
    """Whether each variant has all the keys that are asked for, each with one of the values asked for.

    Raises Mistake for a value that no variant has, since a slip of the pen would leave executions out.
    """
    if not asked:
        return [True] * len(variants)
    known: dict[str, dict[str, str]] = defaultdict(dict)
    for key, value in (pair for variant in variants for pair in variant.items()):
        folded_key, folded_value = _folded(key, value)
        known[folded_key][folded_value] = str(value)
    wanted = {_wanted(text, known) for text in asked}
    keys = {key for key, _ in wanted}
    found = [sum(_folded(*pair) in wanted for pair in each.items()) >= len(keys) for each in variants]
    if not any(found):
        raise Mistake(_PLACE, f"none of these executions has {' and '.join(asked)} together")
    return found
