import pytest

from ertms.modes import Level, Mode
from labcore.events.display import Acknowledgement, Action, Display, DriverAction, DriverRequest, Window
from labcore.events.power import OnboardPower
from labcore.events.trackside import RadioConnect, RadioEnd, RbcPolicy
from labcore.events.train import Cab
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import NTC, Bench, reach, started, supervised


def test_it_is_silent_until_powered_and_wakes_in_stand_by():
    bench = Bench()
    bench.inputs(traction=False)
    assert bench.kernel.deadline_us is None and len(bench.trace) == 2
    bench.give(OnboardPower(True))
    assert (bench.mode, bench.brakes, bench.display) == (Mode.SB, None, Display())


@pytest.mark.parametrize(
    ("level", "mode"),
    [
        (Level.L0, Mode.UN),
        (Level.NTC, Mode.SN),
        (Level.L1, Mode.SR),
        (Level.L2, Mode.SR),
        (Level.L3, Mode.SR),
    ],
)
def test_a_mission_starts_in_every_level(level, mode):
    bench = started(level)
    assert (bench.display.mode, bench.display.level, bench.display.window) == (mode, level, Window.DEFAULT)
    assert bench.status.nid_ntc == (NTC if level is Level.NTC else None)
    assert not bench.status.start_of_mission


def test_the_windows_come_in_order_and_start_waits_for_all_data():
    bench = Bench().wake()
    for window, action, details in [
        (Window.DRIVER_ID, Action.ENTER_DRIVER_ID, {"value": "7"}),
        (Window.LEVEL, Action.SELECT_LEVEL, {"level": Level.L1}),
        (Window.MAIN, Action.OPEN_TRAIN_DATA, {}),
        (Window.TRAIN_DATA, Action.VALIDATE_TRAIN_DATA, {"data": (("length_m", "350"),)}),
        (Window.RUNNING_NUMBER, Action.ENTER_RUNNING_NUMBER, {"value": "42"}),
    ]:
        assert bench.display.window is window and Action.START not in bench.display.offers
        bench.act(action, **details)
    assert Action.START in bench.display.offers
    assert (bench.status.train_data.length_m, bench.status.running_number) == (350, "42")
    assert bench.display.window is Window.MAIN
    bench.act(Action.START)
    assert (bench.display.window, bench.display.acknowledgement) == (Window.DEFAULT, Acknowledgement.SR)


@pytest.mark.parametrize(
    "entry", [("length_m", "4096"), ("length_m", "-1"), ("max_speed_kmh", "83"), ("x", "1")]
)
def test_train_data_out_of_range_is_not_validated(entry):
    bench = Bench().wake().identify(Level.L1)
    bench.act(Action.OPEN_TRAIN_DATA)
    bench.act(Action.VALIDATE_TRAIN_DATA, data=(entry,))
    assert bench.status.train_data is None and bench.status.train_data_entry


def test_an_action_that_is_not_offered_does_nothing():
    bench = Bench().wake()
    bench.give(DriverRequest(DriverAction(Action.SHUNTING), for_ntc=False))
    assert (bench.mode, bench.display.window) == (Mode.SB, Window.DRIVER_ID)


def test_start_waits_for_the_specific_ntc_data_entry():
    bench = Bench().wake().identify(Level.NTC).enter_data()
    bench.act(Action.OPEN_TRAIN_DATA)
    bench.give(DriverRequest(DriverAction(Action.VALIDATE_TRAIN_DATA), for_ntc=False), seconds=0)
    assert bench.display.offers == () and bench.status.driver_validations == 2
    bench.ntc(data_entry=True)
    assert bench.display.offers == ()
    bench.ntc(data_entry=False)
    assert Action.START in bench.display.offers


def test_a_start_in_level_2_has_the_messages_of_the_srs():
    bench = started(Level.L2)
    numbers = [each["NID_MESSAGE"] for each in bench.sent() if each["NID_MESSAGE"] != 136]
    assert numbers == [155, 159, 157, 129, 146, 132]
    assert bench.sent(157)[0]["Q_STATUS"] == 2
    assert bench.sent(136)[-1].find(0)["M_MODE"] == Mode.SR


def test_start_waits_for_the_acknowledgement_of_the_train_data():
    bench = Bench().wake()
    bench.give(RbcPolicy(acknowledge_train_data=False))
    bench.identify(Level.L2).enter_data()
    assert Action.START not in bench.display.offers
    bench.radio(number=8, T_TRAIN_REF=1)
    assert Action.START not in bench.display.offers
    bench.radio(number=8)
    assert Action.START in bench.display.offers


def test_after_three_failed_calls_the_mission_starts_without_a_session():
    bench = Bench().wake()
    bench.give(RbcPolicy(connect=False))
    bench.identify(Level.L2).wait(10)
    assert bench.events(RadioConnect) == [RadioConnect(RadioEnd.TRAIN)] * 3
    bench.enter_data().act(Action.START)
    bench.give(RbcPolicy())
    bench.acknowledge("SR")
    assert bench.display.radio_connected and bench.sent(129)


def test_a_rejected_train_ends_its_session():
    bench = Bench().wake()
    bench.give(RbcPolicy(accept_train=False))
    bench.identify(Level.L2)
    assert bench.texts == ["Train is rejected"] and not bench.display.radio_connected


def test_a_known_position_skips_the_level_and_leads_straight_to_full_supervision():
    bench = reach(Mode.SB, Level.L2)
    bench.give(RbcPolicy(authority_m=1000))
    bench.identify(Level.L2).enter_data().act(Action.START)
    assert bench.mode is Mode.FS and bench.sent(157)[-1]["Q_STATUS"] == 1


def test_an_on_sight_authority_in_stand_by_is_acknowledged_first():
    bench = reach(Mode.SB, Level.L2).identify(Level.L2).enter_data()
    bench.radio(*p.authority(number=15), p.mode_profile(Mode.OS), number=3)
    assert (bench.mode, bench.display.acknowledgement) == (Mode.SB, Acknowledgement.OS)
    bench.acknowledge("OS")
    assert (bench.mode, bench.display.acknowledgement) == (Mode.OS, None)


def test_a_position_from_before_power_off_is_invalid_until_the_rbc_confirms_it():
    bench = reach(Mode.NP, Level.L2)
    assert bench.brakes == "emergency"
    bench.wake()
    assert not bench.status.level_valid
    bench.give(RbcPolicy(authority_m=1000))
    bench.identify(Level.L2).enter_data().act(Action.START)
    assert bench.sent(157)[-1]["Q_STATUS"] == 0 and bench.mode is Mode.FS


def test_closing_the_desk_ends_the_mission_and_the_session():
    bench = supervised(level=Level.L2)
    bench.inputs(cab=Cab.NONE)
    assert [each["NID_MESSAGE"] for each in bench.sent()[-2:]] == [150, 156]
    assert (bench.mode, bench.status.train_data) == (Mode.SB, None)


def test_an_unanswered_end_of_mission_is_repeated_three_times():
    bench = supervised(level=Level.L2)
    bench.give(RbcPolicy(order_termination=False))
    bench.inputs(cab=Cab.B)
    bench.wait(59)
    assert (len(bench.sent(150)), bench.sent(156), bench.display.offers) == (4, [], ())
    bench.wait(2)
    assert bench.display.window is Window.DRIVER_ID


def test_closing_the_desk_during_the_start_makes_its_data_invalid():
    bench = Bench().wake().identify(Level.L1).enter_data()
    bench.inputs(cab=Cab.NONE)
    assert (bench.status.train_data, bench.status.start_of_mission) == (None, False)
