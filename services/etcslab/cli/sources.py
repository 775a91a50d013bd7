"""Where the messages of a command come from: its arguments, standard input or a file."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path
from typing import NamedTuple, cast

from etcslab.cli.notation import Notation, is_hex
from labcore.files.mistakes import Mistake, Place
from labcore.files.text import decode_text

STANDARD_INPUT = "standard input"
_MARKS = (b"\xff\xfe", b"\xfe\xff")
# Base64 may begin with two slashes, but has no space after them.
_COMMENT = re.compile(r"(?:^|\s)(?:#|//(?:\s|$)).*", re.DOTALL)


class Entry(NamedTuple):
    place: str
    """As `line 3`. It is empty for the arguments."""
    content: str | bytes | ValueError


def _lines(stream: BufferedReader, name: str) -> Iterator[str]:
    first = stream.readline()
    if b"\0" in first or first.startswith(_MARKS) or b"\r" in first.rstrip() or _next_is_nul(first, stream):
        yield from decode_text(first + stream.read(), name).split("\n")
    else:
        yield first.decode("utf-8-sig", "replace")
        yield from (line.decode("utf-8", "replace") for line in stream)


def _next_is_nul(first: bytes, stream: BufferedReader) -> bool:
    """UTF-16 that begins with an empty line."""
    return first == b"\n" and stream.peek(1).startswith(b"\0")


def _stdin() -> BufferedReader:
    return cast(BufferedReader, sys.stdin.buffer)


def plain_entries(arguments: list[str]) -> Iterator[Entry]:
    """The arguments, or after `-` each line that is not blank."""
    if arguments != ["-"]:
        yield Entry("", " ".join(arguments))
        return
    for number, text in enumerate(_lines(_stdin(), STANDARD_INPUT), 1):
        if text.strip():
            yield Entry(f"line {number}", text)


def _is_binary(start: bytes) -> bool:
    """Text has no control characters, except that UTF-16 has a mark or a zero in its first two bytes."""
    return not start.startswith(_MARKS) and 0 not in start[:2] and any(each < 9 for each in start)


def _read(
    stream: BufferedReader, name: str, notation: Notation | None, column: str | None, binary_too: bool
) -> Iterator[Entry]:
    if notation is Notation.BINARY or (binary_too and not notation and _is_binary(stream.peek(1)[:64])):
        yield Entry(name, stream.read())
    elif column is not None:
        from etcslab.cli.columns import column_of

        for number, cell in column_of(decode_text(stream.read(), name), column, name):
            yield Entry(f"line {number}", cell)
    else:
        for number, line in enumerate(_lines(stream, name), 1):
            if text := _COMMENT.sub("", line.lstrip("\ufeff")).strip():
                yield Entry(f"line {number}", text)


def _warn_if_empty(found: Iterator[Entry], name: str) -> Iterator[Entry]:
    if first := next(found, None):
        yield first
        yield from found
    else:
        print(f"warning: {name} holds no message", file=sys.stderr)


def entries(
    arguments: list[str], notation: Notation | None, column: str | None, *, binary_too: bool = False
) -> Iterator[Entry]:
    """The arguments, or the messages in standard input or in the file that they name.

    With `binary_too`, input that is no text is taken as the bytes themselves.
    """
    given = " ".join(arguments)
    if notation is Notation.BINARY and column is not None:
        raise Mistake(Place("--column"), "binary input has no columns")
    if given == "-":
        yield from _warn_if_empty(
            _read(_stdin(), STANDARD_INPUT, notation, column, binary_too), STANDARD_INPUT
        )
    elif column is not None or notation is Notation.BINARY or _is_file(given):
        try:
            stream = Path(given).open("rb")  # noqa: SIM115
        except OSError as error:
            raise Mistake(Place(given), f"cannot be read: {error.strerror}") from None
        with stream:
            yield from _warn_if_empty(_read(stream, given, notation, column, binary_too), given)
    else:
        yield Entry("", given)


def _is_file(given: str) -> bool:
    try:
        return not is_hex(given) and (Path(given).is_file() or bool(re.search(r"\.[A-Za-z]+$", given)))
    except OSError:  # It is too long for a name.
        return False
