from dataclasses import replace

import pytest

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command, SafetyLevel
from ertms.safe_link.multicast import seal_multicast
from ertms.safe_link.telegrams import seal
from ertms.safe_time.messages import Sync, stamp
from ertms.station import describe
from ertms.stm.connections import Connection, Party
from labcore.bus.addressing import address_of, nid_stm_at
from labcore.bus.disturbances import Disturbances
from labcore.events.link import Disturbance, LinkFault, TelegramKind


def message(number, source=2, destination=78, sap=33):
    return seal(source, destination, sap, SafetyLevel.SL4, number, Command.DATA, stamp(b"message", 0))


FIRST, SECOND, THIRD = map(message, range(3))
IDLE = seal(2, 78, 33, SafetyLevel.SL4, 9, Command.IDLE, b"")
ODOMETER = Telegram(2, MULTICAST, 39, b"")


def ordered(kind, **fields):
    disturbances = Disturbances()
    disturbances.order(LinkFault(Disturbance(kind), 8, **fields), 78)
    return disturbances


def carried(disturbances, *telegrams):
    return [each for telegram in telegrams for each in disturbances.apply(0, telegram)]


@pytest.mark.parametrize(
    ("kind", "count", "arrive"),
    [
        ("drop", 1, [IDLE, SECOND, THIRD]),
        ("drop", 2, [IDLE, THIRD]),
        ("repeat", 1, [IDLE, FIRST, FIRST, SECOND, THIRD]),
        ("reorder", 1, [IDLE, SECOND, FIRST, THIRD]),
        ("cut", 1, []),
    ],
)
def test_a_fault_takes_the_next_messages_and_only_a_cut_takes_idle_telegrams(kind, count, arrive):
    assert carried(ordered(kind, count=count), IDLE, FIRST, SECOND, THIRD) == arrive


def test_a_corrupt_telegram_fails_its_crc():
    broken, whole = carried(ordered("corrupt"), FIRST, SECOND)
    assert replace(broken, data=FIRST.data) == FIRST
    assert (describe(broken).problem, whole) == ("wrong CRC", SECOND)


@pytest.mark.parametrize(("level", "changed"), [(SafetyLevel.SL4, -1), (SafetyLevel.SL0, 0)])
def test_a_wrong_crc_leaves_the_message_whole(level, changed):
    sent = seal(2, 78, 33, level, 5, Command.DATA, stamp(b"message", 0))
    (came,) = carried(ordered("wrong_crc"), sent)
    differing = [index for index, byte in enumerate(sent.data) if came.data[index] != byte]
    assert differing == [changed % len(sent.data)]


@pytest.mark.parametrize(
    ("kind", "fields", "command", "net"),
    [
        ("backdate", {"delay_us": 2000}, Command.DATA, stamp(b"message", 2**32 - 2)),
        ("postdate", {"delay_us": 2000}, Command.DATA, stamp(b"message", 2)),
        ("forge", {"bit": 10}, Command.DATA, stamp(b"mEssage", 0)),
        ("forge", {"command": 0x25}, 0x25, stamp(b"message", 0)),
    ],
)
def test_a_changed_telegram_has_its_sequence_number_and_a_right_crc(kind, fields, command, net):
    sent = message(0x1234_5678)
    assert carried(ordered(kind, **fields), sent) == [
        seal(2, 78, 33, SafetyLevel.SL4, 0x1234_5678, command, net)
    ]


def test_the_reference_time_is_moved_only_where_sync_is_named():
    sync, later = (seal_multicast(2, 32, 7, 0x21, Sync(7, time_ms).pack()) for time_ms in (1000, 1200))
    named = ordered("postdate", delay_us=200_000, telegram=TelegramKind.SYNC_AND_REFERENCE_TIME)
    assert carried(named, FIRST, sync, sync) == [FIRST, later, sync]
    assert carried(ordered("postdate", delay_us=200_000), sync) == [sync]


def test_a_cut_begins_at_the_telegram_that_it_names():
    run = seal(2, 78, 33, SafetyLevel.SL4, 1, Command.READY_TO_RUN, stamp(b"", 0))
    assert carried(ordered("cut", telegram=TelegramKind.READY_TO_RUN), FIRST, run, IDLE, THIRD) == [FIRST]


def test_a_delayed_telegram_comes_at_its_time_and_once():
    disturbances = ordered("delay", delay_us=700)
    assert carried(disturbances, FIRST, SECOND) == [SECOND]
    assert (disturbances.deadline_us, disturbances.due(699), disturbances.due(700)) == (700, [], [FIRST])
    assert disturbances.deadline_us is None


def test_a_fault_keeps_to_its_stm_connection_and_direction():
    others = [message(0, destination=90), message(0, sap=37), message(0, 78, 2), ODOMETER]
    assert carried(ordered("cut", connection=Connection.CONTROL, towards=Party.STM), *others, FIRST) == others


def test_the_odometer_is_cut_only_where_it_is_named():
    assert carried(ordered("cut"), ODOMETER, FIRST) == [ODOMETER]
    assert carried(ordered("cut", connection=Connection.ODOMETER), ODOMETER, FIRST) == [FIRST]


def test_a_cut_lasts_until_its_own_stm_is_restored():
    disturbances = ordered("cut")
    disturbances.order(LinkFault(Disturbance.RESTORE, 20), 90)
    assert carried(disturbances, FIRST) == []
    disturbances.order(LinkFault(Disturbance.RESTORE, 8), 78)
    assert carried(disturbances, SECOND) == [SECOND]


def test_only_an_address_from_70_names_its_stm():
    assert [(address_of(each), nid_stm_at(address_of(each))) for each in (0, 56, 57)] == [
        (70, 0),
        (126, 56),
        (67, None),
    ]
