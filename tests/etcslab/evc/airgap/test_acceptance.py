import pytest

from ertms.modes import Level, Mode
from etcslab.evc.airgap import acceptance_tables as tables
from etcslab.evc.values.kinds import Kind
from labcore.events.display import Action, SupervisionStatus
from labcore.events.trackside import LoopTelegram, RbcPolicy
from labcore.events.train import Cab
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach, started, supervised


def test_every_kind_has_a_row_in_both_tables():
    assert set(tables.FROM_RBC) == set(tables.NOT_FROM_RBC) == set(tables.IN_MODE) == set(Kind)


@pytest.mark.parametrize("level", [Level.L1, Level.L2, Level.L3])
@pytest.mark.parametrize("mode", [Mode.FS, Mode.OS, Mode.SR])
def test_a_tsr_from_a_balise_is_accepted(level, mode):
    bench = reach(mode, level)
    bench.pass_group(p.tsr())
    if mode is not Mode.FS:
        assert bench.display.target_speed_kmh is None
        bench.act(Action.TOGGLE_LIMITS)
    assert bench.display.target_speed_kmh == 20


@pytest.mark.parametrize(("mode", "level"), [(Mode.UN, Level.L0), (Mode.LS, Level.L1)])
def test_where_no_limit_is_shown_the_status_tells_of_a_tsr(mode, level):
    bench = reach(mode, level)
    at_m = bench.pass_group(p.tsr(kmh=10))
    assert (
        at_m < bench.position_when(lambda: bench.display.status is not SupervisionStatus.NORMAL) < at_m + 288
    )
    assert bench.display.permitted_speed_kmh is None


@pytest.mark.parametrize(("announced", "target"), [(False, None), (True, 20)])
@pytest.mark.parametrize("level", [Level.L0, Level.NTC, Level.L1])
def test_a_tsr_by_radio_needs_an_announcement_of_level_2(level, announced, target):
    bench = started(level)
    bench.pass_group(p.session_order(), *[p.level_order(Level.L2, at_m=100)] * announced)
    bench.radio(p.tsr())
    bench.pass_group(p.level_order(Level.L2, at_m=20))
    bench.radio(*p.authority(number=15), number=3)
    bench.run_to(50)
    assert (bench.mode, bench.display.target_speed_kmh) == (Mode.FS, target)


@pytest.mark.parametrize(("announced", "target"), [(False, None), (True, 20)])
def test_a_tsr_from_a_balise_in_level_ntc_needs_an_announcement(announced, target):
    bench = started(Level.NTC)
    bench.pass_group(p.tsr(), *[p.level_order(Level.L1, at_m=100)] * announced)
    bench.pass_group(p.level_order(Level.L1), *p.authority())
    assert bench.display.target_speed_kmh == target


def test_a_tsr_is_rejected_until_the_train_data_is_acknowledged():
    bench = supervised(level=Level.L2)
    bench.give(RbcPolicy(acknowledge_train_data=False))
    bench.enter_data().radio(p.tsr())
    bench.radio(number=8)
    assert bench.display.target_speed_kmh is None
    bench.radio(p.tsr())
    assert bench.display.target_speed_kmh == 20


def test_the_rbc_inhibits_only_revocable_tsrs_from_balises():
    bench = supervised(p.packet(64), level=Level.L2)
    bench.pass_group(p.tsr(), p.tsr(400, kmh=50, NID_TSR=255))
    assert bench.display.target_speed_kmh == 50


@pytest.mark.parametrize(("has_data", "target"), [(False, None), (True, 20)])
def test_stand_by_accepts_a_tsr_only_with_train_data(has_data, target):
    bench = reach(Mode.SB, Level.L2).identify(Level.L2)
    if has_data:
        bench.enter_data()
    bench.radio(p.tsr())
    bench.enter_data().radio(*p.authority(number=15), number=3)
    assert (bench.mode, bench.display.target_speed_kmh) == (Mode.FS, target)


@pytest.mark.parametrize("mode", [Mode.TR, Mode.PT])
def test_a_tsr_by_radio_outlasts_a_trip(mode):
    bench = reach(mode, Level.L2)
    bench.radio(p.tsr())
    if mode is Mode.TR:
        bench.acknowledge("TR")
    bench.radio(*p.authority(number=15), number=3)
    assert bench.display.target_speed_kmh == 20


def test_stand_by_deletes_tsrs():
    bench = supervised(p.tsr())
    bench.inputs(cab=Cab.NONE)
    bench.inputs(cab=Cab.A)
    bench.start(Level.L1).authorise()
    assert (bench.mode, bench.display.target_speed_kmh) == (Mode.FS, None)


def announcing_level_2():
    bench = supervised(p.session_order(), p.level_order(Level.L2, at_m=50))
    bench.radio(p.tsr())
    return bench


@pytest.mark.parametrize(("later", "target"), [(2, 20), (3, 60)])
def test_the_buffer_holds_three_messages(later, target):
    bench = announcing_level_2()
    for index in range(later):
        bench.radio(p.tsr(500, kmh=60, NID_TSR=10 + index))
    assert bench.display.target_speed_kmh is None
    bench.run_to(100)
    assert bench.display.target_speed_kmh == target


@pytest.mark.parametrize("order", [p.level_order(Level.L3, at_m=30), p.session_order(establish=False)])
def test_the_buffer_goes_with_its_order_or_its_session(order):
    bench = announcing_level_2()
    bench.pass_group(order)
    bench.run_to(100)
    assert bench.status.level >= Level.L2 and bench.display.target_speed_kmh is None


@pytest.mark.parametrize("described", [[p.gradients(99), p.speeds((0, 80))], [p.gradients(100)]])
def test_an_authority_beyond_the_track_description_is_rejected(described):
    bench = started()
    bench.pass_group(p.bare_authority(100), *described)
    assert bench.mode is Mode.SR
    bench.pass_group(p.bare_authority(100), p.gradients(100), p.speeds((0, 80)))
    assert bench.mode is Mode.FS


@pytest.mark.parametrize(("q_dir", "target"), [(0, None), (1, 20)])
def test_only_information_for_the_trains_direction_counts(q_dir, target):
    assert supervised(p.tsr(Q_DIR=q_dir)).display.target_speed_kmh == target
    assert supervised(p.tsr(Q_DIR=q_dir), level=Level.L2).display.target_speed_kmh == target
    bench = supervised()
    bench.pass_group(p.tsr(Q_DIR=1 - q_dir), spacing_m=-1)
    assert bench.display.target_speed_kmh == target


def test_a_loop_gives_infill_from_the_announced_main_signal():
    bench = supervised(p.linking((200, 9), reaction=p.NO_REACTION), p.loop_marker(), length_m=210)
    bench.pass_loop(p.infill(9), p.bare_authority(1000), p.tsr(Q_DIR=1))
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 20) == 205 + 300 - 12


@pytest.mark.parametrize(
    ("mode", "level", "reference", "loop"),
    [
        (Mode.FS, Level.L2, 9, {}),
        (Mode.OS, Level.L1, 9, {}),
        (Mode.FS, Level.L1, 8, {}),
        (Mode.FS, Level.L1, 9, {"nid_loop": 6}),
        (Mode.FS, Level.L1, 9, {"code": 4}),
    ],
)
def test_other_infill_is_rejected(mode, level, reference, loop):
    bench = reach(mode, level)
    bench.pass_group(p.linking((200, 9), reaction=p.NO_REACTION), p.loop_marker())
    bench.pass_loop(p.infill(reference), p.tsr(), **loop)
    assert bench.position_when(lambda: bench.display.status is not SupervisionStatus.NORMAL, kmh=25) is None


def test_a_repeating_loop_takes_one_place_in_the_buffer():
    bench = supervised(level=Level.L2)
    bench.pass_group(p.level_order(Level.L1, at_m=50), p.linking((200, 9)), p.loop_marker())
    bench.pass_loop(p.infill(9), p.tsr())
    assert len(bench.events(LoopTelegram)) >= 3 and bench.display.target_speed_kmh is None
    bench.run_to(100)
    assert bench.display.target_speed_kmh == 20
