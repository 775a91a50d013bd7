"""How a part acts on anything but its own state."""

from collections.abc import Callable
from typing import TypeAlias


class Effect:
    """A fact or a demand that a part emits. The cycle delivers it once that part's method has returned."""

    __slots__ = ()


Emit: TypeAlias = Callable[[Effect], None]
