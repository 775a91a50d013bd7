"""The words that a trace can hold: each kind of event, its fields, and their named values."""

import dataclasses
from enum import Enum, IntEnum
from typing import get_args, get_type_hints

from labcore.events import Event


def vocabulary():
    """Gives each record's fields and each enumeration's values, and the fields that have no default."""
    words, required, waiting = {}, {}, list(Event.kinds.values())
    while waiting:
        hint = waiting.pop()
        if not isinstance(hint, type):
            waiting += get_args(hint)
        elif issubclass(hint, Enum):
            words[hint.__name__] = [each.name if issubclass(hint, IntEnum) else each.value for each in hint]
        elif dataclasses.is_dataclass(hint) and hint.__name__ not in words:
            fields = dataclasses.fields(hint)
            words[hint.__name__] = [each.name for each in fields]
            required[hint.__name__] = [each.name for each in fields if each.default is each.default_factory]
            waiting += (get_type_hints(hint)[each.name] for each in fields)
    return words, required
