"""What went wrong below the radio's messages. A verdict on the application cannot rest on such a radio."""

from __future__ import annotations

from labcore.events import Event
from labcore.events.euroradio import RadioFailure, RadioFault, RadioStage
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioData, RadioDisconnect, RadioEnd, RadioPeer
from labcore.files.quantities import seconds

_ATTEMPTS = 3  # 026 §A.3.1
_NAMELESS = "the case tells the RBCs apart, and the device named no `peer` in its calls"
_HALF_NAMED = "the case tells the RBCs apart, and the device named no `peer` in an event of a named call"


class RadioFailures:
    def __init__(self, *, needs_names: bool = False) -> None:
        self._nameless = _NAMELESS * needs_names
        self._needs_named_events = needs_names
        """Until a call goes to the short number, an event without a peer belongs to no connection."""
        self._set_ups: dict[RadioPeer, tuple[int, str]] = {}
        """For each peer, how many have failed since its last connection, and why the last one did."""
        self._discarded = self._lost = self._call = ""
        self._has_connected = False
        self._disturbed = False

    def excuse(self) -> None:
        """The case itself disturbs the radio, and so judges what follows."""
        self._disturbed = True

    def see(self, time_us: int, event: Event) -> None:
        if isinstance(event, RadioConnect) and event.origin is RadioEnd.TRAIN:
            self._set_ups.pop(event.peer, None)
            self._has_connected = True
            self._nameless *= event.peer == ANY_RBC or self._nameless == _HALF_NAMED
            self._needs_named_events &= event.peer != ANY_RBC
        elif isinstance(event, RadioData | RadioDisconnect) and event.origin is RadioEnd.TRAIN:
            if self._needs_named_events and event.peer == ANY_RBC:
                self._nameless = _HALF_NAMED
        elif isinstance(event, RadioFault):
            self.excuse()
        elif isinstance(event, RadioFailure) and not self._disturbed:
            words = f"at {seconds(time_us)} {event.reason}"
            if event.stage is RadioStage.SET_UP:
                count = self._set_ups.get(event.peer, (0, ""))[0]
                self._set_ups[event.peer] = count + 1, f"no safe radio connection was set up: {words}"
            elif event.stage is RadioStage.CALL:
                self._call = words
            elif event.stage is RadioStage.MESSAGE:
                self._discarded = self._discarded or words
            else:
                self._lost = words

    @property
    def hopeless(self) -> str:
        """Why the execution need not go on, if it need not."""
        return next((words for count, words in self._set_ups.values() if count >= _ATTEMPTS), "")

    @property
    def no_pass(self) -> str:
        """Why the radio's silence is no evidence, if it is not."""
        return next((words for _, words in self._set_ups.values()), self._discarded or self._nameless)

    @property
    def no_fail(self) -> str:
        """Why a message may be missing without the application's fault, if one may."""
        return self.no_pass or self._lost or self._call * (not self._has_connected)
