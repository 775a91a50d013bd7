"""The tables that give a document's words their meaning: the bundled ones, and a user's."""

from __future__ import annotations

from collections.abc import Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from etcslab.cases.model import Channel, Exclusion, Name, ProcedureModel, StepModel
from etcslab.importer.patterns import Form, forms_of, words_in
from etcslab.observation.signals import SIGNALS
from labcore.files.mistakes import Mistake, located, suggest
from labcore.files.models import Duration, Format, Model, Text, one_of
from labcore.files.nodes import Map, read_yaml
from labcore.files.quantities import DURATION_US

BUNDLED = Path(__file__).parent / "bundled"

_AS_LIST = BeforeValidator(lambda value: value if isinstance(value, list) else [value])
Texts = Annotated[list[Text], _AS_LIST]
Steps = Annotated[list[dict[str, Any]], _AS_LIST]
Entries = dict[str, Any]


class Phrase(Model):
    """Words of a document, and what they mean. A phrase with no meaning is a remark."""

    says: Texts
    step: Entries = {}
    connection: Channel | None = None
    state: Entries = {}
    needs: Entries = {}
    value: Any = None

    @cached_property
    def meanings(self) -> set[str]:
        return set(self.given()) - {"says"}

    @cached_property
    def forms(self) -> list[Form]:
        with located(self.where("says")):
            return [form for pattern in self.says for form in forms_of(pattern)]

    @model_validator(mode="after")
    def _has_step_keys(self) -> Self:
        known = [*StepModel.keys(), "exchange"]
        self.step = {key.lower(): value for key, value in self.step.items()}
        for key in self.step:
            if key not in known:
                raise ValueError(f"a step has no key `{key}`{suggest(key, known)}")
        return self


def _as_phrase(node: Any) -> Any:
    return node if isinstance(node, dict) else {"says": node}


class Condition(Model):
    """A row of the starting or end conditions. Without a key it is recorded, and not observed."""

    name: Texts
    key: Annotated[str, one_of({name: name for name in SIGNALS}, "part of the state")] = ""
    values: Annotated[
        dict[Text, Any],
        BeforeValidator(lambda node: {str(each): each for each in node} if isinstance(node, list) else node),
    ] = {}


class Maximum(Model):
    max: int
    clause: Text


class Section(Model):
    words: Text = ""
    phrases: list[Annotated[Phrase, BeforeValidator(_as_phrase)]] = []
    references: dict[Text, Steps] = {}
    conditions: list[Condition] = []
    values: Entries = {}
    maxima: dict[str, Maximum] = {}
    limit: Annotated[Duration, Field(gt=0)] | None = None
    unit: Annotated[str, one_of({unit: unit for unit in DURATION_US}, "unit of time")] | None = None
    delays: dict[Name, Duration] = {}
    unused: list[Text] = []
    before: dict[Text, Steps] = {}
    instead: dict[Text, Steps] = {}
    setup: Steps | None = None
    start: Entries = {}
    end: Entries = {}
    needs: Entries = {}
    parameters: Entries = {}
    not_applicable: list[Exclusion] = []
    deviations: list[Text] = []
    messages: Entries = {}
    procedures: dict[Name, ProcedureModel] = {}


class TableFile(Section):
    format: Format
    version: Text = ""
    spellings: dict[Annotated[Text, Field(min_length=1)], Text] = {}
    page_lines: list[Text] = []
    cases: dict[Text, Section] = {}
    """Sections for the cases whose ids match a glob."""


def is_table_file(node: Map) -> bool:
    own = {
        "words",
        "phrases",
        "references",
        "conditions",
        "values",
        "spellings",
        "page_lines",
        "cases",
        "limit",
    }
    return any(str(key).lower() in own for key in node)


def table_from(node: Map) -> TableFile:
    table = TableFile.read(node, node.place)
    for phrase in (each for section in (table, *table.cases.values()) for each in section.phrases):
        if not phrase.forms:
            raise Mistake(phrase.where("says"), "this phrase says nothing")
    return table


@cache
def _bundled() -> list[TableFile]:
    return [table_from(read_yaml(path)) for path in sorted(BUNDLED.glob("*.yaml"))]


def read_tables(paths: Sequence[Path]) -> list[TableFile]:
    """The bundled ones, then the user's. A later one has the last word."""
    return [*_bundled(), *(table_from(read_yaml(path)) for path in paths)]


class Tables:
    """The entries of all tables that apply to one case."""

    def __init__(self, files: Sequence[TableFile], case_id: str) -> None:
        self.sections = [
            section
            for file in files
            for glob, section in (("*", file), *file.cases.items())
            if fnmatchcase(case_id.lower(), glob.lower())
        ]
        self.words = {word for section in self.sections for word in words_in(section.words)}
        self.values = {key.lower(): value for key, value in self.entries("values").items()}
        self.conditions: list[Condition] = self.items("conditions")[::-1]
        forms = [(form, phrase) for phrase in self.items("phrases")[::-1] for form in phrase.forms]
        self.phrases: list[tuple[Form, Phrase]] = sorted(forms, key=lambda each: -len(each[0]))
        """The longest first and, among equals, the latest."""

    def entries(self, key: str) -> dict[str, Any]:
        return {name: value for section in self.sections for name, value in getattr(section, key).items()}

    def items(self, key: str) -> list[Any]:
        return [item for section in self.sections for item in getattr(section, key)]

    def last(self, key: str) -> Any:
        given = (getattr(section, key) for section in reversed(self.sections))
        return next((value for value in given if value is not None), None)
