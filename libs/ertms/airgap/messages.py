"""The headers of 026 §8.4, and the radio messages of §8.6 and §8.7 with the optional packets of §8.4.4.4."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import RadioMessage
from ertms.codec import Item, Length

ANSWERED = v.T_TRAIN.keyed("T_TRAIN_REF")
POSITION = (0, 1)

BALISE_HEADER: list[Item] = [  # §8.4.2.1
    v.Q_UPDOWN,
    v.M_VERSION,
    v.Q_MEDIA,
    v.N_PIG,
    v.N_TOTAL,
    v.M_DUP,
    v.M_MCOUNT,
    v.NID_C,
    v.NID_BG,
    v.Q_LINK,
]
LOOP_HEADER: list[Item] = [  # §8.4.3.1
    v.Q_UPDOWN,
    v.M_VERSION,
    v.Q_MEDIA,
    v.NID_C,
    v.NID_LOOP,
]
_RADIO_HEADER: list[Item] = [
    v.NID_MESSAGE,
    Length(v.L_MESSAGE, unit_bits=8),
    v.T_TRAIN,
]
FROM_TRACK_HEADER: list[Item] = [  # §8.4.4.6.1
    *_RADIO_HEADER,
    v.M_ACK,
    v.NID_LRBG,
]
FROM_TRAIN_HEADER: list[Item] = [  # §8.4.4.7.1
    *_RADIO_HEADER,
    v.NID_ENGINE,
]

FROM_TRAIN = [
    RadioMessage(129, "Validated train data", "8.6.1", required=[POSITION, [11]]),
    RadioMessage(130, "Request for shunting", "8.6.2", required=[POSITION]),
    RadioMessage(
        132,
        "MA request",
        "8.6.3",
        variables=[v.Q_MARQSTREASON],
        required=[POSITION],
        optional=[{9}],
    ),
    RadioMessage(136, "Train position report", "8.6.4", required=[POSITION], optional=[{4, 5, 44}]),
    RadioMessage(
        137,
        "Request to shorten MA is granted",
        "8.6.5",
        variables=[ANSWERED],
        required=[POSITION],
    ),
    RadioMessage(
        138,
        "Request to shorten MA is rejected",
        "8.6.6",
        variables=[ANSWERED],
        required=[POSITION],
    ),
    RadioMessage(146, "Acknowledgement", "8.6.7", variables=[ANSWERED]),
    RadioMessage(
        147,
        "Acknowledgement of emergency stop",
        "8.6.8",
        variables=[
            v.NID_EM,
            v.Q_EMERGENCYSTOP,
        ],
        required=[POSITION],
    ),
    RadioMessage(149, "Track ahead free granted", "8.6.9", required=[POSITION]),
    RadioMessage(150, "End of mission", "8.6.10", required=[POSITION]),
    RadioMessage(
        153,
        "Radio infill request",
        "8.6.11",
        variables=[
            v.NID_C,
            v.NID_BG,
            v.Q_INFILL,
        ],
        required=[POSITION],
    ),
    RadioMessage(154, "No compatible version supported", "8.6.12"),
    RadioMessage(155, "Initiation of a communication session", "8.6.13"),
    RadioMessage(156, "Termination of a communication session", "8.6.14"),
    RadioMessage(
        157,
        "SoM position report",
        "8.6.15",
        variables=[v.Q_STATUS],
        required=[POSITION],
        optional=[{4, 5, 44}],
    ),
    RadioMessage(
        158,
        "Text message acknowledged by driver",
        "8.6.16",
        variables=[v.NID_TEXTMESSAGE],
        required=[POSITION],
    ),
    RadioMessage(159, "Session established", "8.6.17", required=[(2, 3)]),  # 3 by §6.5.2.3.3.3
]

_COMMON = {  # §8.4.4.4.1.1
    3,  # National values
    5,  # Linking
    39,  # Change of traction system
    40,  # Change of allowed current
    41,  # Level transition order
    42,  # Session management
    44,  # Data for other applications
    45,  # Radio network registration
    51,  # Axle load speed profile
    52,  # Permitted braking distance
    57,  # MA request parameters
    58,  # Position report parameters
    64,  # Inhibition of revocable TSRs from balises
    65,  # Temporary speed restriction
    66,  # TSR revocation
    68,  # Track condition
    69,  # Station platforms
    70,  # Route suitability
    71,  # Adhesion factor
    72,  # Plain text
    76,  # Fixed text
    79,  # Geographical position
    88,  # Level crossing
    131,  # RBC transition order
    138,  # Reversing area
    139,  # Reversing supervision
    140,  # Train running number from RBC
    180,  # LSSMA display toggle order
}
_WITH_AUTHORITY = {21, 27, 49, 80, *_COMMON}

FROM_TRACK = [
    RadioMessage(
        2,
        "SR authorisation",
        "8.7.1",
        variables=[
            v.Q_SCALE,
            v.D_SR,
        ],
        optional=[{63}],
    ),
    RadioMessage(3, "Movement authority", "8.7.2", required=[[15]], optional=[_WITH_AUTHORITY]),
    RadioMessage(6, "Recognition of exit from trip mode", "8.7.3"),
    RadioMessage(8, "Acknowledgement of train data", "8.7.4", variables=[ANSWERED]),
    RadioMessage(9, "Request to shorten MA", "8.7.5", required=[[15]], optional=[{49, 80}]),
    RadioMessage(
        15,
        "Conditional emergency stop",
        "8.7.6",
        variables=[
            v.NID_EM,
            v.Q_SCALE,
            v.D_REF,
            v.Q_DIR,
            v.D_EMERGENCYSTOP,
        ],
    ),
    RadioMessage(16, "Unconditional emergency stop", "8.7.7", variables=[v.NID_EM]),
    RadioMessage(18, "Revocation of emergency stop", "8.7.8", variables=[v.NID_EM]),
    RadioMessage(24, "General message", "8.7.9", optional=[{21, 27, *_COMMON}, {44, 45, 143, 180, 254}]),
    RadioMessage(27, "SH refused", "8.7.10", variables=[ANSWERED]),
    RadioMessage(28, "SH authorised", "8.7.11", variables=[ANSWERED], optional=[{3, 44, 49}]),
    RadioMessage(32, "RBC/RIU system version", "8.7.12", variables=[v.M_VERSION]),
    RadioMessage(
        33,
        "MA with shifted location reference",
        "8.7.13",
        variables=[
            v.Q_SCALE,
            v.D_REF,
        ],
        required=[[15]],
        optional=[_WITH_AUTHORITY],
    ),
    RadioMessage(
        34,
        "Track ahead free request",
        "8.7.14",
        variables=[
            v.Q_SCALE,
            v.D_REF,
            v.Q_DIR,
            v.D_TAFDISPLAY,
            v.L_TAFDISPLAY,
        ],
    ),
    RadioMessage(
        37,
        "Infill MA",
        "8.7.15",
        required=[[136], [12]],
        optional=[{5, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 66, 68, 69, 70, 71, 80, 88, 138, 139}],
    ),
    RadioMessage(39, "Acknowledgement of termination of a communication session", "8.7.17"),
    RadioMessage(40, "Train rejected", "8.7.18"),
    RadioMessage(41, "Train accepted", "8.7.19"),
    RadioMessage(43, "SoM position report confirmed by RBC", "8.7.21"),
    RadioMessage(45, "Assignment of coordinate system", "8.7.22", variables=[v.Q_ORIENTATION]),
]
