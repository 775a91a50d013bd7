from ertms.modes import Level
from labcore.labfile.bundled_trains import BUNDLED_TRAINS
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench
from tests.etcslab.evc.proving import broken_by


def order(distance_m=280, **values):
    element = {"D_PBD": distance_m, "Q_GDIR": 0, "G_PBDSR": 0, "Q_PBDSR": 0, "D_PBDSR": 0, "L_PBDSR": 100}
    return p.listed(52, "restrictions", [element | values], Q_TRACKINIT=0)


def given(packet, fault=""):
    """The gamma train brakes at 0.9 m/s², 3 s after the balise."""
    bench = Bench(fault, train=BUNDLED_TRAINS["gamma"]).wake().start(Level.L1)
    bench.authorise(packet)
    return bench


@broken_by("pbd_ignores_gradient", "pbd_always_by_emergency_brake", "ignores_pbd_speed_in_fs")
def test_the_speed_depends_on_the_gradient_and_the_brake(fault):
    orders = order(), order(G_PBDSR=30), order(Q_PBDSR=1)
    assert [given(each, fault).display.permitted_speed_kmh for each in orders] == [60, 50, 55]


def test_it_ends_with_its_length_or_by_an_order():
    bench = given(order())
    assert bench.position_when(lambda: bench.display.permitted_speed_kmh == 100) == 5 + 100 + 12
    bench = given(order())
    bench.pass_group(p.initial_state(52, 0))
    bench.run_to(40)
    assert bench.display.permitted_speed_kmh == 100


@broken_by("pbd_never_recalculated")
def test_it_follows_the_national_values(fault):
    bench = given(order(250), fault)
    assert bench.display.permitted_speed_kmh == 55
    bench.pass_group(p.national_values(M_NVAVADH=20))
    assert bench.display.permitted_speed_kmh == 60
