from ertms.airgap import messages, track_packets
from etcslab.evc.airgap.packets import BY_MESSAGE, BY_PACKET


def test_no_packet_or_message_of_the_language_is_dropped_unread():
    read_with_another_or_its_telegram = {0, 49, 63, 80, 136, 145}
    numbers = {each.packet_type.number for each in track_packets.PACKETS}
    assert numbers - set(BY_PACKET) == read_with_another_or_its_telegram
    carrying_packets, of_the_session = {3, 9, 24, 33, 37}, {32, 39}
    numbers = {each.number for each in messages.FROM_TRACK}
    assert numbers - set(BY_MESSAGE) == carrying_packets | of_the_session
