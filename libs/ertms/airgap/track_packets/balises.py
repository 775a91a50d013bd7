"""The packets that are about balises, loops and the telegram itself."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import PREFIX, Declaration, Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import BALISE_GROUP, one_or_more
from ertms.codec import PacketType, When

PACKETS = [
    # Packet 0 has neither Q_DIR nor L_PACKET (026 §7.3.3.5).
    Declaration(
        PacketType(0, f"{PREFIX}0", "Virtual balise cover marker", "026 §7.4.2.0", []), Sender.BALISE
    ).content(
        v.NID_VBCMK,
    ),
    packet(2, "System version order", "7.4.2.1", Sender.BALISE).content(
        v.M_VERSION,
    ),
    packet(5, "Linking", "7.4.2.2", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        *one_or_more(
            "links",
            v.D_LINK,
            *BALISE_GROUP,
            v.Q_LINKORIENTATION,
            v.Q_LINKREACTION,
            v.Q_LOCACC,
        ),
    ),
    packet(6, "Virtual balise cover order", "7.4.2.2.1", Sender.BALISE).content(
        v.Q_VBCO,
        v.NID_VBCMK,
        v.NID_C,
        When(v.Q_VBCO, {1}, [v.T_VBC]),
    ),
    packet(134, "End of loop marker", "7.4.2.30", Sender.BALISE).content(
        v.Q_SCALE,
        v.NID_LOOP,
        v.D_LOOP,
        v.L_LOOP,
        v.Q_LOOPDIR,
        v.Q_SSCODE,
    ),
    packet(136, "Infill location reference", "7.4.2.32", Sender.BALISE | Sender.LOOP | Sender.RIU).content(
        *BALISE_GROUP,
    ),
    packet(145, "Inhibition of message consistency reaction", "7.4.2.37.2", Sender.BALISE),
    packet(254, "Default information", "7.4.2.38", Sender.BALISE | Sender.LOOP | Sender.RIU),
]
