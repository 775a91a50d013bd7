"""The STM interface: the packets of SUBSET-058, and the states and connections of SUBSET-035."""

from importlib import import_module
from typing import TYPE_CHECKING

from ertms.stm.connections import Connection, Party
from ertms.stm.states import StateOrder, StmState

__all__ = ["Connection", "Party", "StateOrder", "StmState", "language", "packet_rule"]

if TYPE_CHECKING:
    from ertms.stm.dictionary import language, packet_rule
else:

    def __getattr__(name: str) -> object:
        """Every service names states and connections, but few need the packets, which are slow to load."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        found = globals()[name] = getattr(import_module("ertms.stm.dictionary"), name)
        return found
