"""Carries effects from the part that emits them to the parts that hear them."""

from collections.abc import Callable
from enum import Enum
from typing import Any, TypeVar, overload

from etcslab.evc.values.effect import Effect
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.trackside import TracksideItem
from labcore.events import Event

_Value = TypeVar("_Value", bound=Effect | Event)


def _topic(value: Effect | Event) -> object:
    if isinstance(value, TracksideItem):
        return value.kind
    return value if isinstance(value, Enum) else type(value)


class Dispatcher:
    """No part is called while a part is running. Effects wait in the outbox until it has returned.

    Listeners are called in the order of their routes. What one of them emits is delivered in full before the
    next is called. A route's topic is a class, a member of an enumeration, or a kind of trackside item.
    """

    def __init__(self) -> None:
        self.outbox: list[Effect] = []
        self.routes: dict[object, list[tuple[Callable[..., None], bool]]] = {}

    @overload
    def give(self, topic: Kind, *listeners: Callable[[TracksideItem], None]) -> None: ...
    @overload
    def give(self, topic: type[_Value] | _Value, *listeners: Callable[[_Value], None]) -> None: ...
    def give(self, topic: Any, *listeners: Callable[[Any], None]) -> None:
        """Each listener is called with the value."""
        self.routes.setdefault(topic, []).extend([(listener, True) for listener in listeners])

    def when(self, topic: type[Effect | Event] | Effect | Kind, *listeners: Callable[[], None]) -> None:
        """Each listener is called without the value."""
        self.routes.setdefault(topic, []).extend([(listener, False) for listener in listeners])

    def deliver(self, value: Effect | Event) -> None:
        for listener, takes_value in self.routes.get(_topic(value), ()):
            if takes_value:
                listener(value)
            else:
                listener()
            if self.outbox:
                self.empty_outbox()

    def empty_outbox(self) -> None:
        effects = self.outbox.copy()
        self.outbox.clear()
        for effect in effects:
            self.deliver(effect)

    def run(self, *steps: Callable[[], None]) -> None:
        """Calls each step, and delivers its effects before the next."""
        for step in steps:
            step()
            if self.outbox:
                self.empty_outbox()
