"""The packets from track to train (026 §7.4.2), by subject. Packet 255 is the end marker of a Frame."""

from ertms.airgap.track_packets import authority, balises, national, radio, speeds, texts, track_conditions

_SUBJECTS = (authority, balises, national, radio, speeds, texts, track_conditions)
PACKETS = sorted(
    (each for subject in _SUBJECTS for each in subject.PACKETS), key=lambda each: each.packet_type.number
)
