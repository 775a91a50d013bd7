"""The part of a lab file that describes a software build, which the lab runs in virtual time."""

from __future__ import annotations

import shlex
from collections.abc import Collection
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from labcore.files.mistakes import Mistake, located
from labcore.files.models import Model, choose, fold, listed, one_of
from labcore.labfile.attachments import Address, Patience

ALL = "all"


def _word(node: Any) -> Any:
    """An argument as text.

    The spelling of a truth value or of nothing is lost by now, and a program may depend on it.
    """
    if isinstance(node, bool) or node is None:
        raise ValueError("write this value in quotes, so that the program gets it as it is written")
    return str(node) if isinstance(node, int) else node


def _without_zero_byte(word: str) -> str:
    if "\0" in word:
        raise ValueError("a program cannot be given a zero byte")
    return word


def _not_for_a_shell(node: Any) -> Any:
    if isinstance(node, str):
        raise ValueError("write it as a list, such as [./stm, --fast]; no shell reads it")
    return node


def _as_list(node: Any) -> Any:
    return [node] if isinstance(node, str) else node


Word = Annotated[
    str, BeforeValidator(_word, json_schema_input_type=str | int), AfterValidator(_without_zero_byte)
]
Names = Annotated[list[str], BeforeValidator(_as_list, json_schema_input_type=str | list[str])]


class Build(Model):
    """A software build that speaks the protocol of docs/build-protocol.md."""

    command: Annotated[list[Word], BeforeValidator(_not_for_a_shell)] = []
    """The program and its arguments. The protocol runs on its standard input and output."""
    connect: Address | None = None
    """In place of `command`: where a build listens that you start yourself."""
    interfaces: Names
    """The interfaces that the build carries besides its power and, for an on-board, the train
    interface and motion.
    """
    folder: Word = ""
    """Where the command runs, from this file's folder."""
    environment: dict[Word, Word] = {}
    """Variables that are added to the lab's own."""
    power: Annotated[
        Literal["event", "process"], one_of({"event": "event", "process": "process"}, "way to power a build")
    ] = "event"
    """With `process`, the lab starts the command at power-on and kills it at power-off."""
    takes_options: Names = []
    """The options that it sets itself to at each start, or `all`."""
    answer_timeout: Patience = 20_000_000
    """How long its hello, or its answer to one grant, may take."""

    @property
    def path(self) -> Path:
        """The folder in which the command runs."""
        return (Path(self.where().file).parent / self.folder).absolute()

    @property
    def words(self) -> str:
        return f"at {self.connect}" if self.connect else f"`{shlex.join(self.command)}`"

    def takes(self, option: str) -> bool:
        return ALL in self.takes_options or fold(option) in map(fold, self.takes_options)

    def _chosen(self, key: str, known: Collection[str], what: str) -> list[str]:
        chosen = []
        for name, place in listed(self.raw(key) or [], self.where(key)):
            with located(place):
                chosen.append(choose(name, {each: each for each in known}, what))
        return list(dict.fromkeys(chosen))

    def fit(self, device: str, interfaces: Collection[str], options: Collection[str]) -> None:
        """Checks its names against those of its kind of device, and spells them as that does."""
        self.interfaces = self._chosen("interfaces", interfaces, f"interface of {device}")
        self.takes_options = self._chosen("takes_options", [ALL, *options], f"option of {device}")
        if {"bus", "link"} <= set(self.interfaces):
            raise Mistake(self.where("interfaces"), "give `bus`, or `link` for a build without safety layers")

    @model_validator(mode="after")
    def _reached_one_way(self) -> Self:
        if self.command and self.connect:
            raise Mistake(self.where("connect"), "give `command` or `connect`, not both")
        if not (self.connect or (self.command and self.command[0])):
            raise Mistake(self.where("command"), "name the program that is to run, as `command: [./stm]`")
        for key in ("folder", "environment", "power") if self.connect else ():
            if getattr(self, key) not in ("", {}, "event"):
                raise Mistake(self.where(key), f"`{key}` needs `command`, since the lab starts nothing here")
        for name in self.environment:
            if not name or "=" in name:
                raise Mistake(self.where("environment"), f"environment: `{name}` is no name of a variable")
        return self
