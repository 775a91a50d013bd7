from ertms.juridical import Record
from ertms.juridical.variables import SYMBOL_BITS
from ertms.modes import Level
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import supervised
from tests.etcslab.evc.proving import broken_by

START_M, END_M = 405, 425


def crossing(**values):
    plain = {"NID_LX": 1, "D_LX": 400, "L_LX": 20, "Q_LXSTATUS": 1, "V_LX": 4, "Q_STOPLX": 0, "L_STOPLX": 60}
    return p.packet(88, **plain | values)


def is_shown(bench):
    return bool(bench.objects("level_crossing"))


@broken_by("indicates_crossing_late", "ignores_lx_speed_in_fs")
def test_without_a_stop_its_speed_takes_over_where_the_curve_has_come_down_to_it(fault):
    bench = supervised(crossing(), fault=fault)
    assert bench.position_when(lambda: is_shown(bench), kmh=19)
    bench.wait(0.1)
    assert (bench.display.monitoring, bench.display.target_speed_kmh) == ("TSM", 0)
    assert bench.records(Record.DMI_SYMBOLS)[-1]["DMI_SYMB_STATUS"] >> SYMBOL_BITS.index("LX01") & 1
    speeds = []
    while bench.display.monitoring == "TSM":
        speeds.append(bench.display.permitted_speed_kmh)
        bench.wait(0.2)
    assert 20 <= min(speeds) <= 22
    assert (bench.display.permitted_speed_kmh, bench.brakes) == (20, None)
    assert bench.position_when(lambda: not is_shown(bench), kmh=19) == END_M + 12
    assert bench.display.permitted_speed_kmh == 100


@broken_by("no_stop_at_crossing", "stop_anywhere_opens_crossing")
def test_a_train_that_does_not_stop_in_the_area_is_tripped(fault):
    bench = supervised(crossing(Q_STOPLX=1), fault=fault)
    bench.run_to(START_M - 61, kmh=20)
    assert bench.trip_position() == START_M + 12


def test_a_stop_in_the_area_opens_it_even_if_it_is_given_again():
    bench = supervised(crossing(Q_STOPLX=1), level=Level.L2)
    bench.run_to(START_M - 59, kmh=20)
    assert (bench.display.permitted_speed_kmh, is_shown(bench)) == (20, True)
    bench.position_when(lambda: bench.position_m > START_M - 50)
    bench.radio(crossing(Q_STOPLX=1))
    bench.run_to(END_M + 20)
    assert (bench.brakes, is_shown(bench)) == (None, False)


@broken_by("keeps_protected_crossing")
def test_it_is_replaced_by_its_identity(fault):
    bench = supervised(crossing(), fault=fault)
    bench.position_when(lambda: is_shown(bench))
    bench.pass_group(crossing(NID_LX=2, Q_LXSTATUS=0))
    bench.pass_group()
    assert is_shown(bench)
    bench.pass_group(crossing(Q_LXSTATUS=0))
    assert (is_shown(bench), bench.display.permitted_speed_kmh) == (False, 100)
