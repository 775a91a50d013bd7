"""Up to when the silence of a device on a bus is evidence.

The next telegram on a connection shows by its sequence number that none before it was lost. Without a
connection, only an answer of the device's station shows that the bus still reaches it.
"""

from __future__ import annotations

from ertms.modes import Mode
from ertms.station.addresses import ONBOARD_ADDRESSES
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from etcslab.orchestrator.execution.timeline import Timeline
from labcore.bus.places import CONNECTIONS, address_of
from labcore.events.equipment import StationStatus, Undelivered
from labcore.events.link import BusTelegram, LinkClose, LinkOpen
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds

_FOR_EVER_US = 1 << 62


class Silence:
    def __init__(self, timeline: Timeline, side: Party) -> None:
        self._timeline = timeline
        self._side = side
        self._cursor = 0
        self._powered = False
        self._nid_stm = 0
        self._heard_us: dict[tuple[int, Connection], int] = {}
        """For each open connection, when the device last sent on it."""
        self._opened: set[tuple[int, Connection]] = set()
        """Since the device was powered."""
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
                self._heard_us.pop((event.nid_stm, event.connection), None)
            elif isinstance(event, OnboardPower | StmPower) and _unit(event) is self._side:
                if event.on != self._powered:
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

    @property
    def rests_on_station(self) -> bool:
        return self.on_the_bus and not self._heard_us

    @property
    def shown_us(self) -> int:
        return (
            self.station_us if self.rests_on_station else min(self._heard_us.values(), default=_FOR_EVER_US)
        )

    @property
    def unheard(self) -> str:
        """What keeps `shown_us` back."""
        if self.rests_on_station:
            return "the device's station has not answered"
        nid_stm, connection = min(self._heard_us, key=self._heard_us.__getitem__)
        return f"not even an idle telegram has come on the {connection} connection of STM {nid_stm}"

    def _links_of(self, telegram: BusTelegram | Undelivered) -> list[tuple[int, Connection]]:
        """Several, where STMs share an address."""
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
        for link in self._links_of(telegram) if from_device else ():
            if link in self._heard_us:
                self._heard_us[link] = time_us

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


def _unit(event: OnboardPower | StmPower) -> Party:
    return Party.STM if isinstance(event, StmPower) else Party.ONBOARD
