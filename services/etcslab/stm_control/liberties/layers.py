"""Other safety layers of an on-board."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ertms.safe_link.codes import Reason
from ertms.safe_link.connection import LinkConnection, LinkOutput
from ertms.safe_link.telegrams import Disconnect
from ertms.safe_link.transitions import Action, Event, State
from ertms.safe_time.clocks import Clock, ReferenceClock
from ertms.safe_time.connection import LogicalConnection
from ertms.safe_time.outputs import Output
from ertms.station import STM_CONTROL_ADDRESS
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.odometer import WithOdometer
from labcore.bus.liberties import layer_liberties, timed
from labcore.bus.onboard_end import OnboardEnd
from labcore.emulation.emulator import SECOND_US
from labcore.emulation.liberties import Liberty

_WRAP_US = 2**32 * 1000


def _keeping_time(change: Callable[[int], int]) -> list[type[Any]]:
    """The parts of an on-board with this reference time. Its stamps follow it, 035 §12.1.1.3, §13.4.4.4."""

    class OtherClock(ReferenceClock):
        def time_ms(self, now_us: int) -> int:
            return super().time_ms(change(now_us))

    class OtherStamps(WithOdometer):
        def time_ms(self, now_us: int) -> int:
            return super().time_ms(change(now_us))

    class OtherButtonStamps(DmiObjects):
        def time_ms(self, now_us: int) -> int:
            return super().time_ms(change(now_us))

    return [OtherClock, OtherStamps, OtherButtonStamps]


def _synchronised_after(attempts: int) -> list[type[Any]]:
    """The parts of an on-board that refuses this many connections.

    Its functions follow the reference clock as an STM does, and are that much later than the first STM.
    """

    class Counting(ReferenceClock):
        refusals = 0

    class Unready(LogicalConnection):
        def _established(self, now_us: int, configuration: bytes) -> list[Output]:
            clock: Clock = self._clock
            # The on-board's other stations have had as long to synchronise by the time that an STM learns of
            # them.
            first = self.link.address == STM_CONTROL_ADDRESS
            if first and isinstance(clock, Counting) and clock.refusals < attempts:
                clock.refusals += 1
                return self.close(now_us, False, Reason.NOT_YET_SYNCHRONISED)
            return super()._established(now_us, configuration)

    return [Counting, Unready]


class _StaysDefect(LinkConnection):
    def _end(self, action: Action, event: Event, ending: Disconnect) -> list[LinkOutput]:
        outputs = super()._end(action, event, ending)
        if event is Event.FDISCON_RCV:
            self.state = State.DEFECT
        return outputs


class _ButtonsBeforeStamps(DmiObjects):
    """An event comes before the telegram that tells of it, also where the telegram's stamp is made older."""

    def time_ms(self, now_us: int) -> int:
        return super().time_ms(now_us - 410_000)


def _with_older_events(liberty: Liberty) -> Liberty:
    is_older = liberty.name == "long_transfer_times"
    return replace(liberty, parts=[*liberty.parts, _ButtonsBeforeStamps]) if is_older else liberty


OFFERED = [
    *map(_with_older_events, layer_liberties(OnboardEnd)),
    Liberty(
        "refuses_first_connection",
        "056/7.7.1.2.1",
        "Refuses the first connection, having no time yet",
        parts=_synchronised_after(1),
        groups=["synchronisation"],
    ),
    Liberty(
        "refuses_two_connections",
        "056/7.7.1.2.1",
        "Refuses two, so that the STM has to wait for 10 s",
        parts=_synchronised_after(2),
        groups=["synchronisation"],
    ),
    Liberty(
        "final_disconnect_is_permanent",
        "057/5.2.5.5.1",
        "Takes no new connection, until its restart, where an STM has disconnected finally",
        parts=[_StaysDefect],
    ),
    Liberty(
        "quick_sync_at_first",
        "056/7.3.1.3",
        "Sends Sync every 0.3 s for 120 s, and then every 1.2 s",
        parts=[timed(OnboardEnd, sync_startup_interval_us=300_000, sync_run_interval_us=1_200_000)],
    ),
    Liberty(
        "other_startup_cycle",
        "056/6.6.1.3",
        "Sends Startup every 0.7 s for 120 s, and then every 2 s",
        parts=[timed(OnboardEnd, startup_interval_us=700_000, restart_interval_us=2_000_000)],
    ),
    Liberty(
        "reference_time_of_days",
        "056/3.4.5.2.1",
        "Starts its reference time at 30 days, above 2^31 ms",
        parts=_keeping_time(lambda now_us: now_us + 30 * 86_400 * SECOND_US),
        groups=["origin of time"],
    ),
    Liberty(
        "reference_time_wraps",
        "056/7.1.1.3",
        "Starts its reference time 60 s before it wraps around",
        parts=_keeping_time(lambda now_us: now_us + _WRAP_US - 60 * SECOND_US),
        groups=["origin of time"],
    ),
    Liberty(
        "fast_reference_clock",
        "056/7.4.3.7",
        "Has a reference clock that gains 0.08 %",
        parts=_keeping_time(lambda now_us: now_us + now_us // 1250),
        groups=["pace of time"],
    ),
    Liberty(
        "slow_reference_clock",
        "056/7.4.3.7",
        "Has a reference clock that loses 0.08 %",
        parts=_keeping_time(lambda now_us: now_us - now_us // 1250),
        groups=["pace of time"],
    ),
]
