"""What every kind of driver shares: its settings, and being found by entry point."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib.metadata import entry_points
from typing import Any, Self

from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.models import Model
from labcore.files.nodes import Map
from labcore.hosting.adapter import DriverError


class Settings(Model):
    """A driver's settings, declared as the fields of a pydantic model."""

    @classmethod
    def of(cls, driver: str, settings: Mapping[str, Any]) -> Self:
        """Validates the settings.

        The DriverError gives the file and line, where the mapping came from a file.
        """
        unplaced = Place("")
        if not isinstance(settings, Mapping):
            raise DriverError(f"the settings of driver {driver} should be keys with values, not {settings}")
        node = settings if isinstance(settings, Map) else Map(unplaced)
        node.update(settings)
        try:
            return cls.read(node, node.place)
        except Mistake as mistake:
            place = "" if mistake.place == unplaced else f"{mistake.place}: "
            error = DriverError(f"{place}driver {driver}: {mistake.message}")
            raise error from mistake


def installed(group: str) -> list[str]:
    return sorted(entry_points(group=group).names)


def load(group: str, name: str, base: type, what: str, others: Iterable[str] = ()) -> Any:
    """The subclass of `base` that has this name in the group. Raises DriverError.

    `others` are names that the user may have meant, besides those that are installed.
    """
    found = {entry.value: entry for entry in entry_points(group=group, name=name)}
    if not found:
        hint = (
            suggest(name, [*installed(group), *others])
            or "; install etcslab with pip, which registers its own"
        )
        raise DriverError(f"no {what} driver called {name} is installed{hint}")
    if len(found) > 1:
        raise DriverError(f"{' and '.join(sorted(found))} are both called {name}; uninstall one")
    [(target, entry)] = found.items()
    try:
        kind = entry.load()
    except Exception as error:
        raise DriverError(f"driver {name} ({target}) does not load: {error}; repair its package") from error
    if not (isinstance(kind, type) and issubclass(kind, base)):
        raise DriverError(f"driver {name} ({target}) should be a subclass of {base.__module__}.Driver")
    if missing := sorted(getattr(kind, "__abstractmethods__", ())):
        raise DriverError(f"driver {name} ({target}) should implement {', '.join(missing)}")
    return kind


def mistake_of(error: DriverError, driver: str, place: Place) -> Mistake:
    """A driver's complaint about a lab file, at the line of the setting where it names one."""
    cause = error.__cause__
    if isinstance(cause, Mistake):
        return Mistake(cause.place if cause.place.line else place, f"driver {driver}: {cause.message}")
    return Mistake(place, str(error))
