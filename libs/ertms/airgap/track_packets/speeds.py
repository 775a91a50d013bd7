"""The packets that restrict the speed or describe the gradient."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import one_or_more, profile
from ertms.codec import Repeat, When

PACKETS = [
    packet(21, "Gradient profile", "7.4.2.6", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        *one_or_more(
            "gradients",
            v.D_GRADIENT,
            v.Q_GDIR,
            v.G_A,
        ),
    ),
    packet(27, "Static speed profile", "7.4.2.7", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        *one_or_more(
            "speeds",
            v.D_STATIC,
            v.V_STATIC,
            v.Q_FRONT,
            Repeat(
                "categories",
                v.N_ITER,
                [
                    v.Q_DIFF,
                    When(v.Q_DIFF, {0}, [v.NC_CDDIFF]),
                    When(v.Q_DIFF, {1, 2}, [v.NC_DIFF]),
                    v.V_DIFF,
                ],
            ),
        ),
    ),
    packet(51, "Axle load speed profile", "7.4.2.13", Sender.TRACKSIDE).content(
        *profile(
            "restrictions",
            v.D_AXLELOAD,
            v.L_AXLELOAD,
            v.Q_FRONT,
            Repeat(
                "categories",
                v.N_ITER,
                [
                    v.M_AXLELOADCAT,
                    v.V_AXLELOAD,
                ],
            ),
        ),
    ),
    packet(52, "Permitted braking distance", "7.4.2.13.1", Sender.TRACKSIDE).content(
        *profile(
            "restrictions",
            v.D_PBD,
            v.Q_GDIR,
            v.G_PBDSR,
            v.Q_PBDSR,
            v.D_PBDSR,
            v.L_PBDSR,
        ),
    ),
    packet(64, "Inhibition of revocable TSRs from balises", "7.4.2.16.1", Sender.RBC),
    packet(65, "Temporary speed restriction", "7.4.2.17", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.NID_TSR,
        v.D_TSR,
        v.L_TSR,
        v.Q_FRONT,
        v.V_TSR,
    ),
    packet(66, "TSR revocation", "7.4.2.18", Sender.TRACKSIDE).content(
        v.NID_TSR,
    ),
    packet(71, "Adhesion factor", "7.4.2.22", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_ADHESION,
        v.L_ADHESION,
        v.M_ADHESION,
    ),
    packet(88, "Level crossing", "7.4.2.26.1", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.NID_LX,
        v.D_LX,
        v.L_LX,
        v.Q_LXSTATUS,
        When(
            v.Q_LXSTATUS,
            {1},
            [
                v.V_LX,
                v.Q_STOPLX,
                When(v.Q_STOPLX, {1}, [v.L_STOPLX]),
            ],
        ),
    ),
    packet(141, "Default gradient for TSR", "7.4.2.37", Sender.BALISE).content(
        v.Q_GDIR,
        v.G_TSR,
    ),
]
