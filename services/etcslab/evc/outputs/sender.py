"""Collects the events that leave the kernel in one cycle."""

from etcslab.evc.values.outputs import Output
from labcore.events import Event


class Sender:
    def __init__(self) -> None:
        self._events: list[Event] = []
        self._states: dict[type[Event], Event] = {}

    def send(self, output: Output) -> None:
        self._events.append(output.event)

    def send_if_changed(self, state: Event) -> None:
        if self._states.get(type(state)) != state:
            self._states[type(state)] = state
            self._events.append(state)

    def forget_states(self) -> None:
        """Each state is then sent again, as it must be at power-on."""
        self._states.clear()

    def take_events(self) -> list[Event]:
        events, self._events = self._events, []
        return events
