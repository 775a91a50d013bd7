from ertms import airgap
from ertms.codec import Variable


def test_text_packets_have_new_numbers_and_the_old_layouts():
    older, newer = (airgap.balise(minor=minor).frames[0].packets for minor in (1, 2))
    for old, new in ((72, 73), (76, 74)):
        assert older.find(new) is None
        widths = [
            [(each.key, each.bits) for each in kind.layout.items if isinstance(each, Variable)]
            for kind in (older[old], newer[new])
        ]
        assert widths[0] == widths[1]


def test_both_position_reports_know_automatic_driving():
    packets = airgap.radio(minor=2).frames[136].packets
    for number in (0, 1):
        (mode,) = (each for each in packets[number].layout.items if getattr(each, "key", "") == "M_MODE")
        assert (mode.bits, mode.names[16], mode.is_spare(16), mode.is_spare(17)) == (5, "AD", False, True)
