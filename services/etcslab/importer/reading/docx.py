"""The rows of a Word document.

The XML is streamed, since the libraries for this format unpack every part without a bound.
"""

from __future__ import annotations

import io
import zipfile
import zlib
from dataclasses import dataclass, field
from xml.parsers import expat

from etcslab.importer.reading.rows import NEXT_NUMBER, Row
from labcore.files.mistakes import Mistake, Place
from labcore.files.text import plain_spaces

MAX_UNPACKED_BYTES = 64 * 2**20
MAX_DEPTH = 100

_BODY = "word/document.xml"
_UNSEEN = {"del", "moveFrom", "Fallback", "pPrChange", "rPrChange", "tcPrChange", "trPrChange", "tabs"}
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_RIGHT_ARROWS = {"F0AE", "F0DE", "F0E0", "F0E8"}  # In the fonts Symbol and Wingdings
_NOT_TEXT = ("footnoteReference", "endnoteReference", "drawing", "pict", "object")
"""The elements that are not text. In a table each becomes a dagger, which no phrase accounts for."""
_OFF = ("0", "false", "off")


@dataclass
class _Cell:
    column: int
    span: int = 1
    parts: list[str] = field(default_factory=list)
    continues: str = ""
    numbered: bool = False

    @property
    def text(self) -> str:
        lines = (line.strip() for line in plain_spaces("".join(self.parts)).split("\n"))
        return "\n".join(filter(None, lines)) or NEXT_NUMBER * self.numbered


class _Body:
    """Collects the rows of the document's body. A table inside a cell becomes that cell's text."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self._path: list[str] = []
        self._unseen = self._nesting = self._table = self._row = self._paragraph = 0
        self._cells: list[_Cell] = []
        self._cell = _Cell(0)
        self._above: dict[int, str] = {}
        self._struck = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(" ")[2]
        self._path.append(name)
        if len(self._path) > MAX_DEPTH:
            raise ValueError(f"it is nested deeper than the limit of {MAX_DEPTH}")
        self._unseen += name in _UNSEEN
        if self._unseen:
            return
        values = {key.rpartition(" ")[2]: value for key, value in attributes.items()}
        self._nesting += name == "tbl"
        if self._nesting == 1:
            self._start_in_table(name, values.get("val", ""))
        if name in ("r", "strike", "dstrike"):
            self._struck = name != "r" and values.get("val") not in _OFF
        elif name == "sym":
            self._cell.parts.append("=>" if values.get("char", "").upper() in _RIGHT_ARROWS else "\ufffd")
        elif name in _NOT_TEXT and self._nesting:
            self._cell.parts.append("\u2020")
        elif name in _CHARACTERS:
            self._cell.parts.append(_CHARACTERS[name])

    def _start_in_table(self, name: str, value: str) -> None:
        if name == "tbl":
            self._table, self._row, self._above = self._table + 1, 0, {}
        elif name == "tr":
            self._row, self._cells = self._row + 1, []
        elif name == "tc":
            last = self._cells[-1] if self._cells else _Cell(-1)
            self._cell = _Cell(last.column + last.span)
            self._cells.append(self._cell)
        elif name == "gridSpan" and value.isdecimal():
            self._cell.span = int(value[:3])
        elif name == "gridBefore" and value.isdecimal():
            self._cells += map(_Cell, range(int(value[:2])))
        elif name in ("vMerge", "hMerge") and value != "restart":
            self._cell.continues = name
        elif name == "numPr":
            self._cell.numbered = True

    def characters(self, text: str) -> None:
        if self._path[-1:] == ["t"] and not self._unseen:
            # Whether struck text still counts is for a person to say, so no phrase may match it.
            self._cell.parts.append(f"~{text}~" if self._struck and text.strip() else text)

    def end(self, tag: str) -> None:
        name = self._path.pop()
        if self._unseen:
            self._unseen -= name in _UNSEEN
        elif name == "tbl":
            self._nesting -= 1
            self._cell = self._cell if self._nesting else _Cell(0)
        elif name == "tr" and self._nesting == 1:
            self._end_row()
        elif name == "p" and self._nesting:
            self._cell.parts.append("\n")
        elif name == "p":
            self._paragraph += 1
            position = f"paragraph {self._paragraph}"
            self.rows += [Row((line,), position) for line in self._cell.text.split("\n") if line]
            self._cell = _Cell(0)

    def _end_row(self) -> None:
        cells = [cell for cell in self._cells if cell.continues != "hMerge" or cell.text]
        merged = frozenset(index for index, cell in enumerate(cells) if cell.continues and not cell.text)
        self._above = {
            cell.column: self._above.get(cell.column, "") if index in merged else cell.text
            for index, cell in enumerate(cells)
        }
        if any(cell.text for cell in cells):
            position = f"table {self._table}, row {self._row}"
            self.rows.append(Row(tuple(self._above.values()), position, merged))


def _refuse_doctype(*declaration: object) -> None:
    raise ValueError("it has a document type declaration, which Word never writes")


def _parse(archive: zipfile.ZipFile) -> list[Row]:
    if _BODY not in archive.namelist():
        raise ValueError(f"it has no {_BODY}")
    # The reader stops at the declared size, so that a false one cannot unpack more.
    if archive.getinfo(_BODY).file_size > MAX_UNPACKED_BYTES:
        raise ValueError(f"its text unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MiB")
    if archive.getinfo(_BODY).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it is packed in a way that Word never uses")
    body, parser = _Body(), expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = body.start, body.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = body.characters, _refuse_doctype
    with archive.open(_BODY) as part:
        while chunk := part.read(2**20):
            parser.Parse(chunk)
    parser.Parse(b"", True)
    return body.rows


def docx_rows(raw: bytes, file: str) -> list[Row]:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            return _parse(archive)
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, LookupError) as error:
        cause = f"it is damaged ({error})"
    except (ValueError, RuntimeError, OverflowError) as error:
        cause = str(error)
    raise Mistake(Place(file), f"this cannot be read as a .docx: {cause}")
