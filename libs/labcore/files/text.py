"""Text as editors really save it."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from labcore.files.mistakes import Mistake, Place

MAX_FILE_BYTES = 2 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1252 takes nearly any bytes. These are UTF-8.
_UTF_8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
_RUN = re.compile(r"[^\x00-\x7f\xa0]+")
_LETTER = "[À-ÖØ-öø-ÿŠŒŽšœžŸµ]"
_OPENING = "[„“\u2018\u201a«»\u2039¿¡]"
_CLOSING = "[”“\u2019\u2018»«\u203a]"
_JOINING = "[\u2019\u2013—]"
_WESTERN_RUN = re.compile(
    rf"{_OPENING}?(?:{_LETTER}{{0,3}}|[°±§€])(?:{_JOINING}{_LETTER}?)?[…®™²³°]?{_CLOSING}?|(.)\1*"
)
# A lead byte of Shift JIS with a letter for its second byte, and a word with no plain letter in it.
_NOT_WESTERN = re.compile(rf"[ƒ\u02c6\u02dc†‡‰][@-~]|(?<![^\W_]){_LETTER}{{3,}}(?![^\W_])|{_LETTER}{{4}}")
_SPACES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2007": " ", "\u200b": None, "\ufeff": None})


def read_bytes(path: Path, max_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(max_bytes + 1)
    except OSError as error:
        raise Mistake(Place(str(path)), f"cannot be read: {error.strerror}") from error
    if len(raw) > max_bytes:
        raise Mistake(Place(str(path)), f"it is larger than the limit of {max_bytes // 2**20} MiB")
    return raw


def _encodings(raw: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return (encoding,)
    if raw[:64].count(0) > len(raw[:64]) // 4:
        return ("utf-16-be" if raw[0] == 0 else "utf-16-le",)
    return ("utf-8",) if _UTF_8.search(raw) else ("utf-8", "cp1252")


def _is_western(text: str) -> bool:
    """Whether the text looks like Windows-1252.

    In another script's code page, accents and signs crowd together as they do in no Western word.
    """
    return not _NOT_WESTERN.search(text) and all(map(_WESTERN_RUN.fullmatch, _RUN.findall(text)))


def plain_spaces(text: str) -> str:
    return text if text.isascii() else text.translate(_SPACES)


def decode_text(raw: bytes, file: str) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending, and with no-break spaces as spaces."""
    for encoding in _encodings(raw):
        try:
            text = raw.decode(encoding)
        except UnicodeDecodeError as error:
            line = raw.count(b"\n", 0, error.start) + 1
        else:
            if encoding != "cp1252" or _is_western(text):
                return plain_spaces(re.sub(r"\r\n?", "\n", text))
    raise Mistake(Place(file, line), "this is not text in one known encoding; save it as UTF-8")


def read_text(path: Path, max_bytes: int = MAX_FILE_BYTES) -> str:
    return decode_text(read_bytes(path, max_bytes), str(path))
