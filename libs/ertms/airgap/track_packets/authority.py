"""The packets that give the train leave to move: authorities, mode profiles and orders to stop."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import BALISE_GROUP, one_or_more, second
from ertms.codec import Item, Repeat, When

_SECTION_TIMER: list[Item] = [
    v.Q_SECTIONTIMER,
    When(
        v.Q_SECTIONTIMER,
        {1},
        [
            v.T_SECTIONTIMER,
            v.D_SECTIONTIMERSTOPLOC,
        ],
    ),
]

_AUTHORITY: list[Item] = [
    v.V_EMA,
    v.T_EMA,
    Repeat(
        "sections",
        v.N_ITER,
        [
            v.L_SECTION,
            *_SECTION_TIMER,
        ],
    ),
    v.L_ENDSECTION,
    *_SECTION_TIMER,
    v.Q_ENDTIMER,
    When(
        v.Q_ENDTIMER,
        {1},
        [
            v.T_ENDTIMER,
            v.D_ENDTIMERSTARTLOC,
        ],
    ),
    v.Q_DANGERPOINT,
    When(
        v.Q_DANGERPOINT,
        {1},
        [
            v.D_DP,
            v.V_RELEASEDP,
        ],
    ),
    v.Q_OVERLAP,
    When(
        v.Q_OVERLAP,
        {1},
        [
            v.D_STARTOL,
            v.T_OL,
            v.D_OL,
            v.V_RELEASEOL,
        ],
    ),
]

_GROUPS = Repeat("groups", v.N_ITER, BALISE_GROUP)

PACKETS = [
    packet(12, "Level 1 movement authority", "7.4.2.3", Sender.BALISE | Sender.LOOP | Sender.RIU).content(
        v.Q_SCALE,
        v.V_MAIN,
        *_AUTHORITY,
    ),
    packet(13, "Staff responsible distance from loop", "7.4.2.3.1", Sender.LOOP).content(
        v.Q_SCALE,
        *BALISE_GROUP,  # of the main signal
        second(v.Q_NEWCOUNTRY),
        When(second(v.Q_NEWCOUNTRY), {1}, [second(v.NID_C)]),
        second(v.NID_BG),
        v.D_SR,
        Repeat(
            "references",
            v.N_ITER,
            [
                *BALISE_GROUP,
                v.D_SR,
            ],
        ),
    ),
    packet(15, "Level 2/3 movement authority", "7.4.2.4", Sender.RBC).content(
        v.Q_SCALE,
        *_AUTHORITY,
    ),
    packet(16, "Repositioning", "7.4.2.5", Sender.BALISE).content(
        v.Q_SCALE,
        v.L_SECTION,
    ),
    packet(49, "Balises for SH area", "7.4.2.12", Sender.TRACKSIDE).content(
        _GROUPS,
    ),
    packet(63, "Balises in SR authority", "7.4.2.16", Sender.RBC).content(
        _GROUPS,
    ),
    packet(80, "Mode profile", "7.4.2.26", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        *one_or_more(
            "modes",
            v.D_MAMODE,
            v.M_MAMODE,
            v.V_MAMODE,
            v.L_MAMODE,
            v.L_ACKMAMODE,
            v.Q_MAMODE,
        ),
    ),
    packet(90, "Track ahead free up to level 2/3 transition", "7.4.2.26.2", Sender.BALISE).content(
        *BALISE_GROUP,
    ),
    packet(132, "Danger for shunting", "7.4.2.28", Sender.BALISE).content(
        v.Q_ASPECT,
    ),
    packet(135, "Stop shunting on desk opening", "7.4.2.31", Sender.BALISE),
    packet(137, "Stop if in staff responsible", "7.4.2.33", Sender.BALISE).content(
        v.Q_SRSTOP,
    ),
    packet(138, "Reversing area", "7.4.2.34", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_STARTREVERSE,
        v.L_REVERSEAREA,
    ),
    packet(139, "Reversing supervision", "7.4.2.35", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_REVERSE,
        v.V_REVERSE,
    ),
    packet(180, "LSSMA display toggle order", "7.4.2.37.3", Sender.TRACKSIDE).content(
        v.Q_LSSMA,
        When(v.Q_LSSMA, {1}, [v.T_LSSMA]),
    ),
    packet(181, "Generic LS function marker", "7.4.2.37.4", Sender.BALISE),
]
