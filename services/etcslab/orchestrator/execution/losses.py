"""Connections that the safety layers ended. Silence on one is no evidence about the device."""

from __future__ import annotations

from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.observation.observation import Observation
from etcslab.observation.signals import signal_key, signal_value
from labcore.events.link import LinkClose, LinkOpen
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds


def loss_words(seen: Observation, event: LinkClose) -> str:
    link = f"the {event.connection} connection of STM {event.nid_stm}"
    return f"{link} was lost at {seconds(seen.time_us)}: {event.reason}"


class Losses:
    """Finds lost connections that nothing explains.

    A link fault, a power cut by the case, a failed STM or a check explains a loss.
    """

    def __init__(self) -> None:
        self._trusted: set[tuple[int, Connection]] = set()
        self._disturbed: set[int] = set()
        self._lost: list[tuple[Observation, LinkClose]] = []

    def excuse(self, nid_stm: int) -> None:
        self._disturbed.add(nid_stm)

    def see(self, seen: Observation) -> None:
        match event := seen.event:
            # An STM that shares the address of the one under test is no part of the case.
            case LinkOpen() if not seen.from_device or f"power {event.nid_stm}" in seen.after:
                self._trusted.add((event.nid_stm, event.connection))
            case OnboardPower(on=False):
                self._trusted.clear()
            case StmPower(on=False):
                self._trusted = {link for link in self._trusted if link[0] != event.nid_stm}
            case LinkClose(lost=True) if (event.nid_stm, event.connection) in self._trusted:
                failed = signal_value(seen.before, signal_key("stm", event.nid_stm)) == StmState.FA
                if not failed and event.nid_stm not in self._disturbed:
                    self._lost.append((seen, event))

    def unexplained(self) -> str | None:
        """Describes the first loss that no check has claimed.

        Call it after the open checks have seen the events.
        """
        lost, self._lost = self._lost, []
        for seen, event in lost:
            if not seen.claimed:
                return loss_words(seen, event)
        return None
