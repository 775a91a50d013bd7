"""What is made of a group that the trackside should not have laid."""

from ertms.codec import Packet
from etcslab.evc.airgap.balise_groups import BaliseGroups
from labcore.emulation.liberties import Liberty


class _AcceptsRepeats(BaliseGroups):
    def _break_rules(self, packets: list[Packet]) -> bool:
        # The clause binds the trackside, and names no reaction.
        return False


# fmt: off
OFFERED = [
    Liberty("accepts_packet_twice_in_group", "026/8.4.1.4",
        "Accepts a packet that two balises of a group repeat", [_AcceptsRepeats]),
]
# fmt: on
