"""Finds cases, and the messages, procedures and delays that they may use."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar, cast

from etcslab.cases.changes import Effect, Replacement
from etcslab.cases.model import CaseFile, Definitions, DelayModel, ProcedureFile, ProcedureModel
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.models import Model, fold
from labcore.files.nodes import Map, parse_yaml, place_of, read_yaml
from labcore.files.text import MAX_FILE_BYTES, read_bytes, read_text
from labcore.labfile.lab import Lab

T = TypeVar("T")
SUITES = Path(__file__).parents[1] / "suites"
_SHARED = SUITES / "procedures"
_MAX_FILES = 1000
_CASES_KEPT, _MAX_KEPT_TEXT = 512, 10_000
PREPARE = "prepare"
"""The procedure that leads from power-off to the starting conditions."""


def mapping(node: Any, place: Place, what: str) -> Map:
    if isinstance(node, Map):
        return node
    if node in (None, {}):
        return Map(place)
    raise Mistake(place, f"{what} must be a mapping of keys to values")


@dataclass
class Library:
    """The messages, procedures and delays in force.

    A later definition replaces an earlier one of the same name.
    """

    messages: dict[str, tuple[Any, Place]] = field(default_factory=dict)
    procedures: dict[str, ProcedureModel] = field(default_factory=dict)
    delays: dict[str, dict[str, DelayModel]] = field(default_factory=dict)
    sources: list[Definitions] = field(default_factory=list)
    of_lab: Library | None = None
    """The lab file's definitions. Its own procedures see these names first."""
    replacements: list[Replacement] = field(default_factory=list)

    @property
    def files(self) -> list[Path]:
        return [Path(source.where().file) for source in self.sources]

    def is_labs(self, place: Place) -> bool:
        return bool(self.of_lab and any(each.where().file == place.file for each in self.of_lab.sources))

    def add(self, definitions: Definitions, including: tuple[Path, ...] = ()) -> None:
        here = Path(definitions.where().file)
        self.sources.append(definitions)
        for name in definitions.include:
            self.add_file(here.parent / name, definitions.where("include"), (*including, here.resolve()))
        messages = mapping(definitions.messages, definitions.where("messages"), "messages")
        for name, body in messages.items():
            self.messages[str(name)] = body, messages.places[name]
        self.procedures |= definitions.procedures
        if isinstance(definitions, ProcedureFile):
            for identity, delays in definitions.delays.items():
                self.delays[identity] = self.delays.get(identity, {}) | delays

    def add_file(self, path: Path, place: Place, including: tuple[Path, ...] = ()) -> None:
        if not path.is_file():
            raise Mistake(place, f"there is no file {path}")
        if path.resolve() in including or len(including) > 8:
            raise Mistake(place, f"{path} includes itself, or includes are nested more than 8 deep")
        if len(self.sources) > _MAX_FILES:
            raise Mistake(place, f"with each include counted, there are over the limit of {_MAX_FILES} files")
        status = path.stat()
        version = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        self.add(_read_procedures(path, version), including)

    def _lay_over(self, kind: str, table: dict[str, T], name: str, definition: T, place: Place) -> None:
        """Puts a definition over any of the same name.

        Names are matched as a case would match them, so that another spelling does not slip in.
        """
        rivals = [known for known in table if fold(known) == fold(name)]
        for known in rivals:
            effect = _effect(table[known])
            self.replacements.append(Replacement(kind, known, str(place), effect))
            if effect is not Effect.IGNORED:
                table[known] = definition
        if not rivals:
            table[name] = definition

    def add_lab(self, of_lab: Library) -> None:
        self.of_lab = of_lab
        self.sources += of_lab.sources
        for name, message in of_lab.messages.items():
            self._lay_over("message", self.messages, name, message, message[1])
        for name, procedure in of_lab.procedures.items():
            self._lay_over("procedure", self.procedures, name, procedure, procedure.where())
        for identity, delays in of_lab.delays.items():
            table = self.delays[identity] = dict(self.delays.get(identity, {}))
            for name, delay in delays.items():
                self._lay_over(f"{identity} delay", table, name, delay, delay.where())


def is_shared(place: Place) -> bool:
    """Whether it is in the bundled procedures that serve every case."""
    return Path(place.file).parent == _SHARED


def _effect(replaced: object) -> Effect:
    if isinstance(replaced, ProcedureModel) and replaced.supplier:
        return Effect.SUPPLIER
    place = replaced.where() if isinstance(replaced, Model) else cast(tuple[Any, Place], replaced)[1]
    return Effect.NO_PASS if is_shared(place) else Effect.IGNORED


@lru_cache(maxsize=256)
def _read_procedures(path: Path, version: tuple[int, ...]) -> ProcedureFile:
    node = read_yaml(path)
    return ProcedureFile.read(node, node.place)


def library_for(lab: Lab, case: CaseFile | None = None) -> Library:
    """The bundled definitions, then the case's, then the lab file's where the case has none."""
    shared = _bundled_library()
    library = Library(
        dict(shared.messages), dict(shared.procedures), dict(shared.delays), list(shared.sources)
    )
    if case:
        library.add(case)
        identity = case.functional_identity
        library.delays[identity] = library.delays.get(identity, {}) | case.delays
    if lab.procedures:
        of_lab = Library()
        for path in lab.procedure_paths():
            of_lab.add_file(path, lab.where("procedures"))
        library.add_lab(of_lab)
    return library


def _file_digest(path: Path) -> bytes:
    return hashlib.sha256(read_bytes(path, MAX_FILE_BYTES)).digest()


_shared_digest = cache(_file_digest)


def digest_of(paths: Iterable[Path]) -> str:
    """The digest of the files. Bundled procedures are read once, so they count as they were then."""
    digests = ((_shared_digest if path.parent == _SHARED else _file_digest)(path) for path in paths)
    return hashlib.sha256(b"".join(digests)).hexdigest()


@cache
def _bundled_library() -> Library:
    library = Library()
    for path in sorted(_SHARED.glob("*.yaml")):
        library.add_file(path, Place(str(path)))
    return library


def is_case(node: Map) -> bool:
    keys = {str(key).lower(): value for key, value in node.items()}
    has_steps = any(
        isinstance(side, list) or (isinstance(side, dict) and "steps" in side)
        for side in (keys.get("onboard"), keys.get("stm"), keys.get("rbc"))
    )
    return has_steps or "id" in keys or "title" in keys


def is_procedure_file(node: Map) -> bool:
    """Whether the mapping is a procedure file.

    A lab file has `procedures` and `delays` too, but as a list of files and as bare durations.
    """
    keys = {str(key).lower(): value for key, value in node.items()}
    tables = keys["delays"].values() if isinstance(keys.get("delays"), dict) else ()
    declares = any(
        isinstance(each, dict) for table in tables if isinstance(table, dict) for each in table.values()
    )
    return declares or "messages" in keys or "include" in keys or isinstance(keys.get("procedures"), dict)


def case_from(node: Map) -> CaseFile:
    case = CaseFile.read(node, node.place)
    if not case.sides:
        raise Mistake(place_of(node, "id", node.place), "a case needs steps under `onboard`, `stm` or both")
    return case


@lru_cache(maxsize=_CASES_KEPT)
def _case_in(text: str, file: str) -> CaseFile:
    return case_from(parse_yaml(text, file))


def read_case(path: Path) -> CaseFile:
    """A run reads a case to list its executions, and again to plan them. The same text is parsed once."""
    text = read_text(path)
    return (_case_in if len(text) <= _MAX_KEPT_TEXT else _case_in.__wrapped__)(text, str(path))


def natural(text: str) -> list[Any]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", text))]


@cache
def bundled() -> dict[str, Path]:
    """The bundled cases by id. An id is the case's path, so that finding one reads no other."""
    paths = {
        path.relative_to(SUITES).as_posix().removesuffix(".yaml"): path
        for path in SUITES.rglob("*.yaml")
        if _SHARED not in path.parents and not path.name.startswith("_")
    }
    return {name: paths[name] for name in sorted(paths, key=natural)}


def yaml_files(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if path.suffix.lower() in (".yaml", ".yml"))
    return sorted(found, key=lambda path: natural(str(path)))


def _bundled_ids(selector: str) -> list[str]:
    return [name for name in bundled() if fnmatchcase(name.lower(), selector.lower())]


def is_bundled(selector: str) -> bool:
    return bool(_bundled_ids(selector))


def _selected(selector: str) -> Iterator[CaseFile]:
    path = Path(selector)
    if ids := _bundled_ids(selector):
        yield from (read_case(bundled()[name]) for name in ids)
    elif path.is_dir():
        nodes = [node for node in map(read_yaml, yaml_files(path)) if is_case(node)]
        if not nodes:
            raise Mistake(Place(selector), "this folder holds no case")
        yield from map(case_from, nodes)
    elif path.exists():
        yield read_case(path)
    else:
        hint = suggest(selector, bundled())
        hint = hint if hint.endswith("?") else "; `etcslab list` shows the ids"
        raise Mistake(Place(selector), f"no case, file or folder matches this{hint}")


def select(selectors: Sequence[str]) -> list[CaseFile]:
    """The cases that the selectors name: ids, globs of ids, files or folders.

    With none, every bundled case.
    """
    return unique(case for selector in selectors or ["*"] for case in _selected(selector))


def unique(cases: Iterable[CaseFile]) -> list[CaseFile]:
    by_id: dict[str, CaseFile] = {}
    for case in cases:
        other = by_id.setdefault(case.id, case)
        if Path(other.where().file).resolve() != Path(case.where().file).resolve():
            raise Mistake(case.where("id"), f"{other.where('id')} has the id {case.id} too")
    return list(by_id.values())
