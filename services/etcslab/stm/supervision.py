"""What the national system does in Hot Standby and Data Available."""

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StateOrder, StmState
from etcslab.stm.function import Function
from etcslab.stm.links import is_due
from labcore.emulation.emulator import SECOND_US
from labcore.events.power import NationalCondition
from labcore.labfile.options import StmOptions

SPEED_STEP_KMH = 5
DISTANCE_STEP_M = 10
APPLY, RELEASE, NO_COMMAND = 1, 2, 3
"""M_BIEB_CMD and M_BISB_CMD, 058 §8.1.13 and §8.1.15."""
WHITE_INDICATOR = 0b10_00_000_001
WHITE_ON_RED_TEXT = 0b00_00_010_001
TRIP_TEXT = 1
"""The NID_XMESSAGE of the text that tells of a trip."""
TRIP_SOUND = {"NID_SOUND": 1, "Q_SOUND": 2, "segments": [{"M_FREQ": 25, "T_SOUND": 5}]}  # 058 §8.1.101
SILENCE = {"NID_SOUND": 1, "Q_SOUND": 0, "segments": []}
_BUTTON = {
    "NID_BUTTON": 1,
    "NID_BUTPOS": 1,
    "NID_ICON": 0,
    "M_BUT_ATTRIB": WHITE_INDICATOR,
    "X_CAPTION": b"Free",
}
BUTTON = Packet(32, {"buttons": [_BUTTON]})


def check_speeds(options: StmOptions) -> None:
    """Checks the options against the ranges of 058 §8.1.116, §8.1.117 and §8.1.6."""
    for name, value, highest in (
        ("max_speed_kmh", options.max_speed_kmh, 600),
        ("system_speed_kmh", options.system_speed_kmh, 600),
        ("system_distance_m", options.system_distance_m, 327_670),
    ):
        if value is not None and not 0 <= value <= highest:
            raise ValueError(f"the STM option {name} is {value}, and must be from 0 to {highest}")


class NationalTrip(Function):
    """035 §9.2.1.3."""

    cycle_us = 2 * SECOND_US
    """The on-board waits 10 s for each report, 035 §10.3.2.4 F16."""

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        machine = self.machine
        trips = condition is NationalCondition.TRIP and machine.options.national_trip
        if trips and self.has_brakes() and not machine.tripped:
            machine.tripped = True
            self._command_brake(APPLY)
            self.deadline_us = now_us
        elif condition is NationalCondition.TRIP_END and machine.tripped:
            self._command_brake(RELEASE)
            machine.end_trip()

    def has_brakes(self) -> bool:
        """035 §5.3.1.1."""
        return self.machine.state is StmState.DA and self.machine.mode is Mode.SN

    def connected(self, connection: Connection) -> None:
        if connection is Connection.BIU and self.machine.tripped:
            self._command_brake(APPLY)

    def receive(self, now_us: int, packet: Packet) -> None:
        if not self.machine.tripped:
            return
        if packet.number == 5 and self.machine.mode is Mode.TR:
            self.hand_over()
        elif packet.number == 14 and packet["NID_STMSTATEORDER"] == StateOrder.CCS:
            self.answer_order(now_us)

    def answer_order(self, now_us: int) -> None:
        """Answers the conditional order with the next report, 035 §10.3.2.4 E16."""
        self.deadline_us = now_us

    def hand_over(self) -> None:
        """Hands the trip over to the on-board. The brake is not released."""
        self.machine.end_trip()

    def advance(self, now_us: int) -> None:
        if not self.machine.tripped:
            self.deadline_us = None
        elif is_due(self.deadline_us, now_us):
            self.deadline_us = now_us + self.cycle_us
            self.machine.tell_control(Packet(18, {}))

    def _command_brake(self, command: int) -> None:
        packet = Packet(128, {"M_BIEB_CMD": command, "M_BISB_CMD": NO_COMMAND})
        self.machine.links.send(Connection.BIU, packet)


class Override(Function):
    """035 §10.10.2.1."""

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        if condition is NationalCondition.OVERRIDE and self.machine.options.national_override:
            self.machine.tell_control(Packet(6, {}))


class TransitionSpeeds(Function):
    """Sends the speeds, rounded to the safe side, when HS is entered or they change, 035 §8.6.1.2,
    §8.6.1.3.
    """

    _sent = False

    def _send_max_speed(self, speed_kmh: int) -> None:
        self.machine.tell_control(Packet(16, {"V_STMMAX": speed_kmh // SPEED_STEP_KMH}))

    def _send_system_speed(self, speed_kmh: int, distance_m: int) -> None:
        values = {"V_STMSYS": speed_kmh // SPEED_STEP_KMH, "D_STMSYS": -(-distance_m // DISTANCE_STEP_M)}
        self.machine.tell_control(Packet(17, values))

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        wanted = self.machine.national_input
        if wanted and condition is NationalCondition.MAX_SPEED:
            self._send_max_speed(wanted.speed_kmh)
        elif wanted and condition is NationalCondition.SYSTEM_SPEED:
            self._send_system_speed(wanted.speed_kmh, wanted.distance_m)

    def advance(self, now_us: int) -> None:
        hot, options = self.machine.state is StmState.HS, self.machine.options
        if hot and not self._sent:
            if options.max_speed_kmh is not None:
                self._send_max_speed(options.max_speed_kmh)
            if options.system_speed_kmh is not None:
                self._send_system_speed(options.system_speed_kmh, options.system_distance_m)
        self._sent = hot


class Indications(Function):
    """An indicator from HS on (035 §13.2.1.5), and a text during a trip, on the active DMI channel.

    A button and a sound go with them where the lab file declares those.
    """

    _channel: Connection | None = None
    """The one that holds the objects."""
    _trip_shown = False

    def connected(self, connection: Connection) -> None:
        if connection is self._channel:  # The on-board has deleted them, §13.2.1.4.
            self._channel = None

    def advance(self, now_us: int) -> None:
        machine, channel = self.machine, self.machine.dmi_channel
        if channel is None or not (machine.links.established(channel) and machine.links.allows(35)):
            self._channel = None
            return
        if channel is not self._channel:  # §13.3.1.4
            self._channel, self._trip_shown = channel, False
            machine.links.send(channel, self._indicator())
            if "button" in machine.options.national_outputs:
                machine.links.send(channel, BUTTON)
        if machine.tripped != self._trip_shown:
            self._trip_shown = machine.tripped
            machine.links.send(channel, self._trip_text())
            if "trip_sound" in machine.options.national_outputs:
                machine.links.send(
                    channel, Packet(46, {"sounds": [TRIP_SOUND if machine.tripped else SILENCE]})
                )

    def _indicator(self) -> Packet:
        indicator = {
            "NID_INDICATOR": 1,
            "NID_INDPOS": 1,
            "NID_ICON": 0,
            "M_IND_ATTRIB": WHITE_INDICATOR,
            "X_CAPTION": b"STM %d" % self.machine.nid_stm,
        }
        return Packet(35, {"indicators": [indicator]})

    def _trip_text(self) -> Packet:
        if not self.machine.tripped:
            return Packet(39, {"NID_XMESSAGE": TRIP_TEXT})
        text = {"M_XATTRIBUTE": WHITE_ON_RED_TEXT, "Q_ACK": 0, "X_TEXT": b"National trip"}
        return Packet(38, {"NID_XMESSAGE": TRIP_TEXT, **text})


class JuridicalData(Function):
    """Records the name of each national condition with its time, 035 §14.1.1.2 and §14.1.1.3."""

    _offset_ms = 0
    """The offset from the STM's clock to the reference time, which the odometer reports carry, §12.1.1.3."""

    def receive(self, now_us: int, packet: Packet) -> None:
        if packet.number == 8:
            self._offset_ms = packet["T_ODO"] - now_us // 1000

    def stamp_ms(self, now_us: int) -> int:
        return now_us // 1000 + self._offset_ms

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        record = {"T_JD": self.stamp_ms(now_us) % 2**32, "M_DATA": condition.encode()}
        self.machine.links.send(Connection.JD, Packet(161, record))
