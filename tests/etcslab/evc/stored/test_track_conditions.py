"""The group is at 5 m. The train runs at 5 m/s, is 200 m long, and knows its place within 12 m."""

import pytest

from ertms.juridical import Record
from ertms.juridical.variables import SYMBOL_BITS
from ertms.modes import Level, Mode
from etcslab.evc.values.track_conditions import Condition
from labcore.events.trackside import RadioConnect, RadioDisconnect, RadioEnd
from labcore.events.train import TrackConditionOutput, TrainCommands
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import supervised
from tests.etcslab.evc.proving import broken_by

PANTOGRAPH = p.conditions((Condition.PANTOGRAPH, 195, 100))
NOT_RELEVANT = -32_768


def symbols(bench):
    return [each.identifier for each in bench.objects("track_condition")]


def changes(bench, to_m=560):
    """Each place at which the symbols change, with the new ones."""
    seen = []
    bench.drive(18)
    while bench.position_m < to_m:
        before = symbols(bench)
        bench.wait((to_m + 1 - bench.position_m) / 5, until=lambda before=before: symbols(bench) != before)
        if symbols(bench) != before:
            seen.append((round(bench.position_m), *symbols(bench)))
    return seen


@broken_by("no_track_condition_announcement")
def test_a_powerless_section_is_announced_shown_and_ended(fault):
    bench = supervised(PANTOGRAPH, fault=fault)
    assert changes(bench) == [(138, 3), (188, 1), (312, 5), (537,)]
    lit = [each["DMI_SYMB_STATUS"] >> SYMBOL_BITS.index("TC01") for each in bench.records(Record.DMI_SYMBOLS)]
    assert [bits for bits in lit if bits] == [0b100, 0b1, 0b10000]


@broken_by("track_condition_ends_at_front")
def test_air_tightness_lasts_until_the_rear_end_has_left(fault):
    bench = supervised(p.conditions((Condition.AIR_TIGHTNESS, 195, 100)), fault=fault)
    assert changes(bench) == [(138, 21), (188, 19), (512, 22), (537,)]


@pytest.mark.parametrize(
    ("packet", "expected"),
    [
        (p.conditions((Condition.HORN, 195, 100)), [(180, 35), (300,)]),
        (p.conditions((Condition.RADIO_HOLE, 195, 100)), [(188, 12), (512,)]),
        (p.conditions((Condition.REGENERATIVE_BRAKE, 195, 100)), [(138, 18), (188, 17), (512,)]),
        (p.packet(39, D_TRACTION=195, M_VOLTAGE=3, NID_CTRACTION=1), [(138, 30), (188, 29), (437,)]),
    ],
)
def test_each_type_has_its_own_places(packet, expected):
    assert changes(supervised(packet)) == expected


@broken_by("no_track_condition_output")
def test_the_train_is_given_distances_and_no_order_that_an_stm_would_give(fault):
    bench = supervised(PANTOGRAPH, fault=fault)
    bench.run_to(600, kmh=72)
    records = [(each["D_LRBG"] + 5, *each["conditions"]) for each in bench.records(Record.TRACK_CONDITIONS)]
    assert 0 < records[0][0] < 188 < 490 < records[-1][0] <= 512 if records else False
    for at_m, given in records:
        assert given["D_MINSFE_TO_END"] == 312 - at_m
        assert given["D_MAXSFE_TO_START"] == (188 - at_m if at_m < 412 else NOT_RELEVANT)
    assert not any(each.pantograph_lowered for each in bench.events(TrainCommands))


def test_a_platform_and_a_current_are_given_to_the_train_alone():
    platform = {"D_TRACKCOND": 10, "L_TRACKCOND": 50, "M_PLATFORM": 3, "Q_PLATFORM": 1}
    bench = supervised(
        p.listed(69, "platforms", [platform], Q_TRACKINIT=0), p.packet(40, D_CURRENT=0, M_CURRENT=70)
    )
    current, platform = bench.records(Record.TRACK_CONDITIONS)[-1]["conditions"]
    assert (current["M_CURRENT"], current["D_MAXSFE_TO_START"]) == (70, -17)
    assert (platform["M_PLATFORM"], platform["D_MINSFE_TO_END"], symbols(bench)) == (3, 67, [])


@broken_by("keeps_replaced_track_conditions")
def test_the_initial_state_shortens_an_area(fault):
    bench = supervised(PANTOGRAPH, fault=fault)
    bench.pass_group(p.initial_state(68, 235))
    assert changes(bench, 300) == [(138, 3), (188, 1), (262, 5)]


def test_an_area_that_is_given_again_from_within_does_not_end():
    bench = supervised(PANTOGRAPH)
    bench.lay(220, p.conditions((Condition.PANTOGRAPH, 0, 80)))
    assert changes(bench, 320) == [(138, 3), (188, 1), (312, 5)]


def test_a_trip_ends_the_horn_and_keeps_the_others():
    bench = supervised(p.conditions((Condition.HORN, 0, 500), (Condition.MAIN_SWITCH, 0, 500)), length_m=20)
    assert sorted(symbols(bench)) == [6, 35]
    bench.overrun()
    assert (bench.mode, symbols(bench)) == (Mode.TR, [6])


@broken_by("supervises_contact_in_radio_hole")
def test_the_radio_rests_in_a_radio_hole(fault):
    def calls():
        return sum(each.origin is RadioEnd.TRAIN for each in bench.events(RadioConnect))

    hole = p.conditions((Condition.RADIO_HOLE, 0, 195))
    bench = supervised(hole, p.national_values(T_NVCONTACT=10, M_NVCONTACT=0), level=Level.L2, fault=fault)
    bench.give(RadioDisconnect(RadioEnd.RBC))
    assert bench.position_when(lambda: calls() > 1, kmh=18) == pytest.approx(200, abs=0.5)
    assert bench.trip_position(kmh=18) == 250


@broken_by("track_condition_only_recorded", "track_condition_output_ignores_length")
def test_the_train_is_given_the_distances_from_the_safe_ends(fault):
    bench = supervised(p.conditions((3, 95, 50), (5, 0, 50)), fault=fault)
    bench.run_to(70)
    bench.wait(1)
    given = {
        each.condition: (each.to_start_mm, each.to_end_mm) for each in bench.events(TrackConditionOutput)
    }
    assert given == {"pantograph": (18_000, 92_000), "air_tightness": (18_000, 292_000)}
