"""The active STM's commands to the TIU and the BIU, 035 §5.2.4, §5.2.5 and §11.1.1.4."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from etcslab.stm_control.function import Function
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm
from labcore.events.ntc import NtcStatus
from labcore.events.train import Availability

_TIU_MODES = (Mode.SN, Mode.SL, Mode.NL)
ACCESS = {128: (Mode.SN,), 129: _TIU_MODES, 130: _TIU_MODES}
"""The modes in which each packet is obeyed, 035 §5.3.1.1."""

APPLY_OR_EMERGENCY = 0  # M_BISB_CMD, 058 §8.1.15
_FIRST_SETS, _SECOND_SETS = {1: True, 2: False}, {1: False, 2: True}
OUTPUTS = {
    "M_BIEB_CMD": ("emergency_brake", _FIRST_SETS),
    "M_BISB_CMD": ("service_brake", {APPLY_OR_EMERGENCY: True, **_FIRST_SETS}),
    "M_TIRB_CMD": ("regenerative_brake_inhibited", _SECOND_SETS),
    "M_TIMSH_CMD": ("magnetic_shoe_brake_inhibited", _SECOND_SETS),
    "M_TIEDCBEB_CMD": ("eddy_current_emergency_brake_inhibited", _SECOND_SETS),
    "M_TIEDCBSB_CMD": ("eddy_current_service_brake_inhibited", _SECOND_SETS),
    "M_TIPANTO_CMD": ("pantograph_lowered", _SECOND_SETS),
    "M_TIFLAP_CMD": ("air_flaps_closed", _SECOND_SETS),
    "M_TIMS_CMD": ("main_switch_open", _SECOND_SETS),
    "M_TITR_C_CMD": ("traction_cut_off", _FIRST_SETS),
}
"""For each variable, its output and what each value makes of it. Any other value keeps it, 058 §8.1."""


class TrainInterface(Function):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._commands: dict[tuple[int, int], dict[str, int]] = {}
        """The last commands, by NID_STM and packet number."""

    def has_access(self, stm: Stm, number: int) -> bool:
        return stm.active and self.onboard.kernel.mode in ACCESS[number]

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number in ACCESS and self.has_access(stm, packet.number):
            given = {name: value for name, value in packet.values.items() if value in OUTPUTS[name][1]}
            self._commands.setdefault((stm.nid_stm, packet.number), {}).update(given)

    def advance(self) -> None:
        """A command ends with the access, since the STM could no longer revoke it."""
        for nid_stm, number in list(self._commands):
            if not self.has_access(self.onboard.stm(nid_stm), number):
                del self._commands[nid_stm, number]

    def backs_up(self, command: int) -> bool:
        """§11.1.1.4."""
        usable = self.onboard.outside.inputs.service_brake is Availability.AVAILABLE
        return command == APPLY_OR_EMERGENCY and not usable

    def status(self, others: NtcStatus) -> NtcStatus:
        given = [item for commands in self._commands.values() for item in commands.items()]
        outputs = {OUTPUTS[name][0]: True for name, value in given if OUTPUTS[name][1][value]}
        if any(name == "M_BISB_CMD" and self.backs_up(value) for name, value in given):
            outputs["emergency_brake"] = True
        return replace(others, commands=replace(others.commands, **outputs)) if outputs else others
