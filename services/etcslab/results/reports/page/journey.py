"""Speed over distance, and what the interfaces showed on the way."""

from __future__ import annotations

from enum import Enum
from typing import Any

from ertms.modes import Level
from ertms.stm.connections import Party
from etcslab.observation.decoding import Content, Medium
from etcslab.observation.signals import Signals, State
from labcore.events import Event, Interface
from labcore.events.display import Display
from labcore.events.power import OnboardPower
from labcore.events.train import MM_S_PER_KMH, Motion


def _name(value: object) -> str | None:
    if value is None:
        return None
    return value.name if isinstance(value, Enum) else str(value)


def _shown(state: State) -> dict[str, Any]:
    level, ntc = state.get("level"), state.get("ntc")
    brake = "emergency" if state.get("emergency_brake") else "service" if state.get("service_brake") else None
    return {
        "permitted": state.get("permitted_speed"),
        "mode": _name(state.get("mode")),
        "level": f"NTC {ntc}" if level is Level.NTC and ntc is not None else _name(level),
        "brake": brake,
    }


class Journey:
    """The train's speed over the way run, in either direction, so that a train that reverses keeps
    to one curve.
    """

    def __init__(self, side: Party) -> None:
        self._signals = Signals(side)
        self._ignored = {Interface.BUS, Interface.TCP, Interface.LAB} | (
            {Interface.PROF} if side is Party.ONBOARD else set()
        )
        self.needs_records = True
        """Mode and level are the display's, and the juridical records' only while it shows none."""
        self._display: tuple[object, ...] = ()
        self._motion = Motion()
        self._run_mm = 0.0
        self._speeds: list[tuple[float, float]] = []
        self._shown: dict[str, Any] = {}
        self._changes: list[dict[str, Any]] = []
        self._marks: list[dict[str, Any]] = []

    def _distance_mm(self, time_us: int) -> float:
        return self._run_mm + abs(self._motion.position_at(time_us) - self._motion.position_mm)

    def _place(self, time_us: int) -> dict[str, Any]:
        return {"time_us": time_us, "distance_m": round(self._distance_mm(time_us) / 1000, 1)}

    def _draw_until(self, end_us: int) -> None:
        motion = self._motion
        if motion.standstill:
            return
        for time_us in (motion.since_us, end_us):
            speed_kmh = abs(motion.speed_at(time_us)) / MM_S_PER_KMH
            self._speeds.append((round(self._distance_mm(time_us) / 1000, 2), round(speed_kmh, 1)))
        self._run_mm = self._distance_mm(end_us)

    def _mark(self, time_us: int, content: Content) -> None:
        values = content.message.values if content.message else {}
        name = str(values.get("NID_BG", values.get("NID_LOOP", "unreadable")))
        mark = {"kind": content.medium, "name": name}
        # A loop repeats its message for as long as the train is over it.
        repeats = content.medium is Medium.LOOP and self._marks and mark.items() <= self._marks[-1].items()
        if not repeats:
            self._marks.append(mark | self._place(time_us))

    def see(self, time_us: int, event: Event, content: Content | None) -> None:
        if event.interface in self._ignored or (event.interface is Interface.JRU and not self.needs_records):
            return
        if isinstance(event, Display):
            display = event.mode, event.level, event.nid_ntc, event.permitted_speed_kmh
            if display == self._display:
                return
            self._display = display
            self.needs_records = event.mode is None or event.level is None
        elif isinstance(event, OnboardPower):
            self._display, self.needs_records = (), True
        elif isinstance(event, Motion):
            self._draw_until(event.since_us)
            self._motion = event
        elif content and content.medium in (Medium.BALISE, Medium.LOOP):
            self._mark(time_us, content)
        before = self._signals.state
        self._signals.see(event, content.message if content else None)
        if self._signals.state is not before and (shown := _shown(self._signals.state)) != self._shown:
            self._shown = shown
            self._changes.append(shown | self._place(time_us))

    def plot(self, end_us: int) -> dict[str, Any] | None:
        """Ends the journey and gives its plot, or None where the train never moved."""
        self._draw_until(end_us)
        if self._run_mm < 100:
            return None
        return {"speeds": self._speeds, "changes": self._changes, "marks": self._marks}
