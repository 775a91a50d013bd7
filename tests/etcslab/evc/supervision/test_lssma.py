from ertms.juridical import Record
from ertms.modes import Mode
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import supervised
from tests.etcslab.evc.proving import broken_by

PROFILE, MARKER = p.mode_profile(Mode.LS, length_m=5000), p.packet(181)


def order(seconds=None):
    return p.packet(180, Q_LSSMA=int(seconds is not None), T_LSSMA=seconds)


def limited(*packets, fault="", end_kmh=80):
    bench = supervised(PROFILE, *packets, fault=fault, V_EMA=end_kmh // 5)
    bench.acknowledge("LS")
    return bench


def shown(bench):
    return next((int(each.value) for each in bench.objects("lssma")), None)


@broken_by("lssma_ignores_mrsp")
def test_without_the_marker_it_is_shown_and_recorded_while_the_end_is_slower_than_the_mode(fault):
    bench = limited(p.tsr(100, 20, 60), fault=fault)
    assert shown(bench) == 60
    assert bench.position_when(lambda: shown(bench) == 80) == 125 + 12
    bench.pass_group(*p.authority(V_EMA=20), PROFILE)
    assert [each["V_LSSMA"] for each in bench.records(Record.LOWEST_SUPERVISED_SPEED)] == [60, 80, 1023]


@broken_by("lssma_without_delay", "ignores_ls_marker")
def test_with_the_marker_the_trackside_toggles_it(fault):
    bench = limited(MARKER, order(10), fault=fault)
    assert shown(bench) is None
    bench.wait(10)
    assert shown(bench) == 80
    for seconds, speed_kmh in ((30, None), (0, 80), (None, None)):
        bench.pass_group(order(seconds))
        assert shown(bench) == speed_kmh


@broken_by("keeps_ls_marker")
def test_a_profile_without_the_marker_deletes_it(fault):
    bench = limited(MARKER, fault=fault)
    bench.pass_group(*p.authority(V_EMA=16), PROFILE, MARKER)
    assert shown(bench) is None
    bench.pass_group(*p.authority(V_EMA=16), PROFILE)
    assert shown(bench) == 80


def test_an_order_outside_an_ls_area_is_rejected():
    bench = supervised(p.mode_profile(Mode.LS, start_m=50), MARKER, order(0))
    bench.position_when(lambda: bench.mode is Mode.LS)
    assert (bench.mode, shown(bench)) == (Mode.LS, None)
