from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started, supervised
from tests.etcslab.evc.proving import broken_by

A, B1, C2, D2 = 0, 2, 4, 7


def profile(speeds, q_front=1):
    categories = [{"M_AXLELOADCAT": category, "V_AXLELOAD": kmh // 5} for category, kmh in speeds.items()]
    element = {"D_AXLELOAD": 95, "L_AXLELOAD": 50, "Q_FRONT": q_front, "categories": categories}
    return p.listed(51, "restrictions", [element], Q_TRACKINIT=0)


@broken_by("axle_load_of_own_category_only", "axle_load_of_every_category", "ignores_axle_load_speed_in_fs")
def test_the_lowest_speed_up_to_the_trains_category_counts(fault):
    bench = started(fault=fault).enter_data(axle_load_category=C2)
    bench.authorise(profile({B1: 60, C2: 70, D2: 30}))
    assert bench.display.target_speed_kmh == 60


@broken_by("axle_load_ignores_train_length")
def test_it_may_hold_for_the_whole_train(fault):
    bench = supervised(profile({A: 60}, q_front=0), fault=fault)
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 60) == 100 - 12
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 100) == 150 + 200 + 12


def test_the_initial_state_removes_it():
    bench = supervised(profile({A: 60}))
    bench.pass_group(p.initial_state(51, 0))
    assert bench.display.target_speed_kmh is None


def test_a_new_category_shortens_the_authority_to_the_train():
    bench = supervised().enter_data(axle_load_category=C2)
    assert bench.trip_position() == 10 + 12
