"""Faults in double repositioning, and in the rules that span the telegrams of a group."""

from ertms.codec import Packet
from etcslab.evc.airgap.balise_groups import BaliseGroups
from etcslab.evc.airgap.group_reading import GroupReading
from etcslab.evc.airgap.linking import Link, Linking
from etcslab.evc.faults.builders import with_parts
from labcore.emulation.emulator import FaultRow

_TSR, _INFILL_REFERENCE = 65, 136


class StopsLooking(Linking):
    def _is_second_repositioning(self, reading: GroupReading) -> bool:
        return False


class LooksPastWindow(Linking):
    def _is_in_window(self, link: Link, reading: GroupReading) -> bool:
        return True


class LooksPastKnownGroup(Linking):
    def _note_found(self, link: Link, reading: GroupReading) -> None:
        if link.is_unknown:
            super()._note_found(link, reading)


def _allowing_one(number: int) -> type[BaliseGroups]:
    class AllowsOne(BaliseGroups):
        def _break_rules(self, packets: list[Packet]) -> bool:
            return sum(each.number == number for each in packets) > 1 or super()._break_rules(packets)

    return AllowsOne


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("ignores_double_repositioning", "026/3.16.2.7.2.2", "Does not react to a second repositioning group",
        with_parts(StopsLooking)),
    ("double_repositioning_past_window", "026/3.16.2.7.2.1a", "Looks for a second one beyond the window",
        with_parts(LooksPastWindow)),
    ("double_repositioning_past_group", "026/3.16.2.7.2.1b", "Looks for a second one past a known group",
        with_parts(LooksPastKnownGroup)),
    ("rejects_tsrs_in_two_balises", "026/8.4.1.4.2", "Rejects a group with a TSR in each of two balises",
        with_parts(_allowing_one(_TSR))),
    ("rejects_infill_in_two_balises", "026/8.4.1.4.4", "Rejects a group with packet 136 in two balises",
        with_parts(_allowing_one(_INFILL_REFERENCE))),
]
# fmt: on
