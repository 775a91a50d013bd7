"""Goes on after a mistake, so that one check finds the others, and no false ones that follow from it."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from etcslab.cases.scope import Scope
from labcore.files.mistakes import Findings, Mistake, Place
from labcore.files.models import Model
from labcore.files.nodes import Map

NAMED_TIME = re.compile(r"\s*([A-Za-z_]\w*)\s*=(.*)", re.DOTALL)


def sound_part(
    kind: type[Model], node: Map, read: Callable[[Map], object], findings: Findings
) -> tuple[Map, list[str]]:
    """The entries that `read` takes one by one, and the keys of the others. A misspelt key is put right."""
    sound, dropped = Map(node.place), []
    absent = [key for key in kind.keys() if key not in map(str.lower, map(str, node))]  # noqa: SIM118
    for key, value in node.items():
        folded = str(key).lower()
        meant = [] if folded in kind.keys() else difflib.get_close_matches(folded, absent, n=1)  # noqa: SIM118
        for name in (key, *meant):
            entry = Map(node.place)
            entry.put(name, value, node.places[key])
            with findings:
                read(entry)
                sound.put(name, value, node.places[key])
                break
        else:
            dropped.append(meant[0] if meant else folded)
    return sound, dropped


def words_in(node: Any, owner: str = "", key: str = "") -> Iterator[tuple[str, str, str]]:
    """Each text in the node, after the key around its key, and its key."""
    if isinstance(node, str):
        yield owner, key, node
    for item in node if isinstance(node, list) else ():
        yield from words_in(item, owner, key)
    for inner, value in node.items() if isinstance(node, dict) else ():
        yield from words_in(value, key, str(inner).lower())


def define_names(node: Any, scope: Scope) -> None:
    """Defines the marks, captures and rules of a step that could not be read, since later steps use them."""
    nowhere, marks, messages = Place(""), [], scope.context.library.messages
    words = list(words_in(node))
    for name in {word for _, _, word in words} & messages.keys():
        words += words_in(messages[name][0])
    for owner, key, word in words:
        if key == "mark":
            marks.append(word)
        elif key == "at" and (named := NAMED_TIME.fullmatch(word)):
            marks.append(named[1])
        elif key == "capture":
            scope.context.captures.add(word.lower())
        elif key == "name" and owner in ("whenever", "every"):
            scope.context.rules.add(word.lower())
        elif key == "use":
            with suppress(Mistake):
                exports = scope.procedure(word, nowhere).exports
                marks += exports
                scope.marks.exported |= set(map(str.lower, exports))
    for name in marks:
        with suppress(Mistake):
            scope.define_mark(name, nowhere)
