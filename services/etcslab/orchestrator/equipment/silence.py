"""Up to when the silence of a device on a bus is evidence.

The next telegram on a connection shows by its sequence number that none before it was lost. Without a
connection, only an answer of the device's station shows that the bus still reaches it.

That answer also stands in on a connection where the next telegram may be long in coming, 057 §5.2.1.3. The
case then goes on, and only its verdict waits for the telegram. Where none has to come, a remark says so.
"""

from __future__ import annotations

from collections.abc import Callable

from ertms.fdl import MULTICAST, Telegram
from ertms.modes import Mode
from ertms.safe_link.codes import Command
from ertms.station import describe
from ertms.station.addresses import ONBOARD_ADDRESSES
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from etcslab.orchestrator.execution.timeline import Timeline
from labcore.bus.addressing import CONNECTIONS, address_of
from labcore.events.equipment import StationStatus, Undelivered
from labcore.events.link import BusTelegram, LinkClose, LinkOpen
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds

_FOR_EVER_US = 1 << 62
_SETUPS = (Command.CONNECT_REQUEST, Command.CONNECT_CONFIRM)
_SHORT_TIMEOUT_MS = 2000
_QUIET_US = 1_000_000
"""Under a longer time-out, a case waits this long for a telegram. Meanwhile its train and timers run on."""


class Silence:
    def __init__(self, timeline: Timeline, side: Party, now_us: Callable[[], int]) -> None:
        self._now_us = now_us
        self._timeline = timeline
        self._side = side
        self._cursor = 0
        self._powered = False
        self._nid_stm = 0
        self._heard_us: dict[tuple[int, Connection], int] = {}
        """For each open connection, when the device last sent on it."""
        self._opened: set[tuple[int, Connection]] = set()
        """Since the device was powered."""
        self._timeouts_ms: dict[Connection, int] = {}
        """The idle time-out that the device last announced."""
        self._unproved: set[Connection] = set()
        """The connections whose silence can only ever be proved by the station's answers."""
        self.station_us = -1
        """When its station last answered."""
        self._absent: tuple[int, StationStatus] | None = None

    def _follow(self) -> None:
        observations = self._timeline.observations
        for seen in observations[self._cursor :]:
            event = seen.event
            if isinstance(event, LinkOpen) and self._powered:
                self._heard_us[event.nid_stm, event.connection] = seen.time_us if seen.from_device else -1
                self._opened.add((event.nid_stm, event.connection))
            elif isinstance(event, LinkClose):
                self._give_up([(event.nid_stm, event.connection)])
                self._heard_us.pop((event.nid_stm, event.connection), None)
            elif isinstance(event, OnboardPower | StmPower) and _unit(event) is self._side:
                if event.on != self._powered:
                    self._give_up(list(self._heard_us))
                    self._heard_us, self._opened, self.station_us, self._absent = {}, set(), -1, None
                self._powered, self._nid_stm = event.on, getattr(event, "nid_stm", 0)
        self._cursor = len(observations)

    @property
    def on_the_bus(self) -> bool:
        """Whether the device has to be. One that has failed or is isolated may leave it."""
        self._follow()
        state = self._timeline.state
        if self._side is Party.STM:
            return self._powered and state.get(f"stm {self._nid_stm}") != StmState.FA
        return self._powered and state.get("mode") not in (Mode.SF, Mode.IS) and not state["inputs"].isolated

    def _is_quiet(self, link: tuple[int, Connection]) -> bool:
        """Whether the next telegram may be too long in coming for the case to wait."""
        timeout_ms = self._timeouts_ms.get(link[1], _SHORT_TIMEOUT_MS)
        waited = self._now_us() - self._heard_us[link] > _QUIET_US
        return not timeout_ms or (timeout_ms > _SHORT_TIMEOUT_MS and waited)

    def _give_up(self, links: list[tuple[int, Connection]]) -> None:
        self._unproved |= {
            link[1] for link in links if self._heard_us.get(link, -1) >= 0 and self._is_quiet(link)
        }

    @property
    def rests_on_station(self) -> bool:
        return self.on_the_bus and (not self._heard_us or any(map(self._is_quiet, self._heard_us)))

    @property
    def shown_us(self) -> int:
        station_us = self.station_us if self.on_the_bus else _FOR_EVER_US
        heard = self._heard_us.items()
        return min(
            (max(each, station_us) if self._is_quiet(link) else each for link, each in heard),
            default=station_us,
        )

    @property
    def unheard(self) -> str:
        """Says what keeps `shown_us` back."""
        if self.rests_on_station and self.station_us <= self.shown_us:
            return "the device's station has not answered"
        return _no_telegram(min(self._heard_us, key=self._heard_us.__getitem__))

    def owed(self, since_us: int) -> str | None:
        """Says so while a connection has yet to show by a telegram that it lost none up to that time."""
        self._follow()
        for link, heard_us in self._heard_us.items():
            if heard_us < since_us and self._timeouts_ms.get(link[1], 0) > _SHORT_TIMEOUT_MS:
                return _no_telegram(link)
        return None

    @property
    def remarks(self) -> list[str]:
        return [
            f"No idle telegram was due on {', '.join(sorted(self._unproved))} (SUBSET-057 §5.2.1.3). The "
            "device's silence there rests on its station's answers to the lab's probes, so a break in the "
            "bus between two probes could hide its last message."
        ] * bool(self._unproved)

    def _links_of(self, telegram: BusTelegram | Undelivered) -> list[tuple[int, Connection]]:
        """The links that a telegram belongs to. There are several where STMs share an address."""
        self._follow()
        address, state = max(telegram.source, telegram.destination), self._timeline.state
        return [
            (nid_stm, connection)
            for nid_stm, connection in sorted(self._opened)
            if CONNECTIONS.get(telegram.sap) is connection
            and address == (state.get(f"address {nid_stm}") or address_of(nid_stm))
        ]

    def hear(self, time_us: int, telegram: BusTelegram) -> None:
        from_device = (telegram.source in ONBOARD_ADDRESSES) == (self._side is Party.ONBOARD)
        if from_device and telegram.destination != MULTICAST and telegram.sap in CONNECTIONS:
            self._note_timeout(telegram)
        for link in self._links_of(telegram) if from_device else ():
            if link in self._heard_us:
                self._heard_us[link] = time_us

    def _note_timeout(self, telegram: BusTelegram) -> None:
        read = describe(Telegram(telegram.source, telegram.destination, telegram.sap, telegram.data))
        if read.command in _SETUPS and not read.problem:
            connection = CONNECTIONS[telegram.sap]
            self._timeouts_ms[connection] = int(dict(read.link_fields)["idle_timeout_ms"])
            if not self._timeouts_ms[connection]:
                self._unproved.add(connection)

    def undelivered(self, time_us: int, telegram: Undelivered) -> str | None:
        """Why no verdict can follow, unless the device was free not to take it."""
        link = next(iter(self._links_of(telegram)), None)
        if link is None or not self.on_the_bus:
            return None
        what = f"a telegram to address {telegram.destination} on the {link[1]} connection of STM {link[0]}"
        return f"{what} was not delivered at {seconds(time_us)}: {telegram.reason}"

    def probed(self, time_us: int, status: StationStatus) -> None:
        self._follow()
        if status.answers:
            self.station_us, self._absent = time_us, None
        else:
            self._absent = time_us, status

    def absence(self, since_us: int) -> str | None:
        """Says so where the station has left the bus, or was not on it from that time on."""
        if not (self.rests_on_station and self._absent):
            return None
        time_us, status = self._absent
        if self.station_us < 0 and time_us < since_us:
            return None
        return (
            f"no station answered at address {status.address} at {seconds(time_us)}, "
            "so silence on the bus is no evidence"
        )


def _no_telegram(link: tuple[int, Connection]) -> str:
    return f"not even an idle telegram has come on the {link[1]} connection of STM {link[0]}"


def _unit(event: OnboardPower | StmPower) -> Party:
    return Party.STM if isinstance(event, StmPower) else Party.ONBOARD
