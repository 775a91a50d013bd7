import pytest

from ertms.modes import Level, Mode
from etcslab.dmi import SERVICE
from labcore.emulation.emulator import Role, Setup
from labcore.events.display import (
    Acknowledgement,
    Action,
    Display,
    DisplayObject,
    DriverAction,
    DriverRequest,
    ObjectKind,
    Window,
)
from labcore.events.kernel import KernelDisplay
from labcore.events.ntc import NtcDisplay, NtcWindow
from labcore.events.power import OnboardPower

TEXT, FAILED = DisplayObject(ObjectKind.TEXT, "Hello"), DisplayObject(ObjectKind.STM_FAILED, nid_stm=20)
ASKING = NtcDisplay(None, True, (Action.ACKNOWLEDGE,), (FAILED,))


def kernel(**fields):
    return KernelDisplay(Display(mode=Mode.SB, **fields))


def outputs(*events, create=SERVICE.roles[Role.REFERENCE]):
    screen = create(Setup())
    return [output for event in (OnboardPower(True), *events) for output in screen.handle(0, event)]


def test_both_shares_are_shown_together():
    shown = outputs(kernel(objects=(TEXT,), offers=(Action.START,), window=Window.MAIN), ASKING)[-1]
    assert shown.objects == (TEXT, FAILED)
    assert shown.offers == (Action.START, Action.ACKNOWLEDGE)
    assert (shown.mode, shown.window, shown.acknowledgement) == (Mode.SB, Window.MAIN, Acknowledgement.TEXT)


def test_only_changes_are_sent():
    assert len(outputs(kernel(), kernel(), NtcDisplay())) == 1


def test_nothing_is_shown_without_a_cab():
    assert outputs(ASKING, KernelDisplay(Display()), DriverAction(Action.ACKNOWLEDGE)) == []


def test_power_off_blanks_the_display_and_forgets_both_shares():
    shown = outputs(kernel(), ASKING, OnboardPower(False), OnboardPower(True), kernel())
    assert shown[-2:] == [Display(), *outputs(kernel())]


def test_only_an_offered_action_is_forwarded():
    start = DriverAction(Action.START)
    sent = outputs(kernel(offers=(Action.START,)), DriverAction(Action.SHUNTING), start)
    assert sent[1:] == [DriverRequest(start, for_ntc=False)]


def test_an_ntc_window_covers_all_that_the_kernel_offers_but_its_acknowledgement():
    offers = (Action.START, Action.CLOSE_WINDOW, Action.ACKNOWLEDGE)
    *_, shown, request = outputs(
        kernel(window=Window.MAIN, offers=offers),
        NtcDisplay(Window.NTC_DATA, offers=(Action.CLOSE_WINDOW,)),
        DriverAction(Action.CLOSE_WINDOW),
    )
    assert (shown.window, shown.offers) == (Window.NTC_DATA, (Action.ACKNOWLEDGE, Action.CLOSE_WINDOW))
    assert request.for_ntc


def test_the_kernel_is_acknowledged_first():
    acknowledge = DriverAction(Action.ACKNOWLEDGE)
    trip = kernel(acknowledgement=Acknowledgement.TR, offers=(Action.ACKNOWLEDGE,))
    sent = outputs(ASKING, trip, acknowledge, kernel(), acknowledge)
    assert [each.acknowledgement for each in sent[::2]] == [Acknowledgement.TR, Acknowledgement.TEXT]
    assert [each.for_ntc for each in sent[1::2]] == [False, True]


def test_view_values_show_only_in_the_data_view():
    value = DisplayObject(ObjectKind.NTC_VIEW, "Brake", 20)
    sent = outputs(
        NtcDisplay(objects=(value,)), kernel(window=Window.DATA_VIEW), kernel(window=Window.DEFAULT)
    )
    assert [each.objects for each in sent] == [(value,), ()]


@pytest.mark.parametrize("fault", SERVICE.faults(), ids=lambda fault: fault.name)
def test_each_fault_shows(fault):
    everything = NtcDisplay(offers=tuple(Action), objects=tuple(map(DisplayObject, ObjectKind)))
    events = (kernel(brake_indication=True), everything, *map(DriverAction, Action))
    areas = tuple((area, 0, 0, "") for area in ("A4", "B7", "C1", "C7", "C8", "C9", "E1", "F1", "G13"))
    symbols = dict.fromkeys(("slippery", "override", "brake_indication", "radio_connected"), True)
    national = KernelDisplay(Display(Mode.SN, Level.NTC, window=Window.DEFAULT, **symbols))
    events += (
        national,
        NtcDisplay(default_window=NtcWindow(400, areas)),
        DriverAction(Action.OPEN_MENU, "main"),
    )
    events += (NtcDisplay(asks_acknowledgement=True, default_window=NtcWindow(400, areas)),)
    assert outputs(*events, create=fault.create) != outputs(*events)
