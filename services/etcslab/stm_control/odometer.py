"""The odometer multicast, 035 §7.2 and §12."""

from __future__ import annotations

from ertms import stm
from ertms.codec import Message, Packet
from ertms.modes import Mode
from ertms.stm.connections import MULTICAST_NID_STM, Connection, Party
from etcslab.stm_control.links import version_packet
from labcore.emulation.emulator import Emulator, earliest
from labcore.events import Event
from labcore.events.kernel import KernelStatus
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower
from labcore.events.train import Motion

OFF_THE_BUS = (Mode.SF, Mode.IS)  # 035 §5.3.1.1


def reading_cm(position_mm: float) -> int:
    """The odometer's reading for a position. It wraps, §12.3.1.8."""
    return (round(position_mm / 10) + 2**31) % 2**32 - 2**31


class WithOdometer(Emulator):
    """An on-board, and its multicast for as long as any STM has a connection open."""

    # Just within the 500 ms and the 5 s of 059 §5.2.11.4, which leaves room for jitter in real time.
    cycle_us = 480_000
    cycles_a_parameter_packet = 10
    production_us = 200_000
    # Within 041 §5.3.1.1 and §5.3.1.2.
    distance_doubt = 0.02
    speed_doubt_cm_s = 28
    resolution_cm = 1
    waits_for_an_stm = True

    def __init__(self, inner: Emulator) -> None:
        self.listens = tuple(dict.fromkeys((*inner.listens, OnboardPower, LinkOpen, LinkClose, Motion)))
        self._inner = inner
        self._inner_listens = tuple(inner.listens)
        self._language = stm.language()
        self._powered = False
        self._on_the_bus = True
        self._open: set[tuple[int, Connection]] = set()
        self._motion = Motion()
        self._travelled_mm = 0.0
        """Either way, up to the start of the current motion."""
        self._due_us: int | None = None
        self._cycle = 0

    def handle(self, now_us: int, event: Event) -> list[Event]:
        self._follow(event)
        outputs = self._inner.handle(now_us, event) if isinstance(event, self._inner_listens) else []
        return self._add_multicast(now_us, outputs)

    @property
    def deadline_us(self) -> int | None:
        return earliest(self._inner.deadline_us, self._due_us)

    def tick(self, now_us: int) -> list[Event]:
        deadline_us = self._inner.deadline_us
        due = deadline_us is not None and deadline_us <= now_us
        return self._add_multicast(now_us, self._inner.tick(now_us) if due else [])

    def _follow(self, event: Event) -> None:
        match event:
            case OnboardPower():
                self._powered = event.on
                if not event.on:
                    self._open.clear()
            case KernelStatus():
                self._on_the_bus = event.mode not in OFF_THE_BUS
            case LinkOpen() if self._powered:
                self._open.add((event.nid_stm, event.connection))
                if event.connection is Connection.CONTROL and self.waits_for_an_stm:
                    self._cycle = 0  # A starting STM need not wait for the parameters.
            case LinkClose():
                self._open.discard((event.nid_stm, event.connection))
            case Motion():
                self._travelled_mm += abs(event.position_mm - self._motion.position_mm)
                self._motion = event

    def _add_multicast(self, now_us: int, outputs: list[Event]) -> list[Event]:
        for output in outputs:
            self._follow(output)
        wanted = self._open if self.waits_for_an_stm else self._powered
        if not (wanted and self._on_the_bus):
            self._due_us = None
        elif self._due_us is None or self._due_us <= now_us:
            self._due_us = now_us + self.cycle_us
            return [*outputs, self._multicast(now_us)]
        return outputs

    def _multicast(self, now_us: int) -> LinkData:
        # §7.2.1.3, §12.4.1.1
        times = {"T_ODOCYCLE": self.cycle_us // 10_000, "T_ODOMAXPROD": self.production_us // 10_000}
        repeated = (
            [] if self._cycle % self.cycles_a_parameter_packet else [version_packet(3), Packet(9, times)]
        )
        self._cycle += 1
        message = Message({"NID_STM": MULTICAST_NID_STM}, [*repeated, self._report(now_us)])
        return LinkData(Party.ONBOARD, MULTICAST_NID_STM, Connection.ODOMETER, self._language.encode(message))

    def reading(self, position_mm: float) -> int:
        return reading_cm(position_mm)

    def time_ms(self, now_us: int) -> int:
        """The reference time, §12.1.1.3."""
        return now_us // 1000 % 2**32

    def _report(self, now_us: int) -> Packet:
        """§12.2, §12.3."""
        position_mm = self._motion.position_at(now_us)
        doubt_mm = self.distance_doubt * (self._travelled_mm + abs(position_mm - self._motion.position_mm))
        fastest_cm_s = 2**15 - 1 - self.speed_doubt_cm_s
        speed_cm_s = max(-fastest_cm_s, min(fastest_cm_s, round(self._motion.speed_at(now_us) / 10)))
        doubt_cm_s = self.speed_doubt_cm_s if speed_cm_s else 0
        values = {
            "T_ODO": self.time_ms(now_us),
            "V_MAX": speed_cm_s + doubt_cm_s,
            "V_EST": speed_cm_s,
            "V_MIN": speed_cm_s - doubt_cm_s,
            "D_MAX": self.reading(position_mm + doubt_mm),
            "D_EST": self.reading(position_mm),
            "D_MIN": self.reading(position_mm - doubt_mm),
            "D_RES": self.resolution_cm,
        }
        return Packet(8, values)
