"""Services that only keep timers, for the tests of virtual time."""

from etcslab.orchestrator.bench.inprocess import InProcess
from labcore.emulation.emulator import Emulator
from labcore.events.link import BusTelegram

TELEGRAM = BusTelegram(1, 2, 3, b"")


class Timers(Emulator):
    """It sends a telegram at some of its deadlines, and notes all that wakes it."""

    listens = (BusTelegram,)

    def __init__(self, sends=(), silent=()):
        self._sends, self._due, self.woken = sends, sorted({*sends, *silent}), []

    @property
    def deadline_us(self):
        return self._due[0] if self._due else None

    def tick(self, now_us):
        self.woken.append((self._due.pop(0), "timer"))
        return [TELEGRAM] * (now_us in self._sends)

    def handle(self, now_us, event):
        self.woken.append((now_us, "input"))
        return []


class Services(InProcess):
    def __init__(self, **emulators):
        super().__init__()
        self.emulators, self.rounds = emulators, 0

    def create(self, name, setup):
        return self.emulators[name]

    def step(self, *arguments):
        self.rounds += 1
        return super().step(*arguments)


def traced(bench):
    return [(record.time_us, record.source) for record in bench.take_records()]
