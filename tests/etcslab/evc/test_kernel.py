"""Random journeys, with random messages that follow the dictionaries."""

from collections import ChainMap
from dataclasses import replace
from random import Random

import pytest

from ertms import airgap, juridical
from ertms.codec import Bits, Message, Packet, Repeat, Rest, Text, Variable, When
from ertms.modes import Level, Mode
from etcslab.evc.airgap.packets import BY_MESSAGE, BY_PACKET
from labcore.events.display import Action
from labcore.events.kernel import KernelDisplay
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    BaliseTelegram,
    LoopTelegram,
    RadioConnect,
    RadioData,
    RadioDisconnect,
    RadioEnd,
    RbcPolicy,
    RbcSend,
)
from labcore.events.train import Cab, Direction, JuridicalRecord
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach

STARTS = [
    *(
        (mode, level)
        for mode in (Mode.FS, Mode.OS, Mode.SR, Mode.SH, Mode.PT)
        for level in (Level.L1, Level.L2)
    ),
    *((Mode.UN, Level.L0), (Mode.SN, Level.NTC)),
]
FROM_BALISE = sorted(set(BY_PACKET) - {13, 15, 57, 58, 64, 140})
FROM_RBC = [3, 5, 21, 27, 41, 42, 44, 57, 58, 64, 65, 66, 71, 138, 139, 140]


def fill(random, items, scope):
    for item in items:
        match item:
            case Variable():
                choices = [0, 1, 1, 2, random.randrange(120), item.highest]
                allowed = [each for each in choices if not (item.misfit(each) or item.is_spare(each))]
                scope[item.key] = random.choice(allowed or [0x11111111])
            case When() if scope[item.qualifier.key] in item.values:
                fill(random, item.items, scope)
            case Repeat():
                scope[item.key] = [{}] if random.random() < 0.3 else []
                for iteration in scope[item.key]:
                    fill(random, item.items, scope.new_child(iteration))
            case Text():
                scope[item.key] = b"text"
            case Rest():
                scope[item.key] = Bits(1, 3)
    return scope.maps[0]


def any_packet(random, numbers, version=2):
    types = airgap.balise(version).frame({}).packets.types
    number = random.choice([each for each in numbers if each in types])
    return Packet(number, fill(random, types[number].layout.items, ChainMap({})))


def lay(bench, random):
    version = random.choice([1, 2, 2])
    packets = [any_packet(random, FROM_BALISE, version)]
    if random.random() < 0.4:
        packets = [*p.authority(random.randrange(500)), any_packet(random, [5, 41, 65, 80], version)]
    flaws = random.choice([{}, {}, {}, {"size": 1}, {"corrupt": [1]}, {"Q_LINK": 0}, {"spacing_m": -1}])
    at_m = round(bench.position_m) + random.randrange(2, 20)
    bench.lay(at_m, *packets, M_VERSION=16 * version + 1, NID_BG=random.randrange(3), **flaws)
    bench.drive(20)


def is_connected(bench):
    """The symbol outlasts a lost connection."""
    last = {each.peer: each for each in bench.events(RadioConnect | RadioDisconnect)}
    up = any(isinstance(each, RadioConnect) and each.origin is RadioEnd.RBC for each in last.values())
    return up and bench.display.radio_connected


def send(bench, random):
    number = random.choice([3, 24, 24, 24, *BY_MESSAGE])
    header = fill(random, airgap.radio().frames[number].header.items, ChainMap({})) | {"NID_MESSAGE": number}
    packets = {24: [any_packet(random, FROM_RBC)], 3: [*p.authority(300, 15), any_packet(random, [5, 80])]}
    if is_connected(bench):
        bench.wait(0.2)
    if is_connected(bench):
        data = airgap.radio().encode(Message(header, packets.get(number, [])))
        bench.give(RbcSend(data, ("T_TRAIN", "NID_LRBG")))


def act(bench, random):
    if offers := bench.display.offers:
        action = Action.START if Action.START in offers and random.random() < 0.5 else random.choice(offers)
        value = random.choice(["", "12", "slippery", "de", "\N{SNOWMAN}" * 20])
        bench.act(action, value=value, level=random.choice([None, *Level]), nid_ntc=random.choice([1, 999]))


def garble(bench, random):
    noise = random.randbytes(random.choice([0, 3, 10, 43]))
    bench.give(random.choice([BaliseTelegram(noise), LoopTelegram(noise, 1), RadioData(RadioEnd.RBC, noise)]))


STEPS = {
    lay: 5,
    send: 6,
    act: 14,
    garble: 1,
    lambda b, r: b.drive(r.choice([0, 0, 0, 25, 50, -10])): 4,
    lambda b, r: b.wait(r.choice([3, 20])): 4,
    lambda b, r: b.inputs(
        cab=r.choice([Cab.A, Cab.A, *Cab]), direction=r.choice([*Direction, Direction.FORWARD])
    ): 0.7,
    lambda b, r: b.inputs(
        sleeping=r.random() < 0.3, non_leading=r.random() < 0.3, passive_shunting=True
    ): 0.5,
    lambda b, r: b.ntc(national_trip=r.random() < 0.2, max_speed_kmh=r.choice([None, 30])): 0.5,
    lambda b, r: b.give(RbcPolicy(connect=r.random() < 0.8, authority_m=r.choice([0, 400]))): 0.5,
    lambda b, r: b.give(OnboardPower(False), OnboardPower(True)): 0.1,
}


def without_speed(display):
    """Leaves out what follows the train's motion, and is only refreshed from time to time."""
    curves = dict.fromkeys(["target_distance_m", "permitted_speed_kmh", "intervention_speed_kmh"])
    return replace(display, speed_kmh=None, planning=None, **curves if display.monitoring != "CSM" else {})


def journey(seed):
    random = Random(seed)
    bench = reach(*STARTS[seed % len(STARTS)])
    for step in random.choices(list(STEPS), list(STEPS.values()), k=80):
        step(bench, random)
        bench.wait(random.random())
        # An event that changes nothing would bring out whatever a missing deadline had left undone.
        before, since = bench.display, len(bench.trace)
        bench.give(OnboardPower(True), seconds=0)
        assert without_speed(bench.display) == without_speed(before)
        records = [each for _, each in bench.trace[since + 1 :] if not isinstance(each, KernelDisplay)]
        assert {each.data[0] for each in records} <= {juridical.Record.SPEED_AND_DISTANCE}
    return bench


@pytest.mark.parametrize("seed", range(len(STARTS)))
def test_no_journey_raises_or_misses_a_deadline_or_breaks_a_language(seed):
    bench = journey(seed)
    assert [airgap.radio().violations(each) for each in bench.sent()] == [[]] * len(bench.sent())
    records = (juridical.language().decode(each.data) for each in bench.events(JuridicalRecord))
    assert not [broken for each in records for broken in juridical.language().violations(each)]


def test_one_seed_gives_one_trace():
    assert journey(1).trace == journey(1).trace
