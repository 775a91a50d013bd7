"""Which functions an STM connects to, when and in which order, and what it waits for."""

from __future__ import annotations

from ertms.stm.connections import DMI_CHANNELS, Connection
from ertms.stm.states import StmState
from etcslab.stm.machine import Machine
from etcslab.stm.start_up import Directory, StartUp
from labcore.emulation.emulator import SECOND_US
from labcore.emulation.liberties import Liberty

_EVERY_FUNCTION = (Connection.TIU, Connection.BIU, Connection.JD, Connection.DMI1)


def _opening(machine: Machine) -> bool:
    return any(each in machine.links and not machine.links.established(each) for each in _EVERY_FUNCTION)


class _BackwardsOneByOne(Directory):
    def used(self) -> list[tuple[Connection, Connection]]:
        return super().used()[::-1]

    def may_open(self, connection: Connection) -> bool:
        return super().may_open(connection) and not _opening(self.machine)


class _EveryDmiChannel(Directory):
    def used(self) -> list[tuple[Connection, Connection]]:
        channels = DMI_CHANNELS if Connection.DMI1 in self.machine.options.connections else ()
        return [*super().used(), *((Connection.DMI1, channel) for channel in channels)]


class _ConnectedBeforeCo(StartUp):
    def wanted_state(self) -> StmState | None:
        waits = self.machine.state is StmState.PO and _opening(self.machine)
        return None if waits else super().wanted_state()


class _ClosesAfterCo(Machine):
    def enter(self, state: StmState) -> None:
        super().enter(state)
        if state in (StmState.DE, StmState.CS):
            self.given_up = self.options.connections


OFFERED = [
    Liberty(
        "control_function_alone",
        "035/8.2.1.5",
        "Has a train interface of its own, and connects to no function but STM Control",
        options={"connections": (), "closes_in_cs": (), "national_outputs": ()},
        groups=["functions", "closing", "national outputs"],
    ),
    Liberty(
        "every_function",
        "035/8.2.1.5",
        "Connects to the TIU, the BIU, the Juridical Data Function and the active DMI channel",
        options={"connections": _EVERY_FUNCTION},
        groups=["functions"],
    ),
    Liberty(
        "no_tiu_function",
        "035/8.2.1.5",
        "Connects to the active DMI channel and the BIU, and not to the TIU",
        options={"connections": (Connection.DMI1, Connection.BIU)},
        groups=["functions"],
    ),
    Liberty(
        "every_dmi_channel",
        "035/13.3.1.3",
        "Connects to each DMI channel that is available, without waiting to be told the active one",
        parts=[_EveryDmiChannel],
    ),
    Liberty(
        "connects_one_by_one",
        "035/8.2.1.5",
        "Opens its connections in the opposite order, each once the last is established",
        parts=[_BackwardsOneByOne],
        longer_delays_us=3 * SECOND_US,
        groups=["response time"],
    ),
    Liberty(
        "connects_before_co",
        "035/8.2.1.6",
        "Requests CO only once its connections are established",
        parts=[_ConnectedBeforeCo],
        longer_delays_us=3 * SECOND_US,  # The request waits for one more of its own answers.
        groups=["time to connect"],
    ),
    Liberty(
        "connects_in_co",
        "035/8.2.1.5",
        "Connects to the other functions only once it is in CO",
        options={"connects_in_co": _EVERY_FUNCTION},
        groups=["time to connect"],
    ),
    Liberty(
        "connects_in_hs",
        "035/8.2.1.5",
        "Connects to the DMI and the Juridical Data Function only in HS or DA",
        options={"connects_in_hs": (Connection.DMI1, Connection.JD)},
    ),
    Liberty(
        "needs_little_configuration",
        "035/8.3.1.1",
        "Leaves CO without the configuration data that its national operation does not need",
        options={"unused_configuration": (9, 141, 143, 176, 177, 178)},
    ),
    Liberty(
        "closes_in_cs",
        "035/8.7.1.2",
        "Closes all but STM Control on going from HS or DA to CS",
        options={"closes_in_cs": _EVERY_FUNCTION},
        groups=["closing"],
    ),
    Liberty(
        "closes_after_co",
        "035/8.3.1.6",
        "Closes all but STM Control on leaving CO too, and connects again in HS or DA",
        parts=[_ClosesAfterCo],
        options={"closes_in_cs": _EVERY_FUNCTION},
        groups=["closing"],
    ),
]
