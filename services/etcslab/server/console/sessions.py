"""Who has signed in. A browser holds a random key, and never the token."""

from __future__ import annotations

import secrets
import threading
import time
from collections.abc import Callable

from etcslab.server.people import People, Person

LIFE_S = 12 * 3600
MAX_FOR_EACH = 32


class Sessions:
    """Any thread may call it."""

    def __init__(self, people: People, clock: Callable[[], float] = time.time) -> None:
        self._people = people
        self._clock = clock
        self._lock = threading.Lock()
        self._open: dict[str, tuple[Person, float]] = {}

    def begin(self, person: Person) -> str:
        """Gives the key. A person with too many sessions loses the oldest, and nobody else loses any."""
        with self._lock:
            self._open = {key: each for key, each in self._open.copy().items() if self.find(key)}
            own = [key for key, (whose, _) in self._open.items() if whose == person]
            if len(own) >= MAX_FOR_EACH:
                del self._open[own[0]]
            self._open[key := secrets.token_urlsafe(32)] = person, self._clock() + LIFE_S
            return key

    def find(self, key: str) -> Person | None:
        person, until_s = self._open.get(key, (None, 0.0))
        return person if person and self._clock() < until_s and self._people.admits(person) else None

    def end(self, key: str) -> None:
        with self._lock:
            self._open.pop(key, None)
