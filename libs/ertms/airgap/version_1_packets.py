"""The packets that version X = 1 adds or lays out otherwise, 026 §6.5.1.5."""

from ertms.airgap import groups
from ertms.airgap import variables as v
from ertms.airgap import version_1_variables as old
from ertms.airgap.declaration import Sender, train_packet
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import one_or_more, profile
from ertms.codec import Repeat, Rest, When

TRACK_PACKETS = [
    packet(3, "National values", "6.5.1.5.4", Sender.BALISE | Sender.RBC).content(
        v.Q_SCALE,
        v.D_VALIDNV,
        Repeat("countries", v.N_ITER, [v.NID_C]),
        v.V_NVSHUNT,
        v.V_NVSTFF,
        v.V_NVONSIGHT,
        v.V_NVUNFIT,
        v.V_NVREL,
        v.D_NVROLL,
        old.Q_NVSRBKTRG,
        v.Q_NVEMRRLS,
        v.V_NVALLOWOVTRP,
        v.V_NVSUPOVTRP,
        v.D_NVOVTRP,
        v.T_NVOVTRP,
        v.D_NVPOTRP,
        v.M_NVCONTACT,
        v.T_NVCONTACT,
        v.M_NVDERUN,
        v.D_NVSTFF,
        v.Q_NVDRIVER_ADHES,
    ),
    packet(27, "Static speed profile", "6.5.1.5.6", Sender.TRACKSIDE).content(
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
                    v.NC_DIFF,
                    v.V_DIFF,
                ],
            ),
        ),
    ),
    packet(39, "Change of traction system", "6.5.1.5.7", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_TRACTION,
        old.M_TRACTION,
    ),
    packet(44, "Data for other applications", "6.5.1.5.9", Sender.TRACKSIDE).content(
        v.NID_XUSER,
        Rest("DATA"),
    ),
    # There is no D_TRACKINIT (§6.6.3.2.3 [4]).
    packet(51, "Axle load speed profile", "6.5.1.5.10", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.Q_TRACKINIT,
        When(
            v.Q_TRACKINIT,
            {0},
            one_or_more(
                "restrictions",
                v.D_AXLELOAD,
                v.L_AXLELOAD,
                v.Q_FRONT,
                Repeat(
                    "categories",
                    v.N_ITER,
                    [
                        old.M_AXLELOAD,
                        v.V_AXLELOAD,
                    ],
                ),
            ),
        ),
    ),
    packet(70, "Route suitability", "6.5.1.5.14", Sender.TRACKSIDE).content(
        *profile(
            "suitabilities",
            v.D_SUITABILITY,
            old.Q_SUITABILITY_IN_PACKET_70,
            When(v.Q_SUITABILITY, {1}, [old.M_AXLELOAD]),
            When(v.Q_SUITABILITY, {2}, [old.M_TRACTION]),
        ),
    ),
    packet(72, "Plain text", "6.5.1.5.15", Sender.BALISE | Sender.RBC).content(
        *groups.TEXT_EVENTS,
        groups.PLAIN_TEXT,
    ),
    packet(79, "Geographical position", "6.5.1.5.17", Sender.BALISE | Sender.RBC).content(
        *groups.GEOGRAPHICAL_POSITIONS,
    ),
    packet(80, "Mode profile", "6.5.1.5.18", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        *one_or_more(
            "modes",
            v.D_MAMODE,
            v.M_MAMODE,
            v.V_MAMODE,
            v.L_MAMODE,
            v.L_ACKMAMODE,
        ),
    ),
    packet(200, "Virtual balise cover marker", "6.5.1.5.21", Sender.BALISE).content(
        v.NID_VBCMK,
    ),
    packet(203, "National values for braking curves", "6.5.1.5.22", Sender.BALISE | Sender.RBC).content(
        v.Q_NVGUIPERM,
        v.Q_NVSBFBPERM,
        v.Q_NVINHSMICPERM,
        v.A_NVMAXREDADH1,
        v.A_NVMAXREDADH2,
        v.A_NVMAXREDADH3,
        v.M_NVAVADH,
        v.M_NVEBCL,
        *groups.CORRECTION_FACTORS,
    ),
    packet(206, "Track condition", "6.5.1.5.23", Sender.TRACKSIDE).content(
        *profile(
            "conditions",
            v.D_TRACKCOND,
            v.L_TRACKCOND,
            old.M_TRACKCONDBC,
        ),
    ),
    packet(207, "Route suitability", "6.5.1.5.24", Sender.TRACKSIDE).content(
        *groups.ROUTE_SUITABILITY,
    ),
    packet(239, "Change of traction system", "6.5.1.5.25", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_TRACTION,
        *groups.TRACTION_SYSTEM,
    ),
]

TRAIN_PACKETS = [
    train_packet(11, "Validated train data", "6.5.1.5.25.2").content(
        v.NID_OPERATIONAL,
        v.NC_TRAIN,
        v.L_TRAIN,
        v.V_MAXTRAIN,
        v.M_LOADINGGAUGE,
        old.M_AXLELOAD,
        v.M_AIRTIGHT,
        Repeat("traction_systems", v.N_ITER, [old.M_TRACTION]),
        Repeat("national_systems", v.N_ITER, [v.NID_NTC]),
    ),
]
