"""The kinds of juridical message, and a stream of them."""

from collections.abc import Iterator
from enum import IntEnum


class Record(IntEnum):
    """NID_MESSAGE, 027 §4.2.1.1."""

    GENERAL = 1
    TRAIN_DATA = 2
    EMERGENCY_BRAKE = 3
    SERVICE_BRAKE = 4
    MESSAGE_TO_RIU = 5
    TELEGRAM_FROM_BALISE = 6
    MESSAGE_FROM_LOOP = 7
    MESSAGE_FROM_RIU = 8
    MESSAGE_FROM_RBC = 9
    MESSAGE_TO_RBC = 10
    DRIVER_ACTION = 11
    BALISE_GROUP_ERROR = 12
    RADIO_ERROR = 13
    STM_INFORMATION = 14
    COLD_MOVEMENT = 15
    START_FIXED_TEXT = 16
    STOP_FIXED_TEXT = 17
    START_PLAIN_TEXT = 18
    STOP_PLAIN_TEXT = 19
    SPEED_AND_DISTANCE = 20
    DMI_SYMBOLS = 21
    DMI_SOUNDS = 22
    DMI_SYSTEM_STATUS = 23
    RBC_CONTACT = 24
    SR_SPEED_AND_DISTANCE = 25
    NTC_SELECTED = 26
    SAFETY_CRITICAL_FAULT = 27
    VBC_SET = 28
    VBC_REMOVED = 29
    SLEEPING_INPUT = 30
    PASSIVE_SHUNTING_INPUT = 31
    NON_LEADING_INPUT = 32
    REGENERATIVE_BRAKE = 33
    MAGNETIC_SHOE_BRAKE = 34
    EDDY_CURRENT_BRAKE = 35
    ELECTRO_PNEUMATIC_BRAKE = 36
    ADDITIONAL_BRAKE = 37
    CAB_STATUS = 38
    DIRECTION_CONTROLLER = 39
    TRACTION_STATUS = 40
    TRAIN_DATA_ENTRY_TYPE = 41
    NATIONAL_SYSTEM_ISOLATION = 42
    TRACTION_CUT_OFF = 43
    LOWEST_SUPERVISED_SPEED = 44
    TRACK_CONDITIONS = 45
    SET_SPEED = 46
    BRAKE_AND_TRACTION_INTERFACE = 47
    RADIO_NETWORK = 48
    TRAIN_RUNNING_NUMBER = 49
    PROPRIETARY = 255


_SHORTEST_BYTES = 39  # The common header, 027 §4.2.2.2.


def split_records(stream: bytes) -> Iterator[bytes]:
    """Cuts by each L_MESSAGE. From one that is impossible on, the rest is given as one piece."""
    start = 0
    while True:
        length = int.from_bytes(stream[start + 1 : start + 3]) >> 5
        if length < _SHORTEST_BYTES or start + length >= len(stream):
            yield stream[start:]
            return
        yield stream[start : start + length]
        start += length
