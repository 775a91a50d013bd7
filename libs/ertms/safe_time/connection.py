"""A logical connection, as master (056 §7.6) or as slave (056 §7.7)."""

from ertms.fdl import Telegram
from ertms.safe_link.codes import Command, Reason, SafetyLevel
from ertms.safe_link.connection import NEVER, Delivered, Established, LinkConnection, LinkOutput
from ertms.safe_link.telegrams import Disconnect, max_net_bytes
from ertms.safe_link.transitions import State
from ertms.safe_time.clocks import Clock
from ertms.safe_time.messages import TIME_STAMP_BYTES, TransferTimes, elapsed_ms, stamp, unstamp
from ertms.safe_time.outputs import Closed, Opened, Output, Received, Refused
from ertms.safe_time.timing import CONNECTION_SETUP_LIMIT_US, Timing, Tolerance

_STAMPED = frozenset({Command.DATA, Command.READY_TO_RUN, Command.RUN})


def max_data_bytes(level: SafetyLevel) -> int:
    return max_net_bytes(level) - TIME_STAMP_BYTES


class LogicalConnection:
    """Adds one step to the states of its link: the wait for Ready to Run (master) or Run (slave)."""

    def __init__(self, link: LinkConnection, clock: Clock, timing: Timing) -> None:
        self.link = link
        self.running = False
        self._clock = clock
        self._timing = timing
        self._master = link.accepts is None
        self._wanted: SafetyLevel | None = None
        self._setup_us = NEVER
        self._tolerance = Tolerance(0, 0)

    @property
    def deadline_us(self) -> int:
        return min(self._setup_us, self.link.deadline_us)

    def open(self, now_us: int, level: SafetyLevel) -> list[Output]:
        if self.link.state is State.DEFECT:
            return self._refuse("the connection was closed finally (057 §5.2.5.5)")
        if self.link.state is not State.IDLE or self._wanted is not None:
            return self._refuse("the connection is already open or opening")
        self._wanted = level
        return self.resume(now_us)

    def resume(self, now_us: int) -> list[Output]:
        """Carries out a request to open as soon as the clock is synchronised (056 §7.6.1.2)."""
        if self._wanted is None or self._clock.time_ms(now_us) is None:
            return []
        level, self._wanted = self._wanted, None
        return self._lift(now_us, self.link.connect(now_us, level))

    def send(self, now_us: int, data: bytes) -> list[Output]:
        time_ms = self._clock.time_ms(now_us)
        if not self.running or time_ms is None:  # 056 §6.5.1.3, §6.5.1.4
            return self._refuse("the connection is not open")
        return self._lift(now_us, self.link.send(now_us, Command.DATA, self._stamp(data, time_ms)))

    def close(self, now_us: int, final: bool, reason: int, text: str = "") -> list[Output]:
        if self._wanted is not None:
            # Nothing has been sent yet, so there is nothing that could be final.
            self._wanted = None
            return [Closed(self.link.peer, self.link.sap, False, reason, text=text)]
        return self._lift(now_us, self.link.disconnect(now_us, Disconnect(final, reason, text)))

    def stop_setup_timers(self) -> None:
        self._setup_us = NEVER
        self.link.stop_acknowledgement_timer()

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        return self._lift(now_us, self.link.receive(now_us, telegram))

    def tick(self, now_us: int) -> list[Output]:
        if now_us >= self._setup_us:
            reason = Reason.MASTER_SETUP_TIMEOUT if self._master else Reason.SLAVE_SETUP_TIMEOUT
            return self.close(now_us, False, reason)
        return self._lift(now_us, self.link.tick(now_us))

    def _stamp(self, data: bytes, time_ms: int) -> bytes:
        return stamp(data, time_ms)

    def _refuse(self, cause: str) -> list[Output]:
        return [Refused(self.link.peer, self.link.sap, cause)]

    def _lift(self, now_us: int, from_link: list[LinkOutput]) -> list[Output]:
        outputs: list[Output] = []
        for item in from_link:
            if isinstance(item, Telegram):
                outputs.append(item)
            elif isinstance(item, Delivered):
                outputs += self._delivered(now_us, item)
            elif isinstance(item, Established):
                outputs += self._established(now_us, item.configuration)
            else:
                self.running, self._setup_us = False, NEVER
                final, reason, text = item.disconnect
                outputs.append(Closed(self.link.peer, self.link.sap, final, reason, item.by_peer, text))
        return outputs

    def _established(self, now_us: int, configuration: bytes) -> list[Output]:
        time_ms = self._clock.time_ms(now_us)
        if time_ms is None:  # 056 §7.7.1.2.1
            return self.close(now_us, False, Reason.NOT_YET_SYNCHRONISED)
        sender = TransferTimes.unpack(configuration)
        if sender is None:
            return self.close(now_us, False, Reason.OTHER_TIME_ERROR, "malformed configuration data")
        self._tolerance = self._timing.tolerance(sender)
        self._setup_us = now_us + CONNECTION_SETUP_LIMIT_US
        if self._master:
            return []
        return self._lift(now_us, self.link.send(now_us, Command.READY_TO_RUN, self._stamp(b"", time_ms)))

    def _delivered(self, now_us: int, message: Delivered) -> list[Output]:
        if message.command not in _STAMPED:  # 056 §6.1.1.6
            return []
        awaited = Command.DATA if self.running else Command.READY_TO_RUN if self._master else Command.RUN
        if message.command != awaited:
            # To ignore it could lose data unnoticed, so it counts as a failure (056 §5.3.1.1).
            text = f"{Command(message.command).name} while awaiting {awaited.name}"
            return self.close(now_us, False, Reason.OTHER_TIME_ERROR, text)
        stamped = unstamp(message.net)
        if stamped is None or (stamped[0] and not self.running):
            return self.close(now_us, False, Reason.OTHER_TIME_ERROR, f"malformed {awaited.name}")
        time_ms = self._clock.time_ms(now_us)
        if time_ms is None:
            return self.close(now_us, True, Reason.SYNCHRONISATION_LOST)
        data, sent_ms = stamped
        age_ms = elapsed_ms(sent_ms, time_ms)
        if violation := self._tolerance.violation(age_ms):
            return self.close(now_us, False, violation, self._tolerance.explain(age_ms))
        if self.running:
            return [Received(self.link.peer, self.link.sap, data, sent_ms)]
        self.running, self._setup_us = True, NEVER
        run = self.link.send(now_us, Command.RUN, self._stamp(b"", time_ms)) if self._master else []
        return [*self._lift(now_us, run), Opened(self.link.peer, self.link.sap, self.link.level)]
