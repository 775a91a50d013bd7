"""What holds for a whole execution while it is planned."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from ertms.stm.connections import Party
from etcslab.cases.changes import Effect, Replacement
from etcslab.cases.library import Library
from etcslab.cases.size_limit import SizeLimit
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import choose, fold

T = TypeVar("T")
OPTION = "option_"
"""The start of the parameters that hold the device's options."""


class Question(NamedTuple):
    read: Callable[..., Any]
    arguments: tuple[Any, ...]


@dataclass
class Context:
    """Steps read the library, the delays and the options only through `ask`. See `reuse`."""

    side: Party
    baseline: int
    library: Library
    delays_us: dict[str, int]
    globals: dict[str, Any]
    size_limit: SizeLimit
    options: dict[str, Any] = field(default_factory=dict)
    used_delays: set[str] = field(default_factory=set)
    captures: set[str] = field(default_factory=set)
    rules: set[str] = field(default_factory=set)
    tests_orientation: bool = False
    """The case's requirements name the rules for a group of one balise."""
    serial: int = 0
    balise_groups: dict[str, int] = field(default_factory=dict)
    replacements: dict[Replacement, None] = field(default_factory=dict)
    """The lab file's replacements that the execution uses, in order."""
    warnings: list[Mistake] = field(default_factory=list)
    answers: list[tuple[Question, Any]] = field(default_factory=list)

    def next_serial(self) -> int:
        self.serial += 1
        return self.serial

    def ask(self, read: Callable[..., T], *arguments: Any) -> T:
        """`read` is one of the methods below. Asking again changes nothing."""
        answer = read(self, *arguments)
        self.answers.append((Question(read, arguments), answer))
        return answer

    def option(self, name: str) -> Any:
        return self.options.get(name)

    def wants_single_balises(self) -> bool:
        return self.tests_orientation

    def delay(self, name: str) -> tuple[str, int] | None:
        return next((each for each in self.delays_us.items() if each[0].lower() == name), None)

    def use_delay(self, name: str) -> tuple[str, int] | None:
        if found := self.delay(name):
            self.used_delays.add(found[0])
        return found

    def use_definition(self, kind: str, name: str, file: str) -> Any:
        """The procedure or message that the file means by the name. Raises ValueError."""
        library, table = self.library, f"{kind}s"
        if library.of_lab and library.is_labs(Place(file)):
            with suppress(ValueError):
                return choose(name, getattr(library.of_lab, table), kind)
        for each in library.replacements:
            if each.kind == kind and fold(each.name) == fold(name):
                self.replacements[each] = None
        return choose(name, getattr(library, table), "message of this case" if kind == "message" else kind)

    def use_link_fault(self, kind: str, place: Place) -> None:
        if self.library.is_labs(place):
            # The monitors fall silent on a disturbed link, and a `forbid` would pass by a lost message.
            self.replacements[Replacement("link fault", kind, str(place), Effect.NO_PASS)] = None
