"""What an STM is told when it connects to a function, and again whenever it changes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from ertms.codec import Packet, Values
from ertms.modes import Level
from ertms.stm.connections import ADDRESS_SUFFIXES, DMI_CHANNELS, SAFETY_LEVELS, Connection
from etcslab.stm_control.function import Function
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from labcore.bus.addressing import place_of
from labcore.events.train import Availability, Cab, Direction

PacketBuilder: TypeAlias = Callable[[Onboard, int], Packet | None]
"""Takes the NID_STM of the receiver."""

LEVELS, UNAVAILABLE = {level: code for code, level in SAFETY_LEVELS.items()}, 3  # Q_ADDR_, 058 §8.1.82
CABS = {Cab.A: 1, Cab.B: 2, Cab.NONE: 3}  # 058 §8.1.30
DIRECTIONS = {Direction.FORWARD: 1, Direction.NEUTRAL: 2, Direction.BACKWARD: 4}  # 058 §8.1.31
BRAKES = {Availability.FAILED: 0, Availability.NOT_AVAILABLE: 1, Availability.AVAILABLE: 2}  # 058 §8.1.14
TRACTION_OFF, TRACTION_ON = 1, 2  # 058 §8.1.48
BRAKE_DELAY_10_MS = 20
TRAIN_COMMANDS = ("RB", "MSH", "EDCBEB", "EDCBSB", "PANTO", "FLAP", "MS", "TR_C")


@lru_cache(maxsize=1)  # The addresses never change, and are looked at after every input.
def _address_values(onboard: Onboard) -> Mapping[str, int]:
    values: dict[str, int] = {}
    for function, suffix in {Connection.ODOMETER: "ODO", **ADDRESS_SUFFIXES}.items():
        address, level = place_of(function, onboard.options)
        absent = function is not Connection.ODOMETER and function in onboard.links.absent
        values |= {f"N_ADDR_{suffix}": address, f"Q_ADDR_{suffix}": UNAVAILABLE if absent else LEVELS[level]}
    return values


def addresses(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §10.1.1.4."""
    return Packet(2, dict(_address_values(onboard)))


def etcs_status(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §10.5.1.1."""
    kernel = onboard.kernel
    ntc = {"NID_NTC": kernel.nid_ntc or 0} if kernel.level is Level.NTC else {}
    return Packet(5, {"M_LEVEL": kernel.level.value, **ntc, "M_MODESTM": kernel.mode.value})


def override_status(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §10.10.2.3."""
    return Packet(7, {"Q_OVR_STATUS": int(onboard.kernel.override)})


def language(onboard: Onboard, nid_stm: int) -> Packet | None:
    """035 §10.6.1.1. Only a code of two letters can be told."""
    code = onboard.kernel.language.encode()
    return Packet(30, {"NID_DRV_LANG": int.from_bytes(code)}) if len(code) == 2 else None


def dmi_channel(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §10.1.1.5."""
    return Packet(31, {"NID_DMICHANNEL": DMI_CHANNELS.index(onboard.dmi_channel) + 1})


def antenna(onboard: Onboard, nid_stm: int) -> Packet | None:
    """035 §10.15."""
    options, nid_antenna = onboard.options, onboard.outside.nid_antenna
    if options.interface_k == "none" or nid_stm not in options.ker_stms:
        return None
    if options.interface_k == "guaranteed":
        return Packet(20, {"Q_CHECKNEEDED": 0})
    identity = {} if nid_antenna is None else {"NID_ANTENNA_BTM": nid_antenna}
    return Packet(20, {"Q_CHECKNEEDED": 1, "Q_ANTN_BTM_ACTIVE": int(nid_antenna is not None), **identity})


def btm_alarm(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §10.16.1.1."""
    if not onboard.outside.btm_alarm:
        return Packet(47, {"Q_BTM_ALARM": 0})
    return Packet(47, {"Q_BTM_ALARM": 1, "Q_BMM_ANNOUNCED": int(onboard.kernel.big_metal_mass)})


def desk(onboard: Onboard) -> Values:
    inputs = onboard.outside.inputs
    return {"M_TIDIR_STATUS": DIRECTIONS[inputs.direction], "M_TICAB_STATUS": CABS[inputs.cab]}


def train_status(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §11.1.1.1."""
    traction = TRACTION_ON if onboard.outside.inputs.traction else TRACTION_OFF
    return Packet(139, {"M_TITR_STATUS": traction, **desk(onboard)})


def command_configuration(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §11.1.1.1.1."""
    return Packet(141, {f"M_TI{name}_CMD_AVAIL": 1 for name in TRAIN_COMMANDS})


def brake_parameters(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §11.1.1.2."""
    return Packet(143, {"T_EB_MAXDELAY": BRAKE_DELAY_10_MS, "T_SB_MAXDELAY": BRAKE_DELAY_10_MS})


def brake_status(onboard: Onboard, nid_stm: int) -> Packet:
    """035 §11.1.1.3."""
    inputs = onboard.outside.inputs
    return Packet(
        136, {"M_BIEB_STATUS": BRAKES[inputs.emergency_brake], "M_BISB_STATUS": BRAKES[inputs.service_brake]}
    )


class StatusSender(Function):
    table: Mapping[Connection, Sequence[PacketBuilder]] = {
        Connection.CONTROL: (
            addresses,
            etcs_status,
            override_status,
            language,
            dmi_channel,
            antenna,
            btm_alarm,
        ),
        Connection.TIU: (train_status, command_configuration),
        Connection.BIU: (brake_status, brake_parameters),
    }

    def is_news(self, link: Link, packet: Packet) -> bool:
        return packet != link.told.get(packet.number)

    def statuses(self, link: Link) -> list[Packet]:
        builders = self.table.get(link.connection, ())
        return [packet for build in builders if (packet := build(self.onboard, link.nid_stm))]

    def tell(self, link: Link, packet: Packet) -> None:
        self.onboard.send(self.onboard.stm(link.nid_stm), packet, link.connection)

    def advance(self) -> None:
        for link in self.onboard.links.all():
            for packet in self.statuses(link) if link.established else ():
                if self.is_news(link, packet):
                    self.tell(link, packet)
