from ertms.juridical import Record
from ertms.modes import Level, Mode
from labcore.events.display import Action, Window
from labcore.events.power import OnboardPower
from tests.etcslab.evc.bench import fitted
from tests.etcslab.evc.proving import broken_by

CHANGED = "Train data changed"


def running(source, fault="", level=Level.L1):
    bench = fitted(level, fault, train_data_input=source)
    bench.position_when(lambda: "Entering FS" not in bench.texts, kmh=40)
    return bench


@broken_by("ignores_train_data_input", "brakes_for_any_train_data")
def test_a_new_length_is_used_at_once_and_told_to_the_driver_the_rbc_and_the_recorder(fault):
    bench = running("applied", fault, Level.L2)
    bench.inputs(length_m=400)
    assert (bench.brakes, bench.texts) == (None, [CHANGED, "Entering FS"])
    assert bench.sent(129)[-1].find(11)["L_TRAIN"] == bench.records(Record.TRAIN_DATA)[-1]["L_TRAIN"] == 400
    bench.wait(30)
    assert bench.texts == []


@broken_by("no_brake_for_train_data")
def test_a_new_axle_load_stops_the_train_and_takes_its_authority(fault):
    bench = running("applied", fault)
    bench.inputs(axle_load_category=4)
    assert (bench.brakes, bench.texts, bench.status.train_data.axle_load_category) == (
        "service",
        [CHANGED],
        0,
    )
    bench.wait(30)
    bench.acknowledge("BRAKE")
    assert (bench.brakes, bench.status.train_data.axle_load_category) == (None, 4)
    assert bench.display.permitted_speed_kmh == 0


@broken_by("skips_train_data_validation")
def test_a_change_that_needs_validation_waits_for_the_driver(fault):
    bench = running("validated", fault)
    bench.inputs(max_speed_kmh=80)
    bench.wait(30)
    bench.acknowledge("BRAKE")
    assert (bench.display.window, bench.display.permitted_speed_kmh) == (Window.TRAIN_DATA, 100)
    bench.act(Action.VALIDATE_TRAIN_DATA)
    assert (bench.display.window, bench.display.permitted_speed_kmh) == (Window.DEFAULT, 80)


def test_in_a_trip_the_validation_waits_for_its_end():
    bench = fitted(train_data_input="validated")
    bench.pass_group(size=1, M_VERSION=48)
    bench.wait(10)
    bench.inputs(length_m=300)
    bench.acknowledge("TR")
    assert (bench.mode, bench.display.window) == (Mode.PT, Window.DEFAULT)
    bench.act(Action.START)
    bench.acknowledge("SR")
    assert bench.display.window is Window.TRAIN_DATA


def test_without_valid_train_data_the_input_is_what_the_driver_is_proposed():
    bench = fitted(train_data_input="applied")
    bench.give(OnboardPower(False))
    bench.inputs(length_m=321)
    assert bench.wake().start(Level.L1).status.train_data.length_m == 321
    assert CHANGED not in bench.texts
