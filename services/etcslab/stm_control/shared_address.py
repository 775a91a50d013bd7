"""The other STMs at the address of the one under test, 035 §6.3.1.4."""

from __future__ import annotations

from ertms import stm
from ertms.codec import DecodeError, Message
from ertms.stm.connections import Party
from etcslab.stm_control.links import VERSION, version_packet
from labcore.emulation.scripted_link import ScriptedLink
from labcore.events import Event
from labcore.events.link import LinkData
from labcore.events.power import StmPower


class SharedAddressLink(ScriptedLink):
    """Answers the version of an STM that the case has not switched on, which then waits in PO.

    Unanswered, that STM would give up the connection that it shares with the one under test.
    """

    listens = (*ScriptedLink.listens, LinkData)

    def __init__(self, baseline: int) -> None:
        super().__init__(Party.ONBOARD)
        self._language, self._version = stm.language(baseline), version_packet(baseline)
        self._tested: set[int] = set()

    def _tells_version(self, data: bytes) -> bool:
        try:
            return self._language.decode(data).find(VERSION) is not None
        except DecodeError:
            return False

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case StmPower(on=True):
                self._tested.add(event.nid_stm)
            case LinkData(Party.STM, nid_stm) if nid_stm not in self._tested and self._tells_version(
                event.data
            ):
                answer = self._language.encode(Message({"NID_STM": nid_stm}, [self._version]))
                return [LinkData(Party.ONBOARD, nid_stm, event.connection, answer)]
        return super().handle(now_us, event)
