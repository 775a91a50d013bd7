import pytest

from ertms import airgap
from ertms.codec import Message
from ertms.juridical import Record
from ertms.modes import Level, Mode
from labcore.events.trackside import PlaceBalise
from labcore.events.train import Direction
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach, started, supervised

DUPLICATES = [{"M_DUP": 1}, {"M_DUP": 2}]


def errors(bench):
    return [each["M_ERROR"] for each in bench.records(Record.BALISE_GROUP_ERROR)]


@pytest.mark.parametrize(
    ("packet", "group", "error"),
    [
        (p.tsr(), {"missing": [1]}, 1),
        (p.tsr(), {"missing": [1], "size": 3}, 1),
        (p.tsr(), {"corrupt": [1]}, 1),
        (p.tsr(), {"corrupt": [0, 1]}, 2),
        (p.tsr(), {"missing": [1], "Q_LINK": 0}, 2),
        (p.tsr(), {"each": [{"M_MCOUNT": 1}, {"M_MCOUNT": 2}]}, 1),
        (p.tsr(), {"M_MCOUNT": 254, "size": 1}, 1),
        (p.tsr(Q_SCALE=3), {}, 1),
        (p.tsr(Q_DIR=1), {"each": DUPLICATES, "missing": [0]}, 1),
    ],
)
def test_an_inconsistent_group_is_rejected_and_stops_the_train(packet, group, error):
    bench = supervised()
    bench.lay(50, packet, **group)
    bench.position_when(lambda: bench.brakes)
    assert (bench.brakes, bench.texts[0], bench.display.target_speed_kmh) == (
        "service",
        "Balise read error",
        None,
    )
    bench.wait(10)
    assert (bench.brakes, errors(bench)) == (None, [error])
    stop_m = bench.position_m
    assert bench.trip_position() == pytest.approx(stop_m + 12, abs=0.1)


def test_a_truncated_telegram_is_inconsistent():
    header = {"Q_UPDOWN": 1, "M_VERSION": 32, "Q_MEDIA": 0, "N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0}
    header |= {"M_MCOUNT": 255, "NID_C": 1, "NID_BG": 9, "Q_LINK": 1}
    bench = supervised()
    bench.give(PlaceBalise(50_000, airgap.balise().encode(Message(header, [p.tsr()]))[:8]))
    bench.position_when(lambda: bench.brakes)
    assert errors(bench) == [1]


@pytest.mark.parametrize("flaw", [{}, {"missing": [0]}, {"corrupt": [1]}])
def test_one_of_two_duplicates_is_enough(flaw):
    bench = supervised()
    bench.lay(50, p.tsr(), each=DUPLICATES, **flaw)
    bench.run_to(100)
    assert (bench.display.target_speed_kmh, errors(bench)) == (20, [])


def test_the_reaction_is_left_out_on_request_and_in_sleeping():
    for bench, packets in ((supervised(), [p.packet(145)]), (reach(Mode.SL), [])):
        bench.lay(50, *packets, missing=[1])
        bench.run_to(100)
        assert (round(bench.position_m), errors(bench)) == (100, [1])


@pytest.mark.parametrize(
    ("level", "m_version", "mode"), [(Level.L1, 48, Mode.TR), (Level.L1, 1, Mode.SR), (Level.L0, 48, Mode.UN)]
)
def test_an_unsupported_version_is_ignored_and_a_higher_one_trips(level, m_version, mode):
    bench = started(level)
    bench.pass_group(*p.authority(), M_VERSION=m_version)
    assert (bench.mode, errors(bench)) == (mode, [])


def test_a_group_is_ignored_in_a_reverse_movement():
    bench = supervised(p.national_values(D_NVROLL=100))
    bench.lay(7, p.level_order(Level.L0))
    bench.inputs(direction=Direction.BACKWARD)
    bench.run_to(6)
    assert bench.mode is Mode.FS
    bench.run_to(0)
    assert bench.texts[0] == "No track description"


@pytest.mark.parametrize(("reaction", "brakes"), [(p.TRIP, "emergency"), (p.SERVICE_BRAKE, "service")])
def test_a_missed_group_gets_its_linking_reaction_at_the_end_of_its_window(reaction, brakes):
    bench = supervised(p.linking((100, 9), reaction=reaction))
    assert bench.position_when(lambda: bench.brakes) == pytest.approx(105 + 5 + 12, abs=0.3)
    assert (bench.brakes, errors(bench)) == (brakes, [0])


def test_two_missed_groups_stop_the_train_whatever_the_reaction():
    bench = supervised(p.linking((100, 8), (100, 9), reaction=p.NO_REACTION))
    assert bench.position_when(lambda: bench.brakes) == pytest.approx(205 + 5 + 12, abs=0.3)
    assert errors(bench) == [0, 0, 7]


@pytest.mark.parametrize(
    ("at_m", "group", "error"),
    [
        (80, {"NID_BG": 8}, 0),
        (105, {"NID_BG": 9}, 0),
        (105, {"NID_BG": 8, "spacing_m": -1}, 0),
        (105, {"NID_BG": 8, "corrupt": [1]}, 1),
    ],
)
def test_a_group_that_is_not_as_announced_trips(at_m, group, error):
    bench = supervised(p.linking((100, 8), (100, 9)))
    bench.lay(at_m, **group)
    assert bench.trip_position() <= at_m + 1
    bench.wait(1)
    assert errors(bench)[0] == error


@pytest.mark.parametrize(("q_link", "target"), [(1, None), (0, 20)])
def test_with_linking_an_unannounced_group_counts_only_if_marked_unlinked(q_link, target):
    bench = supervised(p.linking((1000, 9)))
    bench.pass_group(p.tsr(), Q_LINK=q_link)
    assert (bench.display.target_speed_kmh, errors(bench)) == (target, [])


def test_a_linked_group_relocates_what_is_stored_and_narrows_the_interval():
    bench = supervised(p.linking((100, 9)), p.tsr())
    bench.lay(105 + 8, NID_BG=9)
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 20) == 305 + 8 - 5


@pytest.mark.parametrize(("linked", "target"), [(True, 20), (False, None)])
def test_linking_orients_a_single_balise(linked, target):
    bench = supervised(*[p.linking((10, 9), Q_LINKORIENTATION=0)] * linked)
    bench.pass_group(p.tsr(Q_DIR=0), size=1, NID_BG=9)
    assert bench.display.target_speed_kmh == target


def test_a_repositioning_group_sets_the_length_of_the_section():
    bench = supervised(p.linking((100, 16_383)), length_m=150)
    bench.lay(60, p.packet(16, L_SECTION=200))
    assert bench.trip_position() == 260 + 5


def test_a_loop_does_not_reposition_the_authority():
    bench = supervised(p.linking((100, 9), reaction=p.NO_REACTION), p.loop_marker(), length_m=150)
    bench.pass_loop(p.infill(9), p.packet(16, L_SECTION=200))
    assert bench.trip_position() == 155 + 12
