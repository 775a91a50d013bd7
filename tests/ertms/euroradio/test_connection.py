"""The safety layer alone. Expected octets and reasons are those of SUBSET-037 and SUBSET-092-2."""

from random import Random

import pytest

from ertms.euroradio.checks import DEMANDS, Check
from ertms.euroradio.connection import SafeConnection
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.primitives import (
    Delivered,
    DeliveredUnprotected,
    Disconnected,
    Established,
    Reported,
    Requested,
    TConfirm,
    TConnect,
    TData,
    TDisconnect,
    THighPriority,
)
from ertms.euroradio.reasons import Reason
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import DATA, IDLE, TRANSITIONS, WFAR, WFAU3, WFRESP, WFTC, Event
from ertms.safe_link.connection import NEVER
from tests.ertms.euroradio.ends import (
    KMAC,
    RBC,
    SECOND,
    TRAIN,
    ar,
    au1,
    au2,
    au3,
    rbc,
    to_rbc,
    to_train,
    train,
)

T_ESTAB = 40 * SECOND


def reach(role, state, kind=SafeConnection, **more):
    """Joins two ends until the one in this role is in this state."""
    initiator, responder = train(kind, **more), rbc(kind, **more)
    end, last = initiator if role is train else responder, []
    for step in [
        lambda *_: initiator.connect(0, RBC),
        lambda sent: responder.receive(0, sent),
        lambda sent: initiator.receive(0, sent),
        lambda sent: responder.receive(0, sent),
        lambda *_: responder.respond(0),
        lambda sent: initiator.receive(0, sent),
    ]:
        if end.state is not state:
            last = step(*last)
    assert end.state is state
    return end


def call(pdu, application_type=0x10):
    return TConnect(TRAIN, RBC, application_type, pdu)


def confirm(pdu):
    return TConfirm(RBC, pdu)


def di(role, code, sub):
    return TDisconnect(bytes([0x10 if role is train else 0x11, code, sub]))


def told(state, code, sub, **more):
    return Disconnected(Reason(code, sub), state, **more)


def spoilt(pdu):
    return pdu[:-1] + bytes([pdu[-1] ^ 1])


def gets(primitive):
    return lambda end: end.receive(SECOND, primitive)


def releases(end):
    return end.disconnect(SECOND, 7)


def waits(end):
    assert end.deadline_us == T_ESTAB
    assert end.tick(T_ESTAB - 1) == []
    return end.tick(T_ESTAB)


LOST = TDisconnect(reason=Reason(1, 2))
# fmt: off
ROWS = [
    (train, IDLE,   lambda end: end.connect(0, RBC),       [call(au1())], WFTC),
    (train, IDLE,   lambda end: end.connect(0, RBC, 0x1A), [told(IDLE, 3, 127)], IDLE),
    (train, WFTC,   gets(confirm(au2())),                  [TData(au3())], WFAR),
    (train, WFTC,   gets(confirm(b"")),                    [TDisconnect(), told(WFTC, 9, 1)], IDLE),
    (train, WFTC,   releases,                              [TDisconnect()], IDLE),
    (train, WFTC,   gets(LOST),                            [told(WFTC, 1, 2)], IDLE),
    (train, WFTC,   gets(di(rbc, 3, 2)),                   [told(WFTC, 3, 2, by_peer=True)], IDLE),
    (train, WFTC,   waits,                                 [TDisconnect(), told(WFTC, 7, 3)], IDLE),
    (train, WFAR,   gets(TData(ar())),                     [Established(RBC)], DATA),
    (train, WFAR,   gets(TData(ar(0xF3))),                 [Established(RBC)], DATA),
    (train, WFAR,   gets(TData(b"")),                      [di(train, 9, 3), told(WFAR, 9, 3)], IDLE),
    (train, WFAR,   releases,                              [di(train, 0, 7)], IDLE),
    (train, WFAR,   gets(LOST),                            [told(WFAR, 1, 2)], IDLE),
    (train, WFAR,   waits,                                 [di(train, 7, 3), told(WFAR, 7, 3)], IDLE),
    (train, DATA,   lambda end: end.send(0, b"up"),        [TData(to_rbc(b"\x0aup"))], DATA),
    (train, DATA,   gets(TData(to_train(b"\x0bdown"))),    [Delivered(b"down")], DATA),
    (train, DATA,   gets(THighPriority(b"stop")),          [DeliveredUnprotected(b"stop")], DATA),
    (train, DATA,   gets(THighPriority(bytes(26))),        [], DATA),
    (train, DATA,   gets(TData(to_rbc(b"\x0aecho"))),      [Reported(Reason(4, 1))], DATA),
    (train, DATA,   gets(TData(b"")),                      [di(train, 10, 5), told(DATA, 10, 5)], IDLE),
    (train, DATA,   releases,                              [di(train, 0, 7)], IDLE),
    (train, DATA,   gets(LOST),                            [told(DATA, 1, 2)], IDLE),
    (train, DATA,   gets(TDisconnect(b"\xf1\0\x09")),      [told(DATA, 0, 9, by_peer=True)], IDLE),
    (rbc,   IDLE,   gets(call(au1())),                     [confirm(au2())], WFAU3),
    (rbc,   IDLE,   gets(call(au1(), 0x1A)),               [di(rbc, 3, 127)], IDLE),
    (rbc,   WFAU3,  gets(TData(au3())),                    [Requested(TRAIN)], WFRESP),
    (rbc,   WFAU3,  gets(TData(au3(0xE6))),                [Requested(TRAIN)], WFRESP),
    (rbc,   WFAU3,  gets(TData(b"")),                      [di(rbc, 9, 2)], IDLE),
    (rbc,   WFAU3,  gets(LOST),                            [], IDLE),
    (rbc,   WFAU3,  releases,                              [di(rbc, 0, 7)], IDLE),
    (rbc,   WFAU3,  waits,                                 [di(rbc, 7, 127)], IDLE),
    (rbc,   WFRESP, lambda end: end.respond(0),            [TData(ar())], DATA),
    (rbc,   WFRESP, releases,                              [di(rbc, 0, 7)], IDLE),
    (rbc,   WFRESP, gets(di(train, 7, 3)),                 [told(WFRESP, 7, 3, by_peer=True)], IDLE),
    (rbc,   WFRESP, gets(TData(to_rbc(b"\x0aup"))),        [di(rbc, 9, 127), told(WFRESP, 9, 127)], IDLE),
    (rbc,   DATA,   lambda end: end.send_high_priority(0, b"stop"), [THighPriority(b"stop")], DATA),
]
# fmt: on


def test_each_row_of_the_state_table_gives_its_outputs_and_its_state():
    used = set()

    class Watched(SafeConnection):
        def _step(self, now_us, event, *more, **named):
            used.add((self.state, event))
            return super()._step(now_us, event, *more, **named)

    covered = set()
    for number, (role, before, act, outputs, after) in enumerate(ROWS):
        end = reach(role, before, Watched)
        used.clear()
        assert (act(end), end.state) == (outputs, after), number
        assert (end.deadline_us == NEVER) == (after in (IDLE, DATA, WFRESP)), number
        covered |= used
    assert covered == set(TRANSITIONS)


# fmt: off
REFUSED = [
    ("5.2.6",  train, WFTC,   au2("25 123457 01"), 8, 4),
    ("5.2.7",  train, WFTC,   spoilt(au2()), 4, 2),
    ("5.2.8",  train, WFAR,   spoilt(ar()), 4, 4),
    ("5.2.9",  train, WFTC,   au2("24 123456 01"), 6, 1),
    ("5.2.10", train, WFAR,   ar(0x12), 6, 1),
    ("5.2.11", train, WFTC,   au2("05 123456 01"), 9, 1),
    ("5.2.13", train, WFTC,   au2("25 123456 02"), 3, 29),
    ("5.2.14", train, WFTC,   au2("27 123456 01"), 9, 1),
    ("5.2.16", train, WFAR,   ar(0x11), 9, 3),
    ("5.2.17", train, WFTC,   au2()[:-1], 10, 2),
    ("5.2.17", train, WFTC,   au2() + b"\0", 10, 2),
    ("5.2.18", train, WFAR,   ar()[:-1], 10, 8),
    ("5.2.18", train, WFAR,   ar() + b"\0", 10, 8),
    ("5.3.2",  rbc,   IDLE,   au1("42 987655 01"), 3, 2),
    ("5.3.3",  rbc,   WFAU3,  spoilt(au3()), 4, 3),
    ("5.3.4",  rbc,   IDLE,   au1("43 987654 01"), 6, 2),
    ("5.3.5",  rbc,   WFAU3,  au3(0x07), 6, 2),
    ("5.3.6",  rbc,   IDLE,   au1("22 987654 01"), 8, 5),
    ("5.3.8",  rbc,   IDLE,   au1("42 987654 00"), 3, 29),
    ("5.3.10", rbc,   IDLE,   au1("44 987654 01"), 8, 1),
    ("5.3.11", rbc,   IDLE,   b"", 10, 1),
    ("5.3.12", rbc,   WFAU3,  au3(0x0A), 9, 2),
    ("5.3.13", rbc,   IDLE,   au1()[:-1], 10, 1),
    ("5.3.13", rbc,   IDLE,   au1() + b"\0", 10, 1),
    ("5.3.14", rbc,   WFAU3,  au3()[:-1], 10, 3),
    ("5.3.14", rbc,   WFAU3,  au3() + b"\0", 10, 3),
    *[("5.4.2", rbc,  DATA,   to_rbc(bytes([mti << 1, 1])), 8, 1) for mti in (0, 4, 6, 7, 8, *range(10, 16))],
    ("5.4.3",  rbc,   DATA,   to_rbc(b"\x0a"), 10, 5),
    ("5.4.4",  rbc,   DATA,   to_rbc(b"\x0a" + bytes(1024)), 10, 5),
    ("5.4.5",  rbc,   DATA,   to_rbc(b"\x0bup"), 6, 2),
    ("5.4.6",  train, DATA,   to_train(b"\x0adown"), 6, 1),
    ("flag-under-mac", train, WFAR, b"\x12" + ar()[1:], 4, 4),
    *[("replay", rbc, DATA,   pdu, 5, 1) for pdu in (au1(), au2(), au3(), ar())],
    ("replay", rbc,   WFRESP, au3(), 5, 1),
]
# fmt: on


@pytest.mark.parametrize(
    ("role", "state", "pdu", "code", "sub"), [pytest.param(*row, id=case) for case, *row in REFUSED]
)
def test_an_unacceptable_pdu_ends_the_connection_with_its_reason(role, state, pdu, code, sub):
    end = reach(role, state)
    sent = TDisconnect() if state is WFTC else di(role, code, sub)
    indicated = [] if state in (IDLE, WFAU3) else [told(state, code, sub)]
    assert end.receive(0, {IDLE: call, WFTC: confirm}.get(state, TData)(pdu)) == [sent, *indicated]
    assert (end.state, end.ending) == (IDLE, told(state, code, sub))


def test_a_message_with_a_wrong_mac_is_reported_and_the_next_is_delivered():
    end = reach(rbc, DATA)
    assert end.receive(0, TData(spoilt(to_rbc(b"\x0aone")))) == [Reported(Reason(4, 1))]
    assert end.receive(0, TData(to_rbc(b"\x0atwo"))) == [Delivered(b"two")]


@pytest.mark.parametrize(
    ("role", "pdu", "reason"),
    [(train, b"\x10\0\0", (6, 1)), (rbc, b"\x11\0\0", (6, 2)), (rbc, b"\x10\0", (127, 127))],
)
def test_a_faulty_di_ends_the_connection_without_an_answer(role, pdu, reason):
    [ending] = reach(role, DATA).receive(0, TDisconnect(pdu))
    assert (ending.reason, ending.by_peer) == (reason, False)


@pytest.mark.parametrize("called", [(1, 0xFFFFFF), (0xFF, 0xFFFFFF), (1, 0x123FFF)])
def test_any_rbc_may_answer_a_call_to_an_unknown_one(called):
    end = train(SafeConnection)
    end.connect(0, Identity(*called))
    assert end.receive(0, confirm(au2())) == [TData(au3())]
    assert end.receive(0, TData(ar())) == [Established(RBC)]


def test_an_initiator_without_a_key_for_the_responder_says_so():
    end = train(SafeConnection)
    end.connect(0, Identity(IdType.RBC, 0x123457))
    assert end.receive(0, confirm(au2("25 123457 01"))) == [TDisconnect(), told(WFTC, 3, 2)]


def test_the_validity_of_a_key_counts_only_in_the_set_up():
    key = Key(KMAC, range(SECOND))
    assert reach(rbc, IDLE, key=key).receive(SECOND, call(au1())) == [di(rbc, 3, 4)]
    assert reach(train, WFTC, key=key).receive(SECOND, confirm(au2())) == [TDisconnect(), told(WFTC, 3, 4)]
    assert reach(rbc, DATA, key=key).receive(SECOND, TData(to_rbc(b"\x0aup"))) == [Delivered(b"up")]


def test_t_estab_runs_from_the_request_and_a_late_answer_is_ignored():
    end = reach(train, WFTC)
    end.receive(39 * SECOND, confirm(au2()))
    assert end.receive(T_ESTAB, TData(ar())) == [di(train, 7, 3), told(WFAR, 7, 3)]
    assert end.receive(T_ESTAB, TData(ar())) == end.receive(T_ESTAB, confirm(au2())) == []


@pytest.mark.parametrize(("role", "state"), [(train, WFTC), (train, WFAR), (rbc, WFAU3), (rbc, WFRESP)])
def test_no_data_pass_before_the_connection_is_established(role, state):
    end = reach(role, state)
    assert end.send(0, b"a") == end.send_high_priority(0, b"a") == end.receive(0, THighPriority(b"a")) == []
    assert end.connect(0, TRAIN) == end.receive(0, call(au1())) == []
    assert (end.state, end.called) == (state, RBC)


def test_a_recorded_set_up_does_not_open_a_new_connection():
    end = rbc(SafeConnection, random=Random(1))
    end.receive(0, call(au1()))
    assert end.receive(0, TData(au3())) == [di(rbc, 4, 3)]


def test_each_connection_draws_a_new_random_number():
    end = train(SafeConnection, random=Random(1))
    first = end.connect(0, RBC)
    end.disconnect(0)
    assert end.connect(0, RBC) != first == train(SafeConnection, random=Random(1)).connect(0, RBC)


def test_a_subclass_can_leave_out_a_check():
    class Trusting(SafeConnection):
        demands = DEMANDS | {DATA: tuple(row for row in DEMANDS[DATA] if row.check is not Check.MAC)}

    assert reach(rbc, DATA, Trusting).receive(0, TData(spoilt(to_rbc(b"\x0aup")))) == [Delivered(b"up")]


def test_a_subclass_without_a_time_out_row_asks_for_no_further_tick():
    class Patient(SafeConnection):
        transitions = {key: row for key, row in TRANSITIONS.items() if key[1] is not Event.TIMEOUT}

    end = reach(train, WFAR, Patient)
    assert (end.tick(T_ESTAB), end.state, end.deadline_us) == ([], WFAR, NEVER)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda end: end.send(0, b""), "0 octets"),
        (lambda end: end.send(0, bytes(1024)), "1024 octets"),
        (lambda end: end.send_high_priority(0, bytes(26)), "26 octets"),
        (lambda end: end.disconnect(0, 256), "sub-reason is 256"),
        (lambda end: Identity(1, 1 << 24), "ETCS ID is 16777216"),
        (lambda end: Identity.of_rbc(1, 16384), "NID_RBC 16384"),
        (lambda end: Settings(Identity(0xFF, 1), {}.get), "type is 255"),
        (lambda end: Settings(RBC, {}.get, packet_us=0), "packet_us is 0"),
        (lambda end: Settings(RBC, {}.get, adaptation_version=256), "adaptation_version is 256"),
    ],
)
def test_the_users_own_mistake_raises_and_keeps_the_connection(mistake, cause):
    end = reach(train, DATA)
    with pytest.raises(ValueError, match=cause):
        mistake(end)
    assert end.state is DATA
