"""What it costs an execution that the lab's STMs share an address, 035 §6.3.1.4.

They then share each connection of the safety layers, and only those layers can close (§7.1.3.1).
"""

from __future__ import annotations

from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from etcslab.observation.signals import State
from labcore.events.link import SharedClose


class SharedAddresses:
    def __init__(self) -> None:
        self._unseen: list[str] = []
        self.excuse = ""
        """Why a failure from now on may be the lab's doing."""

    def see(self, close: SharedClose, state: State) -> str | None:
        """Why the case cannot go on, if it cannot."""
        link = f"the {close.connection} connection of STM {close.nid_stm}"
        if close.origin is Party.ONBOARD:
            self.excuse = f"the on-board closed {link}, and with it that of each STM at its address"
            return None
        if not state.get("power"):
            return None
        # Only an STM in HS or DA has a say at the other functions, so only then does its leaving matter.
        has_a_say = state.get(f"stm {close.nid_stm}") in (StmState.HS, StmState.DA)
        if close.final or close.connection is Connection.CONTROL or has_a_say:
            return f"{link} cannot end, since another STM at its address has it too"
        self._unseen.append(link)
        return None

    @property
    def remarks(self) -> list[str]:
        links = ", ".join(dict.fromkeys(self._unseen))
        return [f"Another STM at the same address kept these open towards the on-board: {links}."] * bool(
            links
        )
