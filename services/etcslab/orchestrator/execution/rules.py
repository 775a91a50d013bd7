"""What a case sends in the background: answers to outputs, and cyclic messages."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.stm.connections import Connection
from etcslab.cases.plan import StartRule
from etcslab.observation.observation import Observation
from etcslab.orchestrator.execution.stimuli import Stimuli
from etcslab.orchestrator.execution.timeline import Timeline
from labcore.emulation.emulator import earliest
from labcore.events import Event


class Rules:
    def __init__(self, timeline: Timeline, stimuli: Stimuli) -> None:
        self._timeline = timeline
        self._stimuli = stimuli
        self._active: dict[str, StartRule] = {}
        self._due: list[tuple[int, StartRule, dict[str, int]]] = []

    def start(self, rule: StartRule, now_us: int) -> None:
        """Starts the rule, in place of any rule of the same name."""
        self.stop(rule.name)
        self._active[rule.name] = rule
        if rule.trigger is None:
            self._due.append((now_us, rule, {}))

    def stop(self, name: str) -> None:
        self._active.pop(name, None)
        self._due = [each for each in self._due if each[1].name != name]

    def see(self, seen: Observation) -> None:
        for rule in self._active.values() if seen.from_device else ():
            captured = dict(self._timeline.captured)
            if rule.trigger and rule.trigger.match(seen, captured, ()) is not None:
                self._due.append((seen.time_us + rule.delay_us, rule, captured))

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(time_us for time_us, _, _ in self._due)) if self._due else None

    def events(self, now_us: int) -> Iterator[Event]:
        """The events that are due.

        On a connection that is not open, only an STM's request to connect is sent.
        """
        if not self._due:
            return
        due = [each for each in self._due if each[0] <= now_us]
        self._due = [each for each in self._due if each[0] > now_us]
        for time_us, rule, captured in due:
            if rule.trigger is None:
                self._due.append((time_us + rule.delay_us, rule, {}))
            for given in rule.messages:
                connection = self._stimuli.connection_of(given) if given.message.connections else None
                link = self._timeline.state.get(f"{connection} {given.message.nid_stm}")
                reachable = connection in (None, Connection.ODOMETER) or link == "open"
                if reachable or self._stimuli.asks_to_connect(given):
                    yield from (
                        event for each in self._stimuli.message(given, captured) for event in each.events
                    )
