from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action
from labcore.events.train import Integrity
from tests.etcslab.evc.bench import fitted
from tests.etcslab.evc.proving import broken_by

UNKNOWN, BY_DEVICE, BY_DRIVER, LOST = range(4)


def reported(bench):
    report = bench.sent(136)[-1].packets[0].values
    return report["Q_LENGTH"], report.get("L_TRAININT")


@broken_by("ignores_integrity_loss", "no_report_of_integrity_loss")
def test_a_device_confirms_the_length_and_its_loss_is_reported_at_once(fault):
    bench = fitted(Level.L3, fault, integrity_device=True)
    bench.run_to(30)
    assert reported(bench) == (BY_DEVICE, 200 + 12)
    bench.inputs(integrity=Integrity.LOST)
    assert reported(bench) == (LOST, None)
    bench.act(Action.CONFIRM_INTEGRITY)
    assert reported(bench) == (BY_DRIVER, 212)


@broken_by("safe_length_never_grows", "confirms_integrity_while_moving")
def test_the_rear_end_stays_where_the_driver_confirmed_it_at_standstill(fault):
    bench = fitted(Level.L2, fault)
    assert reported(bench) == (UNKNOWN, None)
    bench.act(Action.CONFIRM_INTEGRITY)
    assert reported(bench) == (BY_DRIVER, 212)
    assert bench.records(Record.DRIVER_ACTION)[-1]["M_DRIVERACTIONS"] == 26
    bench.position_when(lambda: bench.position_m > 12)
    assert Action.CONFIRM_INTEGRITY not in bench.display.offers
    bench.run_to(110)
    assert reported(bench) == (BY_DRIVER, 212 + 100)
