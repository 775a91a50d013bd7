"""Tells the files that the lab wrote from a user's own of the same name, and replaces only the former."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from labcore.files.mistakes import Mistake, Place

_HEAD_BYTES = 4096
# How each kind begins, as every release has written it.
_BEGINNINGS = {
    "results.json": rb'\{"format": \d+, "software": ',
    "junit.xml": rb'<\?xml [^>]*>\n<testsuites [^>]*>\n<testsuite name="etcslab" ',
    "metrics.prom": rb"# HELP etcslab_",
    "report.html": rb'\s*<!DOCTYPE html>.*<meta name="generator" content="(etcslab [^"]*)?">',
    "mutation.json": rb'\{\s*"format": \d+,\s*"faults": ',
    "signature.json": rb'\{\s*"format": \d+,\s*"report": ',
    "etcslab.lua": rb"-- Wireshark dissector for the captures of etcslab",
    ".pcapng": rb"\n\r\r\n.{20}\x04\0\x07\0etcslab",
    ".svg": rb'<svg class="etcslab" ',
    # The trace of an execution that was killed may be empty.
    ".jsonl": rb'\{"format":\d+,"case":|\Z',
}


def is_the_labs(path: Path) -> bool:
    """Whether it begins as the lab begins a file of that name. The lab writes no links."""
    beginning = _BEGINNINGS.get(path.name) or _BEGINNINGS.get(path.suffix)
    try:
        if not beginning or path.is_symlink() or not path.is_file():
            return False
        with path.open("rb") as file:
            return bool(re.match(beginning, file.read(_HEAD_BYTES), re.DOTALL))
    except OSError:
        return False


def in_the_way(path: Path, cause: str = "etcslab did not write this") -> Mistake:
    return Mistake(Place(str(path)), f"{cause}, so it is left as it is; move it, or use another folder")


def check_replaceable(paths: Iterable[Path]) -> None:
    """Raises Mistake for a file of the user's."""
    for path in paths:
        if os.path.lexists(path) and not is_the_labs(path):
            raise in_the_way(path)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of the file only once it is whole."""
    draft = path.with_name(f".{path.name}.etcslab-draft")
    draft.unlink(missing_ok=True)
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
