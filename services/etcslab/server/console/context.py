"""What every page can reach while it answers a request."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

from flask import current_app, g, request

from etcslab.server.console.sessions import Sessions
from etcslab.server.operations import Operations
from etcslab.server.people import Person
from labcore.security.keys import Security
from labcore.security.origins import Origins

T = TypeVar("T")
PAGE_SIZE = 50


@dataclass(frozen=True)
class Console:
    operations: Operations
    security: Security
    page_port: int | None
    """Where the dmi service has its page, if it has one."""
    sessions: Sessions
    origins: Origins


def console() -> Console:
    return cast("Console", current_app.extensions["console"])


def operations() -> Operations:
    return console().operations


def person() -> Person:
    return cast("Person", g.person)


def until_done() -> bool:
    """A request cannot tell that its browser has gone. Reading cases has a time limit of its own."""
    return True


@dataclass(frozen=True)
class Page(Generic[T]):
    """The part of a list that the request's `page` names. One past the end is the last."""

    rows: Sequence[T]
    number: int
    last: int
    total: int

    @classmethod
    def of(cls, rows: Sequence[T]) -> Page[T]:
        last = max(1, -(-len(rows) // PAGE_SIZE))
        number = min(max(request.args.get("page", 1, type=int), 1), last)
        return cls(rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE], number, last, len(rows))
