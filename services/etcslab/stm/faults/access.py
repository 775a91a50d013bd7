"""Faults in the use of the on-board's functions: when, on which channel, and with what in the messages."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StmState as State
from etcslab.stm.faults.builders import packet, with_part
from etcslab.stm.links import Links
from etcslab.stm.start_up import Directory
from etcslab.stm.supervision import SILENCE, Indications, JuridicalData, NationalTrip, TransitionSpeeds
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events import Event
from labcore.events.link import LinkData
from labcore.events.power import NationalCondition

BRAKE = Packet(128, {"M_BIEB_CMD": 1, "M_BISB_CMD": 3})
TEXT = Packet(38, {"NID_XMESSAGE": 1, "M_XATTRIBUTE": 1, "Q_ACK": 0, "X_TEXT": b"Trip"})
LONG_TEXT = b"The national system has tripped the train"
LONG_CAPTION = b"National unit"


def braking_in(mode: Mode) -> Factory:
    class Overreaching(NationalTrip):
        def has_brakes(self) -> bool:
            return super().has_brakes() or (self.machine.state is State.DA and self.machine.mode is mode)

    return with_part(Overreaching)


def sending_in(state: State, number: int) -> Factory:
    class Unrestrained(Links):
        def allows(self, other: int) -> bool:
            return super().allows(other) or (other == number and self._state() is state)

    return with_part(Unrestrained)


def answering_trip_in(state: State, connection: Connection, answer: Packet) -> Factory:
    class Premature(NationalTrip):
        def notice(self, now_us: int, condition: NationalCondition) -> None:
            super().notice(now_us, condition)
            links, tripped = self.machine.links, condition is NationalCondition.TRIP
            if tripped and self.machine.state is state and links.established(connection):
                links.transmit(connection, [Packet(15, {"NID_STMSTATE": state.value}), answer])

    return with_part(Premature)


def misnamed_on(*connections: Connection) -> Factory:
    class Misnamed(Links):
        def take_outputs(self) -> list[Event]:
            return [self._renamed(event) for event in super().take_outputs()]

        def _renamed(self, event: Event) -> Event:
            if isinstance(event, LinkData) and event.connection in connections and self._state() is State.DA:
                return replace(event, data=bytes([event.data[0] ^ 1]) + event.data[1:])
            return event

    return with_part(Misnamed)


class OtherVersionToFunctions(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        if connection is not Connection.CONTROL and packets[0].number == 1:
            packets = [Packet(1, packets[0].values | {"N_VERMINOR": 1}), *packets[1:]]
        super().transmit(connection, packets)


class TakesLaterVersions(Links):
    def compatible(self, version: Packet) -> bool:
        return bool(version["N_VERMAJOR"] >= self.major_version)


class KeepsFirstChannel(Directory):
    def receive(self, now_us: int, packet: Packet) -> None:
        if packet.number != 31 or self.machine.dmi_channel is None:
            super().receive(now_us, packet)


class LongCaption(Indications):
    def _indicator(self) -> Packet:
        shown = super()._indicator()["indicators"]
        return Packet(35, {"indicators": [each | {"X_CAPTION": LONG_CAPTION} for each in shown]})


class SpeedsOnlyOnce(TransitionSpeeds):
    def advance(self, now_us: int) -> None:
        if not self._sent:
            super().advance(now_us)


class OwnClock(JuridicalData):
    _started_us: int | None = None

    def advance(self, now_us: int) -> None:
        if self._started_us is None:
            self._started_us = now_us

    def stamp_ms(self, now_us: int) -> int:
        return (now_us - (self._started_us or 0)) // 1000


class LocalTime(JuridicalData):
    def stamp_ms(self, now_us: int) -> int:
        return super().stamp_ms(now_us) + 3_600_000


class StampsEventBefore(JuridicalData):
    _before_ms: int | None = None

    def stamp_ms(self, now_us: int) -> int:
        before_ms, self._before_ms = self._before_ms, super().stamp_ms(now_us)
        return before_ms or self._before_ms


FAULT_ROWS: list[FaultRow] = [
    ("brakes_in_nl", "035/5.3.1.1", "Applies the emergency brake in NL", braking_in(Mode.NL)),
    ("brakes_in_sl", "035/5.3.1.1", "Applies the emergency brake in SL", braking_in(Mode.SL)),
    (
        "brakes_in_hs",
        "035/5.3.1.1c",
        "Applies the emergency brake in HS",
        answering_trip_in(State.HS, Connection.BIU, BRAKE),
    ),
    (
        "text_in_cs",
        "035/5.3.1.1d",
        "Requests a text message in CS",
        answering_trip_in(State.CS, Connection.DMI1, TEXT),
    ),
    ("override_in_hs", "058/7.2.4", "Reports an override in HS", sending_in(State.HS, 6)),
    ("max_speed_in_da", "058/7.2.8", "Sends a max speed in DA", sending_in(State.DA, 16)),
    ("system_speed_in_cs", "058/7.2.9", "Sends a system speed in CS", sending_in(State.CS, 17)),
    (
        "wrong_max_speed",
        "035/8.6.1.2",
        "Sends 595 km/h for a max speed of 600 km/h",
        packet(16, V_STMMAX=120).alter(V_STMMAX=119),
    ),
    (
        "wrong_system_distance",
        "035/8.6.1.3",
        "Sends 0 m for a system distance of 10 m",
        packet(17, D_STMSYS=1).alter(D_STMSYS=0),
    ),
    (
        "speeds_only_once",
        "035/8.6.1.2",
        "Sends its speeds only at its first entry into HS",
        with_part(SpeedsOnlyOnce),
    ),
    ("second_identity", "035/4.1.1.1", "Takes another NID_STM in DA", misnamed_on(*Connection)),
    (
        "wrong_identity_to_biu",
        "035/9.3.1.3b",
        "In DA, gives the BIU another NID_STM",
        misnamed_on(Connection.BIU),
    ),
    (
        "two_versions",
        "035/16.3.1.2",
        "Sends version 4.1 to all but STM Control",
        with_part(OtherVersionToFunctions),
    ),
    (
        "takes_later_versions",
        "035/16.2.1.2",
        "Takes version 5.0 as compatible",
        with_part(TakesLaterVersions),
    ),
    (
        "keeps_first_dmi_channel",
        "035/13.3.1.2",
        "Does not follow a change of the active DMI channel",
        with_part(KeepsFirstChannel),
    ),
    (
        "long_text_message",
        "035/15.1.1.1a",
        "Requests a text of 41 characters",
        packet(38).alter(X_TEXT=LONG_TEXT),
    ),
    ("long_caption", "035/15.1.1.1b", "Requests a caption of 13 characters", with_part(LongCaption)),
    ("no_indicator", "035/13.4.3.2", "Never requests its indicator", packet(35).drop()),
    ("no_button", "035/13.4.4.1", "Never requests its button", packet(32).drop()),
    ("no_trip_sound", "035/13.4.5.1", "Never requests its sound", packet(46).drop()),
    (
        "keeps_trip_sound",
        "035/13.4.5.1c",
        "Stops another sound at the end of a trip",
        packet(46, sounds=[SILENCE]).alter(sounds=[SILENCE | {"NID_SOUND": 2}]),
    ),
    (
        "keeps_trip_text",
        "035/13.4.2.1",
        "Deletes another text at the end of a trip",
        packet(39).alter(NID_XMESSAGE=2),
    ),
    ("trips_without_brake", "058/8.1.13", "Does not brake in a trip", packet(128).drop()),
    ("own_clock", "035/4.1.1.2", "Counts time from its own power-on", with_part(OwnClock)),
    ("stamps_local_time", "035/14.1.1.2", "Stamps juridical data an hour ahead", with_part(LocalTime)),
    (
        "stamps_event_before",
        "035/14.1.1.3",
        "Stamps a record with the time of the one before",
        with_part(StampsEventBefore),
    ),
]
