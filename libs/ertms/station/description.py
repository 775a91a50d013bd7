"""Reads any telegram layer by layer, for reports. It knows nothing of the telegrams before."""

from typing import NamedTuple

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import COMMAND_MASK, Command, SafetyLevel, level_of, reason_name
from ertms.safe_link.multicast import Multicast, is_intact_multicast
from ertms.safe_link.telegrams import HEADER_BYTES, Disconnect, Setup, net_data, recover_sequence
from ertms.safe_time.messages import Sync, TransferTimes, unstamp
from ertms.station.addresses import Sap

Fields = tuple[tuple[str, int | str], ...]

_MULTICAST_ONLY = (Command.MULTICAST_DATA, Command.SYNC_AND_REFERENCE_TIME, Command.STARTUP)
_MULTICAST_COMMANDS = {command.value: command for command in _MULTICAST_ONLY}
_POINT_TO_POINT_COMMANDS = {command.value: command for command in Command if command not in _MULTICAST_ONLY}
_SAP_NAMES = {sap.value: sap.name for sap in Sap}


class Description(NamedTuple):
    """None stands for what the telegram lacks, and for a reserved command.

    A point-to-point `sequence` is the one that fits the CRC; at SL 0, or where none fits, its low byte.
    A description is no proof that the receiver accepted the telegram.
    """

    telegram: Telegram
    level: SafetyLevel | None = None
    command_number: int | None = None
    command: Command | None = None
    sequence: int | None = None
    link_fields: Fields = ()
    time_fields: Fields = ()
    time_stamp_ms: int | None = None
    application: bytes | None = None
    problem: str | None = None

    def layers(self) -> list[tuple[str, str]]:
        """The name and a line of text for each layer that is present, lowest first."""
        telegram = self.telegram
        to = "all" if telegram.destination == MULTICAST else telegram.destination
        function = f" ({_SAP_NAMES[telegram.sap]})" if telegram.sap in _SAP_NAMES else ""
        link = []
        if self.level is not None:
            name = "reserved" if self.command is None else self.command.name
            link = [f"{self.level.name} {name} ({self.command_number:02X}h)", f"sequence {self.sequence}"]
        stamp = () if self.time_stamp_ms is None else (("time_stamp_ms", self.time_stamp_ms),)
        layers = {
            "FDL": f"{telegram.source} to {to}, SAP {telegram.sap:d}{function}, {len(telegram.data)} bytes",
            "Safe Link": ", ".join(link + [f"{name} {value}" for name, value in self.link_fields]),
            "Safe Time": ", ".join(f"{name} {value}" for name, value in (*self.time_fields, *stamp)),
            "Application": (self.application or b"").hex(),
            "Problem": self.problem or "",
        }
        return [(name, text) for name, text in layers.items() if text]

    def __str__(self) -> str:
        return " | ".join(f"{name}: {text}" for name, text in self.layers())


def describe(telegram: Telegram) -> Description:
    if telegram.destination == MULTICAST:
        return _describe_multicast(telegram)
    if len(telegram.data) < HEADER_BYTES:
        return Description(telegram, problem="too short for a header")
    low, number = telegram.data[:HEADER_BYTES]
    level = level_of(number)
    if level is None:
        return Description(telegram, command_number=number, problem=f"{number:02X}h is of no safety level")
    command, net = _POINT_TO_POINT_COMMANDS.get(number & COMMAND_MASK), net_data(telegram, level)
    if net is None:
        return Description(telegram, level, number, command, low, problem="too short for its CRC")
    sequence = recover_sequence(telegram, level)
    if sequence is None:
        return Description(telegram, level, number, command, low, problem="wrong CRC")
    return _with_content(Description(telegram, level, number, command, sequence), net)


def _describe_multicast(telegram: Telegram) -> Description:
    message = Multicast.unpack(telegram.data)
    if message is None:
        return Description(telegram, problem="too short for a multicast")
    number = message.command_number
    command = _MULTICAST_COMMANDS.get(message.command) if level_of(number) is SafetyLevel.SL4 else None
    header = Description(telegram, SafetyLevel.SL4, number, command, message.sequence)
    if not is_intact_multicast(telegram, SafetyLevel.SL4):
        return header._replace(problem="wrong CRC")
    return _with_content(header, message.net)


def _with_content(header: Description, net: bytes) -> Description:
    match header.command:
        case None:
            return header
        case Command.IDLE if not net:
            return header
        case Command.DATA | Command.MULTICAST_DATA if stamped := unstamp(net):
            return header._replace(application=stamped[0], time_stamp_ms=stamped[1])
        case Command.READY_TO_RUN | Command.RUN if (stamped := unstamp(net)) and not stamped[0]:
            return header._replace(time_stamp_ms=stamped[1])
        case Command.CONNECT_REQUEST | Command.CONNECT_CONFIRM if (setup := Setup.unpack(net)) and (
            sender := TransferTimes.unpack(setup.configuration)
        ):
            fields = (
                ("random_number", setup.random_number),
                ("idle_timeout_ms", setup.idle_timeout_ms),
                ("dual_bus", int(setup.dual_bus)),
            )
            return header._replace(link_fields=fields, time_fields=_transfer_fields(sender))
        case Command.AUTHENTICATION | Command.AUTHENTICATION_ACKNOWLEDGEMENT if len(net) == 4:
            return header._replace(link_fields=(("authentication_number", int.from_bytes(net, "little")),))
        case Command.DISCONNECT if ending := Disconnect.unpack(net):
            why: Fields = (("final", int(ending.final)), ("reason", reason_name(ending.reason)))
            return header._replace(link_fields=(*why, ("text", ending.text)) if ending.text else why)
        case Command.SYNC_AND_REFERENCE_TIME if sync := Sync.unpack(net):
            times = (("sync_number", sync.number), ("previous_time_ms", sync.previous_time_ms))
            return header._replace(time_fields=times)
        case Command.STARTUP if sender := TransferTimes.unpack(net):
            return header._replace(time_fields=_transfer_fields(sender))
    return header._replace(problem=f"net data that does not fit the command: {net.hex() or 'none'}")


def _transfer_fields(sender: TransferTimes) -> Fields:
    return (("sender_static_ms", sender.static_ms), ("sender_dynamic_ms", sender.dynamic_ms))
