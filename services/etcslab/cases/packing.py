"""Packs a client's local case files and folders into an upload."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from etcslab.cases.library import Library, is_bundled, select, unique
from labcore.files.text import MAX_FILE_BYTES, read_bytes


def _tidy(path: Path | str) -> Path:
    """The absolute path, without following links, so that each `include` still leads to the same name."""
    return Path(os.path.normpath(Path(path).absolute()))


def pack(cases: Sequence[str | Path]) -> tuple[list[str], dict[str, bytes]]:
    """The selectors, with the names of uploaded files for each path, and those files. Raises Mistake."""
    # With ./ before it, no path is taken for an id.
    found = {
        each: select([f"./{each}" if is_bundled(str(each)) else str(each)])
        for each in cases
        if isinstance(each, Path)
    }
    own = [case for some in found.values() for case in some]
    bundled = [each for each in cases if isinstance(each, str) and is_bundled(each)]
    library = Library()
    unique([*(select(bundled) if bundled else ()), *own])
    for case in own:
        library.add(case)
    paths = {_tidy(path): path for path in library.files}
    root = Path.cwd()
    if not all(path.is_relative_to(root) for path in paths):
        root = Path(os.path.commonpath([path.parent for path in paths]))

    def name(path: Path | str) -> str:
        return _tidy(path).relative_to(root).as_posix()

    selectors = [
        selector
        for each in cases
        for selector in ([each] if isinstance(each, str) else [name(c.where().file) for c in found[each]])
    ]
    return selectors, {name(path): read_bytes(path, MAX_FILE_BYTES) for path in paths.values()}
