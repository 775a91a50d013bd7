"""The packets of every function (058 §7.1) and of the STM Control Function (058 §7.2)."""

from ertms.airgap import groups
from ertms.airgap import variables as srs
from ertms.airgap.groups import LEVEL_NTC
from ertms.codec import Repeat, Text, When
from ertms.juridical import variables as juridical
from ertms.stm import variables as v
from ertms.stm.connections import BUS_PARTIES, Connection
from ertms.stm.declaration import POINT_TO_POINT, POWERED, WORKING, Route, from_stm, packet, to_stm
from ertms.stm.states import StmState as State

_TO_STM = to_stm(Connection.CONTROL)
_FROM_STM = from_stm(Connection.CONTROL)
_CONFIGURED = (State.CS, State.HS, State.DA)

_DATA_COUNT = srs.N_ITER.at_most(15)
_CAPTION = Text(v.L_CAPTION.at_most(40), v.X_CAPTION, "utf-8")
_VALUE = Text(v.L_VALUE, v.X_VALUE, "utf-8")

PACKETS = [
    packet(
        1, "Version number", "058 §7.1.1", Route(frozenset(BUS_PARTIES), frozenset(Connection)), POWERED
    ).content(
        v.N_VERMAJOR,
        v.N_VERMINOR,
    ),
    packet(15, "State report", "058 §7.1.2", from_stm(*POINT_TO_POINT), POWERED).content(
        v.NID_STMSTATE,
    ),
    packet(2, "Addresses and safety levels", "058 §7.2.1", _TO_STM, [State.PO]).content(
        v.N_ADDR_JD,
        v.Q_ADDR_JD,
        v.N_ADDR_DMI_CHANNEL1,
        v.Q_ADDR_DMI_CHANNEL1,
        v.N_ADDR_DMI_CHANNEL2,
        v.Q_ADDR_DMI_CHANNEL2,
        v.N_ADDR_DMI_CHANNEL3,
        v.Q_ADDR_DMI_CHANNEL3,
        v.N_ADDR_DMI_CHANNEL4,
        v.Q_ADDR_DMI_CHANNEL4,
        v.N_ADDR_ODO,
        v.Q_ADDR_ODO,
        v.N_ADDR_TI,
        v.Q_ADDR_TI,
        v.N_ADDR_BI,
        v.Q_ADDR_BI,
    ),
    packet(5, "ETCS status", "058 §7.2.3", _TO_STM, WORKING).content(
        srs.M_LEVEL,
        When(srs.M_LEVEL, LEVEL_NTC, [srs.NID_NTC]),
        v.M_MODESTM,
    ),
    packet(6, "Override activation", "058 §7.2.4", _FROM_STM, [State.DA]),
    packet(7, "Override status", "058 §7.2.5", _TO_STM, WORKING).content(
        v.Q_OVR_STATUS,
    ),
    packet(13, "State request", "058 §7.2.6", _FROM_STM, [State.PO, State.CO, State.DE]).content(
        v.NID_STMSTATEREQUEST,
    ),
    packet(14, "State order", "058 §7.2.7", _TO_STM, POWERED).content(
        v.NID_STMSTATEORDER,
    ),
    packet(16, "STM max speed", "058 §7.2.8", _FROM_STM, [State.HS]).content(
        v.V_STMMAX,
    ),
    packet(17, "STM system speed and distance", "058 §7.2.9", _FROM_STM, [State.HS]).content(
        v.V_STMSYS,
        v.D_STMSYS,
    ),
    packet(18, "National trip procedure", "058 §7.2.10", _FROM_STM, [State.DA]),
    packet(175, "Train data", "058 §7.2.12", _TO_STM, WORKING).content(
        srs.NC_CDTRAIN,
        srs.NC_TRAIN,
        srs.L_TRAIN,
        srs.V_MAXTRAIN,
        srs.M_LOADINGGAUGE,
        srs.M_AXLELOADCAT,
        srs.M_AIRTIGHT,
        v.M_TRAINTYPE,
        Repeat("traction_systems", srs.N_ITER, groups.TRACTION_SYSTEM),
    ),
    packet(176, "Traction and brake parameters", "058 §7.2.13", _TO_STM, WORKING).content(
        juridical.T_BRAKE_SERVICE,
        juridical.T_BRAKE_EMERGENCY,
        juridical.T_TRACTION_CUT_OFF,
        juridical.M_BRAKE_POSITION,
        v.M_BRAKE_PERCENTAGE_STM,
    ),
    packet(177, "Additional data, date and time", "058 §7.2.14", _TO_STM, WORKING).content(
        srs.NID_ENGINE,
        srs.M_ADHESION,
        *juridical.DATE,
        *juridical.TIME,
        v.NID_OPERATIONAL_STM,
    ),
    packet(178, "National values", "058 §7.2.15", _TO_STM, WORKING).content(
        srs.Q_SCALE,
        *groups.NATIONAL_VALUES,
    ),
    packet(181, "Specific NTC data need", "058 §7.2.16", _FROM_STM, WORKING - {State.DE}).content(
        v.Q_DATAENTRY,
    ),
    packet(
        179, "Specific NTC data entry request", "058 §7.2.17", _FROM_STM, [State.DE, *_CONFIGURED]
    ).content(
        v.Q_FOLLOWING,
        Repeat(
            "data",
            _DATA_COUNT,
            [
                v.NID_DATA,
                _CAPTION,
                _VALUE,
                Repeat("choices", srs.N_ITER, [_VALUE]),
            ],
        ),
    ),
    packet(180, "Specific NTC data values", "058 §7.2.18", _TO_STM, [State.DE, *_CONFIGURED]).content(
        Repeat(
            "data",
            _DATA_COUNT,
            [
                v.NID_DATA,
                _VALUE,
            ],
        ),
    ),
    packet(182, "Specific NTC data view request", "058 §7.2.19", _TO_STM, _CONFIGURED),
    packet(183, "Specific NTC data view values", "058 §7.2.20", _FROM_STM, _CONFIGURED).content(
        v.Q_FOLLOWING,
        Repeat(
            "data",
            _DATA_COUNT,
            [
                v.NID_DATA,
                _CAPTION,
                _VALUE,
            ],
        ),
    ),
    packet(184, "Specific NTC data entry flag", "058 §7.2.21", _TO_STM, WORKING - {State.PO}).content(
        v.M_DATAENTRYFLAG,
    ),
    packet(45, "Airgap message", "058 §7.2.22", _TO_STM, WORKING).content(
        v.D_ESTODO_BG,
        Text(v.N_LITER.at_most(222), v.M_DATA, None),
    ),
    packet(21, "Test procedure permission request", "058 §7.2.23", _FROM_STM, WORKING).content(
        v.NID_TEST,
    ),
    packet(22, "Test procedure permission", "058 §7.2.24", _TO_STM, WORKING),
    packet(23, "End of test procedure", "058 §7.2.25", _FROM_STM, WORKING).content(
        v.M_TESTOK,
        Text(v.L_TEXT.at_most(80), v.X_TEXT, "utf-8"),
    ),
    packet(30, "Driver language", "058 §7.2.26", _TO_STM, WORKING).content(
        v.NID_DRV_LANG,
    ),
    packet(31, "Active DMI channel", "058 §7.2.27", _TO_STM, WORKING).content(
        v.NID_DMICHANNEL,
    ),
    packet(20, "Antenna/BTM identity", "058 §7.2.28", _TO_STM, WORKING).content(
        v.Q_CHECKNEEDED,
        When(
            v.Q_CHECKNEEDED,
            {1},
            [
                v.Q_ANTN_BTM_ACTIVE,
                When(v.Q_ANTN_BTM_ACTIVE, {1}, [v.NID_ANTENNA_BTM]),
            ],
        ),
    ),
    packet(47, "BTM status", "058 §7.2.29", _TO_STM, WORKING).content(
        v.Q_BTM_ALARM,
        When(v.Q_BTM_ALARM, {1}, [v.Q_BMM_ANNOUNCED]),
    ),
]
