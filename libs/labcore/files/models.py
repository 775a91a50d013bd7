"""Validation of YAML nodes by pydantic models."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, IntEnum
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from labcore.files.mistakes import Findings, Mistake, Place, suggest
from labcore.files.nodes import Map, Seq, place_of
from labcore.files.quantities import duration_us, truth, whole_number

T = TypeVar("T")
FORMAT = 1
_MAX_RESPELT = 1000


def fold(word: object) -> str:
    """A word without its letter case and separators. `Level 1` is `l1`."""
    return _fold(str(word))


@lru_cache(maxsize=4096)
def _fold(word: str) -> str:
    text = re.sub(r"[\s_-]", "", word.lower())
    return re.sub(r"^level(?=[0-3]$)|^(?:level|l)(?=ntc$)", lambda found: "l" * text[-1].isdigit(), text)


def choose(word: object, choices: Mapping[str, T], what: str) -> T:
    """Raises ValueError."""
    if isinstance(word, str) and word in choices:
        return choices[word]
    folded = fold(word)
    for name, choice in choices.items():
        if fold(name) == folded:
            return choice
    raise ValueError(f"{word} is no {what}{suggest(word, choices)}")


def words_of(kind: type[Enum]) -> dict[str, Any]:
    return {member.name if isinstance(member, IntEnum) else member.value: member for member in kind}


def one_of(choices: Mapping[str, Any] | type[Enum], what: str) -> BeforeValidator:
    words = choices if isinstance(choices, Mapping) else words_of(choices)
    return BeforeValidator(lambda word: choose(word, words, what), json_schema_input_type=str)


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


Text = Annotated[str, BeforeValidator(_as_text, json_schema_input_type=str | int)]
Duration = Annotated[int, BeforeValidator(duration_us, json_schema_input_type=str)]


def _check_format(value: Any) -> Any:
    if whole_number(str(value)) != FORMAT:
        raise ValueError(f"this version of etcslab reads format {FORMAT}, not {value}")
    return FORMAT


Format = Annotated[int, BeforeValidator(_check_format)]


def listed(node: Any, place: Place) -> Iterable[tuple[Any, Place]]:
    """The items of a list, or the node itself, each with its place."""
    if isinstance(node, list):
        return [(item, place_of(node, index, place)) for index, item in enumerate(node)]
    return [(node, place)]


def mistake_from(error: ErrorDetails, node: Any, place: Place) -> Mistake:
    key: object = None
    for part in error["loc"]:
        if isinstance(node, Map) and part in node:
            key, place, node = part, place_of(node, part, place), node[part]
        elif isinstance(node, Seq) and isinstance(part, int) and part < len(node):
            place, node = place_of(node, part, place), node[part]
    if error["type"] == "missing":
        return Mistake(place, f"`{error['loc'][-1]}` is missing")
    message = error["msg"].removeprefix("Value error, ")
    if error["type"] != "value_error":
        message = re.sub(r"a valid dictionary.*", "a mapping of keys to values", message)
        message = re.sub(r"a valid integer.*", "a whole number", message)
        message = message.replace("Input should", "it should")
        if not isinstance(node, dict | list):
            message += f", not {'empty' if node is None else node}"
    return Mistake(place, f"{key}: {message}" if key is not None else message)


def _respelt(error: ErrorDetails) -> Any:
    """The number or truth value that a refused text spells, or the text of a refused number."""
    given, kind = error["input"], error["type"]
    if kind == "string_type" and type(given) is int:
        return str(given)
    if isinstance(given, str) and kind in ("literal_error", "int_type", "int_parsing"):
        return whole_number(given)
    return truth(given) if kind == "bool_type" else None


def _with(node: Any, path: Sequence[object], old: Any, new: Any) -> Any:
    """A copy with another value at the path. The node itself where the old one is not there."""
    if not isinstance(node, dict | list):
        return new if type(node) is type(old) and node == old else node
    keys = node if isinstance(node, dict) else range(len(node))
    # A path also has the names of the alternatives that pydantic tried.
    for index, key in enumerate(path):
        if key in keys:
            changed: Any = copy.copy(node)
            changed[key] = _with(changed[key], path[index + 1 :], old, new)
            return changed
    return node


def validated(validate: Callable[[Any], T], node: Any) -> T:
    """Quotes make no difference to a number, or to true and false. Raises ValidationError."""
    try:
        return validate(node)
    except ValidationError as error:
        respelt = node
        for each in error.errors()[:_MAX_RESPELT]:
            if (meant := _respelt(each)) is not None:
                respelt = _with(respelt, each["loc"], each["input"], meant)
        if respelt == node:
            raise
    return validate(respelt)


class Model(BaseModel):
    """A mapping in a file. Its keys take any letter case, and it knows their lines."""

    model_config = ConfigDict(extra="forbid", defer_build=True)

    shorthand: ClassVar[str | None] = None
    """The key that a bare value stands for."""

    # A slot, as pydantic's private attributes are slow to read.
    __slots__ = ("_node",)
    if TYPE_CHECKING:
        _node: Map

    @classmethod
    def read(cls, node: Any, place: Place) -> Self:
        if cls.shorthand and not isinstance(node, dict):
            value, node = node, Map(place)
            node.put(cls.shorthand, value, place)
        try:
            return cls.model_validate(node)
        except ValidationError as error:
            raise mistake_from(error.errors()[0], node, place) from None

    @classmethod
    @cache
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="wrap")
    @classmethod
    def _locate(cls, node: Any, handler: Any) -> Any:
        if not isinstance(node, Map):
            if not isinstance(node, dict):
                return handler(node)
            # A default, or a mapping that code made.
            plain, node = node, Map(Place("(default)"))
            node.update(plain)
        known = cls.keys()
        tidy, findings = Map(node.place), Findings()
        for key, value in node.items():
            place = place_of(node, key, node.place)
            if str(key).lower() not in known:
                hint = "; text with a comma needs quotes here" if value is None else suggest(key, known)
                findings.add(Mistake(place, f"unknown key `{key}`{hint}"))
            else:
                tidy.put(key.lower(), value, place)
        with findings:
            try:
                model = validated(handler, tidy)
            except ValidationError as error:
                # A key has an error for each alternative of its type, and a misspelt one is also missing.
                errors = [each for each in error.errors() if not (findings and each["type"] == "missing")]
                for each in {each["loc"][:1]: each for each in reversed(errors)}.values():
                    findings.add(mistake_from(each, tidy, node.place))
        findings.raise_any()
        object.__setattr__(model, "_node", tidy)
        return model

    def where(self, key: str | None = None) -> Place:
        return self._node.places.get(key, self._node.place)

    def given(self) -> list[str]:
        """The keys that the file has, in its order."""
        return list(self._node)

    def raw(self, key: str) -> Any:
        return self._node.get(key)
