"""What SUBSET-035 leaves to the national system: speeds, trips, tests, outputs and failures."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.links import is_due
from etcslab.stm.machine import Machine
from etcslab.stm.operational_test import OperationalTest
from etcslab.stm.supervision import (
    APPLY,
    NO_COMMAND,
    RELEASE,
    Indications,
    JuridicalData,
    NationalTrip,
    Override,
    TransitionSpeeds,
)
from labcore.emulation.emulator import SECOND_US
from labcore.emulation.liberties import Liberty
from labcore.events.power import NationalCondition

_NO_SPEED = 127
"""V_STMMAX and V_STMSYS, 058 §8.1.116 and §8.1.117."""
_TRIP_COMMANDS = {NationalCondition.TRIP: APPLY, NationalCondition.TRIP_END: RELEASE}
_LONG_TEST_US = 8 * SECOND_US


class _SaysNoSpeeds(TransitionSpeeds):
    def advance(self, now_us: int) -> None:
        machine = self.machine
        if machine.state is StmState.HS and not self._sent:
            if machine.options.max_speed_kmh is None:
                machine.tell_control(Packet(16, {"V_STMMAX": _NO_SPEED}))
            if machine.options.system_speed_kmh is None:
                machine.tell_control(Packet(17, {"V_STMSYS": _NO_SPEED, "D_STMSYS": 0}))
        super().advance(now_us)


class _RareTripReports(NationalTrip):
    cycle_us = 9_500_000

    def answer_order(self, now_us: int) -> None:
        """Sends nothing, since the next report of the cycle is in time."""


class _FrequentTripReports(NationalTrip):
    cycle_us = 300_000


class _TripWithoutBrake(NationalTrip):
    def _command_brake(self, command: int) -> None:
        """Sends nothing, since this STM's brake has a wire of its own."""


class _BrakesInAnyMode(NationalTrip):
    def notice(self, now_us: int, condition: NationalCondition) -> None:
        super().notice(now_us, condition)
        if condition in _TRIP_COMMANDS and self.machine.mode in (Mode.NL, Mode.SL):
            self._command_brake(_TRIP_COMMANDS[condition])


class _NoIndications(Indications):
    def advance(self, now_us: int) -> None:
        """Sends nothing, since this STM has a display of its own."""


class _CommandsWhileActive(Override):
    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        machine = self.machine
        if machine.state is not StmState.DA or machine.mode is not Mode.SN or machine.tripped:
            self.deadline_us = None
        elif is_due(self.deadline_us or 0, now_us):
            self.deadline_us = now_us + 2 * SECOND_US
            train = dict.fromkeys(("M_TIPANTO_CMD", "M_TIFLAP_CMD", "M_TIMS_CMD"), NO_COMMAND)
            machine.links.send(Connection.TIU, Packet(130, {**train, "M_TITR_C_CMD": RELEASE}))
            machine.links.send(Connection.BIU, Packet(128, {"M_BIEB_CMD": RELEASE, "M_BISB_CMD": RELEASE}))


class _RecordsItsStates(JuridicalData):
    _recorded: StmState | None = None

    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        state, links = self.machine.state, self.machine.links
        if state is not self._recorded and links.established(Connection.JD):
            self._recorded = state
            record = {"T_JD": self.stamp_ms(now_us) % 2**32, "M_DATA": state.name.encode()}
            links.send(Connection.JD, Packet(161, record))


class _OtherTest(OperationalTest):
    nid_test = 255
    duration_us = _LONG_TEST_US
    result = Packet(23, {"M_TESTOK": 0, "X_TEXT": b""})


class _AsksForATest(OperationalTest):
    _asked = False

    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        if self.machine.state is StmState.CO and not self._asked:
            self._asked = True
            self.notice(now_us, NationalCondition.TEST)


class _ClosesInFa(Machine):
    def enter(self, state: StmState) -> None:
        super().enter(state)
        if state is StmState.FA:
            self.links.close_all("failure")


OFFERED = [
    Liberty(
        "sends_speeds",
        "035/8.6.1.2",
        "Sends a fixed STM max speed and system speed each time that it enters HS",
        options={
            "max_speed_kmh": 160,
            "system_speed_kmh": 100,
            "system_distance_m": 450,
            "settable_speeds": (),
        },
        groups=["speeds"],
    ),
    Liberty(
        "says_it_has_no_speeds",
        "058/8.1.116",
        "Says on entering HS that it has no speed to be supervised",
        parts=[_SaysNoSpeeds],
        groups=["speeds"],
    ),
    Liberty(
        "rare_trip_reports",
        "035/9.2.1.3",
        "Reports a national trip every 9.5 s, and no sooner for a conditional order",
        parts=[_RareTripReports],
        groups=["trip"],
    ),
    Liberty(
        "frequent_trip_reports",
        "035/9.2.1.3",
        "Reports a national trip every 300 ms",
        parts=[_FrequentTripReports],
        groups=["trip"],
    ),
    Liberty(
        "no_national_trip",
        "035/9.2.1.3",
        "Has no National Trip Procedure",
        options={"national_trip": False},
        groups=["trip"],
    ),
    Liberty(
        "own_brake_and_display",
        "035/10.3.3.3.1",
        "Commands no brake and shows nothing through the on-board, even in a trip",
        parts=[_TripWithoutBrake, _NoIndications],
        options={"national_outputs": ()},
        groups=["national outputs"],
    ),
    Liberty(
        "brakes_in_any_mode",
        "058/7.8.1",
        "Commands the brake in DA in NL and SL too, and leaves it to the on-board to refuse",
        parts=[_BrakesInAnyMode],
        options={"national_outputs": ("trip_brake", "trip_text", "indicator")},
        groups=["national outputs"],
    ),
    Liberty(
        "no_national_override",
        "035/10.10.2.1",
        "Has no override procedure of its own",
        options={"national_override": False},
    ),
    Liberty(
        "commands_while_active",
        "035/5.3.1.1",
        "Releases the brakes and the traction every 2 s while it supervises in SN",
        parts=[_CommandsWhileActive],
    ),
    Liberty(
        "records_its_states",
        "035/5.2.6.1",
        "Sends juridical data at each change of state",
        parts=[_RecordsItsStates],
    ),
    Liberty(
        "other_test",
        "035/10.9.1.3",
        "Has a test of another identity, which takes 8 s and ends badly, without a text",
        parts=[_OtherTest],
        longer_delays_us=4 * SECOND_US,
    ),
    Liberty(
        "tests_only_in_cs",
        "035/10.9.1.1",
        "Can ask for a test in CS alone",
        options={"test_states": ("CS",)},
    ),
    Liberty(
        "asks_for_a_test_at_start",
        "035/10.9.1.1",
        "Asks for a test of its own accord in CO, and carries on without one",
        parts=[_AsksForATest],
    ),
    Liberty(
        "fails_silently",
        "035/9.3.1.4.1",
        "Cannot report a failure of its own",
        options={"reports_failure": False},
    ),
    Liberty(
        "closes_in_fa",
        "035/8.8.1.1",
        "Closes its connections in FA, after any report",
        parts=[_ClosesInFa],
    ),
]
