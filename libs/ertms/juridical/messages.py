"""The juridical messages of 027 §4.2."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ertms.airgap import variables as srs
from ertms.airgap.groups import PLAIN_TEXT, TRACTION_SYSTEM
from ertms.codec import Frame, Item, Language, Layout, Length, Repeat, Rest, When
from ertms.juridical import variables as v
from ertms.juridical.record import Record
from ertms.juridical.train_data import TRAIN_DATA

_NID_MESSAGE = replace(v.NID_MESSAGE, names={record.value: record.name.lower() for record in Record})
_DATA = Rest("DATA")
"""What a record carries, from its first bit. Once decoded, it ends with the record's own padding."""

_HEADER: list[Item] = [  # §4.2.2.2, §4.2.3
    _NID_MESSAGE,
    Length(v.L_MESSAGE, unit_bits=8),
    *v.DATE,
    *v.TIME,
    srs.Q_SCALE,
    srs.NID_LRBG,
    srs.D_LRBG,
    srs.Q_DIRLRBG,
    srs.Q_DLRBG,
    srs.L_DOUBTOVER,
    srs.L_DOUBTUNDER,
    v.V_TRAIN,
    v.DRIVER_ID,
    srs.NID_ENGINE,
    srs.M_VERSION,
    srs.M_LEVEL,
    srs.M_MODE,
]

_CONTENTS: dict[Record, Sequence[Item]] = {
    Record.GENERAL: [],  # §4.2.4.1
    Record.TRAIN_DATA: TRAIN_DATA,  # §4.2.4.2
    Record.EMERGENCY_BRAKE: [v.M_BRAKE_COMMAND_STATE],  # §4.2.4.3
    Record.SERVICE_BRAKE: [v.M_BRAKE_COMMAND_STATE],  # §4.2.4.4
    Record.MESSAGE_TO_RIU: [  # §4.2.4.5
        srs.NID_C,
        srs.NID_RIU,
        _DATA,
    ],
    Record.TELEGRAM_FROM_BALISE: [_DATA],  # §4.2.4.6
    Record.MESSAGE_FROM_LOOP: [_DATA],  # §4.2.4.7
    Record.MESSAGE_FROM_RIU: [  # §4.2.4.8
        srs.NID_C,
        srs.NID_RIU,
        _DATA,
    ],
    Record.MESSAGE_FROM_RBC: [  # §4.2.4.9
        srs.NID_C,
        srs.NID_RBC,
        _DATA,
    ],
    Record.MESSAGE_TO_RBC: [  # §4.2.4.10
        srs.NID_C,
        srs.NID_RBC,
        _DATA,
    ],
    Record.DRIVER_ACTION: [v.M_DRIVERACTIONS],  # §4.2.4.11
    Record.BALISE_GROUP_ERROR: [  # §4.2.4.12
        srs.NID_C,
        v.NID_ERRORBG,
        srs.M_ERROR,
    ],
    Record.RADIO_ERROR: [  # §4.2.4.13
        srs.NID_C,
        srs.NID_RBC,
        srs.M_ERROR,
    ],
    Record.STM_INFORMATION: [  # §4.2.4.14
        v.NID_STMX,
        v.NID_STMEVENT,
        When(
            v.NID_STMEVENT,
            {0},
            [
                v.M_DISCSENDER,
                v.M_DISCTYPE,
                v.M_DISCREASON,
            ],
        ),
        When(v.NID_STMEVENT, {1}, [v.STM_SYSTEM_STATUS_MESSAGE]),
        When(
            v.NID_STMEVENT,
            {2},
            [
                v.NID_STMPACKET,
                _DATA,  # from the packet's L_PACKET on
            ],
        ),
    ],
    Record.COLD_MOVEMENT: [v.M_COLD_MVT],  # §4.2.4.15
    Record.START_FIXED_TEXT: [srs.Q_TEXT],  # §4.2.4.16
    Record.STOP_FIXED_TEXT: [srs.Q_TEXT],  # §4.2.4.17
    Record.START_PLAIN_TEXT: [PLAIN_TEXT],  # §4.2.4.18
    Record.STOP_PLAIN_TEXT: [PLAIN_TEXT],  # §4.2.4.19
    Record.SPEED_AND_DISTANCE: [  # §4.2.4.20
        v.M_SDMTYPE,
        v.M_SDMSUPSTAT,
        v.V_PERM,
        v.V_SBI,
        v.V_TARGET,
        v.D_TARGET,
        v.V_RELEASE,
        v.M_TTI,
    ],
    Record.DMI_SYMBOLS: [v.DMI_SYMB_STATUS],  # §4.2.4.21
    Record.DMI_SOUNDS: [v.DMI_SOUND_STATUS],  # §4.2.4.22
    Record.DMI_SYSTEM_STATUS: [v.SYSTEM_STATUS_MESSAGE],  # §4.2.4.23
    Record.RBC_CONTACT: [  # §4.2.4.24
        v.Q_RBCENTRY,
        When(
            v.Q_RBCENTRY,
            {2},
            [
                srs.NID_C,
                srs.NID_RBC,
                srs.NID_RADIO,
            ],
        ),
    ],
    Record.SR_SPEED_AND_DISTANCE: [  # §4.2.4.25
        v.D_SR,
        v.V_SR,
    ],
    Record.NTC_SELECTED: [srs.NID_NTC],  # §4.2.4.26
    Record.SAFETY_CRITICAL_FAULT: [],  # §4.2.4.27
    Record.VBC_SET: [  # §4.2.4.28
        srs.NID_VBCMK,
        srs.NID_C,
        srs.T_VBC,
    ],
    Record.VBC_REMOVED: [  # §4.2.4.29
        srs.NID_C,
        srs.NID_VBCMK,
    ],
    Record.SLEEPING_INPUT: [v.M_SLEEPING],  # §4.2.4.30
    Record.PASSIVE_SHUNTING_INPUT: [v.M_PASSIVE_SHUNTING],  # §4.2.4.31
    Record.NON_LEADING_INPUT: [v.M_NON_LEADING],  # §4.2.4.32
    Record.REGENERATIVE_BRAKE: [v.M_RB_STATUS],  # §4.2.4.33
    Record.MAGNETIC_SHOE_BRAKE: [v.M_MSB_STATUS],  # §4.2.4.34
    Record.EDDY_CURRENT_BRAKE: [v.M_ECB_STATUS],  # §4.2.4.35
    Record.ELECTRO_PNEUMATIC_BRAKE: [v.M_EP_STATUS],  # §4.2.4.36
    Record.ADDITIONAL_BRAKE: [v.M_AB_STATUS],  # §4.2.4.37
    Record.CAB_STATUS: [  # §4.2.4.38
        v.M_CAB_A_STATUS,
        v.Q_CAB_B,
        When(v.Q_CAB_B, {1}, [v.M_CAB_B_STATUS]),
    ],
    Record.DIRECTION_CONTROLLER: [v.M_DIRECTION_CONTROLLER],  # §4.2.4.39
    Record.TRACTION_STATUS: [v.M_TRACTION_STATUS],  # §4.2.4.40
    Record.TRAIN_DATA_ENTRY_TYPE: [v.M_TRAIN_DATA_ENTRY],  # §4.2.4.41
    Record.NATIONAL_SYSTEM_ISOLATION: [  # §4.2.4.42
        srs.NID_NTC,
        v.M_NATIONAL_SYSTEM_ISOLATION,
    ],
    Record.TRACTION_CUT_OFF: [v.M_TCO_COMMAND_STATE],  # §4.2.4.43
    Record.LOWEST_SUPERVISED_SPEED: [v.V_LSSMA],  # §4.2.4.44
    Record.TRACK_CONDITIONS: [  # §4.2.4.45
        srs.Q_SCALE.keyed("Q_SCALE_2"),  # the header has a Q_SCALE too
        Repeat(
            "conditions",
            v.N_TRACKCOND_TI,
            [
                v.M_TRACKCOND_TI,
                When(v.M_TRACKCOND_TI, {0, 1, 9}, [v.D_MINSFE_TO_END]),
                When(v.M_TRACKCOND_TI, {2, 3, 4, 5, 6}, [v.D_MINSRE_TO_END]),
                When(v.M_TRACKCOND_TI, {7}, TRACTION_SYSTEM),
                When(v.M_TRACKCOND_TI, {8}, [srs.M_CURRENT]),
                When(
                    v.M_TRACKCOND_TI,
                    {9},
                    [
                        srs.M_PLATFORM,
                        srs.Q_PLATFORM,
                    ],
                ),
                v.D_MAXSFE_TO_START,
            ],
        ),
    ],
    Record.SET_SPEED: [v.V_SETSPEED],  # §4.2.4.46
    Record.BRAKE_AND_TRACTION_INTERFACE: [  # §4.2.4.47
        v.Q_SERVICEBRAKEINTERFACE,
        v.Q_SERVICEBRAKEFEEDBACK,
        v.M_REGENERATIVEBRAKE,
        v.M_EDDYCURRENTBRAKE,
        v.M_MAGNETICSHOEBRAKE,
        v.M_ELECTROPNEUMATICBRAKE,
        v.Q_SPECADDBRAKEINDADH,
        v.Q_TRACTIONCUTOFFINTERFACE,
    ],
    Record.RADIO_NETWORK: [srs.NID_MN],  # §4.2.4.48
    Record.TRAIN_RUNNING_NUMBER: [srs.NID_OPERATIONAL],  # §4.2.4.49
    Record.PROPRIETARY: [_DATA],  # §4.2.4.255
}


@cache
def language() -> Language:
    """Messages without packets: header and content are both in `Message.values`."""
    frames = {
        record.value: Frame(
            record.name.lower().replace("_", " "), Layout(f"message {record.value}", [*_HEADER, *items])
        )
        for record, items in _CONTENTS.items()
    }
    return Language("juridical message", frames, _NID_MESSAGE)
