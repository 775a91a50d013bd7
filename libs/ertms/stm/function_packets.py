"""The packets of the odometer, DMI, TIU, BIU and juridical functions (058 §7.3 to §7.9)."""

from ertms.airgap.variables import N_ITER, Q_SCALE
from ertms.codec import Repeat, Text
from ertms.stm import variables as v
from ertms.stm.connections import DMI_CHANNELS, Connection
from ertms.stm.declaration import POWERED, WORKING, from_stm, packet, to_stm
from ertms.stm.states import StmState as State

_TO_DMI = from_stm(*DMI_CHANNELS)
_FROM_DMI = to_stm(*DMI_CHANNELS)
_HS_DA = (State.HS, State.DA)
_CAPTION = Text(v.L_CAPTION.at_most(24), v.X_CAPTION, "utf-8")

PACKETS = [
    packet(9, "Odometer parameters", "058 §7.3.1", to_stm(Connection.ODOMETER), State).content(
        v.T_ODOCYCLE,
        v.T_ODOMAXPROD,
    ),
    packet(8, "Odometer multicast", "058 §7.3.2", to_stm(Connection.ODOMETER), State).content(
        v.T_ODO,
        v.V_MAX,
        v.V_EST,
        v.V_MIN,
        v.D_MAX,
        v.D_EST,
        v.D_MIN,
        v.D_RES,
    ),
    packet(32, "Button request", "058 §7.5.2", _TO_DMI, _HS_DA).content(
        Repeat(
            "buttons",
            N_ITER.at_most(24),
            [
                v.NID_BUTTON,
                v.NID_BUTPOS,
                v.NID_ICON,
                v.M_BUT_ATTRIB,
                _CAPTION,
            ],
        ),
    ),
    packet(34, "Button event report", "058 §7.5.3", _FROM_DMI, [State.DA]).content(
        Repeat(
            "events",
            N_ITER,
            [
                v.NID_BUTTON,
                v.Q_BUTTON,
                v.T_BUTTONEVENT,
            ],
        ),
    ),
    packet(35, "Indicator request", "058 §7.5.4", _TO_DMI, _HS_DA).content(
        Repeat(
            "indicators",
            N_ITER.at_most(24),
            [
                v.NID_INDICATOR,
                v.NID_INDPOS,
                v.NID_ICON,
                v.M_IND_ATTRIB,
                _CAPTION,
            ],
        ),
    ),
    packet(38, "Text message", "058 §7.5.5", _TO_DMI, _HS_DA).content(
        v.NID_XMESSAGE,
        v.M_XATTRIBUTE,
        v.Q_ACK,
        Text(v.L_TEXT.at_most(80), v.X_TEXT, "utf-8"),
    ),
    packet(39, "Delete text message", "058 §7.5.6", _TO_DMI, _HS_DA).content(
        v.NID_XMESSAGE,
    ),
    packet(40, "Acknowledgement reply", "058 §7.5.7", _FROM_DMI, [State.DA]).content(
        v.NID_XMESSAGE,
    ),
    packet(43, "Speed and distance supervision", "058 §7.5.9", _TO_DMI, _HS_DA).content(
        Q_SCALE,
        v.V_PERMIT,
        v.V_TARGET,
        v.V_RELEASE,
        v.V_INTERV,
        v.D_TARGET,
        v.M_COLOUR_SP,
        v.M_COLOUR_PS,
        v.Q_DISPLAY_PS,
        v.M_COLOUR_TS,
        v.Q_DISPLAY_TS,
        v.M_COLOUR_RS,
        v.Q_DISPLAY_RS,
        v.M_COLOUR_IS,
        v.Q_DISPLAY_IS,
        v.Q_DISPLAY_TD,
    ),
    packet(46, "Sound command", "058 §7.5.10", _TO_DMI, _HS_DA).content(
        Repeat(
            "sounds",
            N_ITER.at_most(2),
            [
                v.NID_SOUND,
                v.Q_SOUND,
                Repeat(
                    "segments",
                    N_ITER,
                    [
                        v.M_FREQ,
                        v.T_SOUND,
                    ],
                ),
            ],
        ),
    ),
    packet(129, "Special brake command", "058 §7.7.1", from_stm(Connection.TIU), [State.DA]).content(
        v.M_TIRB_CMD,
        v.M_TIMSH_CMD,
        v.M_TIEDCBEB_CMD,
        v.M_TIEDCBSB_CMD,
    ),
    packet(130, "Train interface command", "058 §7.7.2", from_stm(Connection.TIU), [State.DA]).content(
        v.M_TIPANTO_CMD,
        v.M_TIFLAP_CMD,
        v.M_TIMS_CMD,
        v.M_TITR_C_CMD,
    ),
    packet(139, "Train interface status", "058 §7.7.3", to_stm(Connection.TIU), WORKING).content(
        v.M_TITR_STATUS,
        v.M_TIDIR_STATUS,
        v.M_TICAB_STATUS,
    ),
    packet(
        141, "Train interface command configuration", "058 §7.7.4", to_stm(Connection.TIU), WORKING
    ).content(
        v.M_TIRB_CMD_AVAIL,
        v.M_TIMSH_CMD_AVAIL,
        v.M_TIEDCBEB_CMD_AVAIL,
        v.M_TIEDCBSB_CMD_AVAIL,
        v.M_TIPANTO_CMD_AVAIL,
        v.M_TIFLAP_CMD_AVAIL,
        v.M_TIMS_CMD_AVAIL,
        v.M_TITR_C_CMD_AVAIL,
    ),
    packet(128, "Brake command", "058 §7.8.1", from_stm(Connection.BIU), [State.DA]).content(
        v.M_BIEB_CMD,
        v.M_BISB_CMD,
    ),
    packet(136, "Brake status", "058 §7.8.2", to_stm(Connection.BIU), WORKING).content(
        v.M_BIEB_STATUS,
        v.M_BISB_STATUS,
    ),
    packet(143, "Brake parameters", "058 §7.8.3", to_stm(Connection.BIU), WORKING).content(
        v.T_EB_MAXDELAY,
        v.T_SB_MAXDELAY,
    ),
    packet(161, "Juridical data", "058 §7.9.1", from_stm(Connection.JD), POWERED).content(
        v.T_JD,
        Text(v.N_LITER.at_most(228), v.M_DATA, None),
    ),
]
