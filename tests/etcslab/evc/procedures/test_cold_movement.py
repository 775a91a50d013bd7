from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action, Window
from labcore.events.power import OnboardPower
from labcore.events.train import ColdMovement
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import fitted
from tests.etcslab.evc.proving import broken_by


def wakes(bench, found):
    """The recorded M_COLD_MVT, and the window that follows the driver's identity."""
    bench.give(OnboardPower(False))
    bench.inputs(cold_movement=found)
    bench.wake().act(Action.ENTER_DRIVER_ID)
    return bench.records(Record.COLD_MOVEMENT)[-1]["M_COLD_MVT"], bench.display.window


@broken_by("always_assumes_cold_movement")
def test_an_unmoved_train_calls_its_rbc_with_a_valid_position(fault):
    bench = fitted(Level.L2, fault, cold_movement_detector=True)
    assert wakes(bench, ColdMovement.NOT_MOVED) == (0, Window.MAIN)
    assert (bench.display.level, bench.sent(157)[-1]["Q_STATUS"]) == (Level.L2, 1)


@broken_by("ignores_cold_movement", "forgets_cold_movement")
def test_after_a_movement_nothing_is_valid_until_it_is_validated_otherwise(fault):
    bench = fitted(fault=fault, cold_movement_detector=True)
    assert wakes(bench, ColdMovement.MOVED) == (1, Window.LEVEL)
    assert wakes(bench, ColdMovement.NOT_MOVED) == (0, Window.LEVEL)


def test_the_table_of_levels_lasts_only_while_the_train_has_not_moved():
    bench = fitted(cold_movement_detector=True)
    bench.pass_group(p.level_order(Level.L1))
    for found, level in ((ColdMovement.NOT_MOVED, Level.L1), (ColdMovement.NOT_AVAILABLE, Level.L0)):
        wakes(bench, found)
        bench.act(Action.SELECT_LEVEL, level=Level.L0)
        assert bench.display.level is level


def test_without_a_detector_the_input_says_nothing():
    assert wakes(fitted(), ColdMovement.NOT_MOVED) == (2, Window.LEVEL)
