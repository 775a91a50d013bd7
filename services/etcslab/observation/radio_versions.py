"""The language of each radio session, which the messages themselves do not tell (026 §3.17.3.2)."""

from etcslab.observation.decoding import Medium, decode
from labcore.events import Event
from labcore.events.trackside import RadioData, RadioEnd, RadioPeer

_INITIATION, _SYSTEM_VERSION = b"\x9b", b"\x20"  # NID_MESSAGE 155 and 32


class RadioVersions:
    def __init__(self) -> None:
        self._versions: dict[RadioPeer, int] = {}

    def see(self, event: Event) -> int:
        """The X in which the event is to be read. A session has that of its first message 32."""
        if not isinstance(event, RadioData):
            return 2
        kind, peer = event.data[:1], event.peer
        if event.origin is RadioEnd.TRAIN:
            if kind == _INITIATION:
                self._versions.pop(peer, None)
        elif kind == _SYSTEM_VERSION and (message := decode(Medium.RADIO, event.data).message):
            self._versions.setdefault(peer, 1 if message["M_VERSION"] >> 4 == 1 else 2)
        return self._versions.get(peer, 2)
