import pytest

from ertms.modes import Level
from ertms.stm.connections import Connection
from ertms.stm.states import StmState as State
from labcore.events.display import Action, ObjectKind
from labcore.events.train import Cab
from tests.etcslab.stm_control.bench import DMI, Bench, X, packet

TEXT = packet(38, NID_XMESSAGE=3, Q_ACK=1, X_TEXT=b"Stop")


def button(attribute=0b10_0000_0001):
    values = {"NID_BUTTON": 5, "NID_BUTPOS": 2, "NID_ICON": 0, "M_BUT_ATTRIB": attribute, "X_CAPTION": b"Go"}
    return packet(32, buttons=[values])


def sound(identifier, qualifier):
    segments = [{"M_FREQ": 20, "T_SOUND": 10}, {"M_FREQ": 0, "T_SOUND": 5}]
    return packet(46, sounds=[{"NID_SOUND": identifier, "Q_SOUND": qualifier, "segments": segments}])


def requesting(*packets, state=State.DA, **options):
    bench = Bench(**options).reach(state)
    bench.connect(DMI)
    bench.send(*packets, on=DMI)
    return bench


@pytest.mark.parametrize("connection", [Connection.CONTROL, DMI])
def test_preliminary_requests_show_with_the_report_of_da(connection):
    bench = requesting(TEXT, packet(43, V_PERMIT=80), sound(1, 1), state=State.HS)
    bench.wait(5)
    bench.enter(X)
    assert bench.display.objects == ()
    bench.report(State.DA, on=connection)
    assert [each.text or each.value for each in bench.display.objects] == ["Stop", "80", "once"]


def test_preliminary_requests_end_in_cs_and_are_not_taken_there():
    bench = requesting(TEXT, state=State.HS)
    bench.announce(Level.L2)
    bench.report(State.CS)
    bench.send(button(), on=DMI)
    bench.enter(X)
    bench.report(State.DA)
    assert bench.display.objects == ()


def test_a_text_is_acknowledged_once_and_stays_until_it_is_deleted():
    bench = requesting(TEXT, TEXT)
    assert bench.act(Action.ACKNOWLEDGE) + bench.act(Action.ACKNOWLEDGE) == ["40@dmi1"]
    assert (bench.last(40), len(bench.display.objects)) == ({"NID_XMESSAGE": 3}, 1)
    bench.send(packet(39, NID_XMESSAGE=3), on=DMI)
    assert bench.display.objects == ()


def test_a_shown_button_reports_its_events_with_their_time():
    bench = requesting(button())
    bench.act(Action.PRESS_BUTTON, value="5")
    bench.wait(0.3)
    assert bench.act(Action.RELEASE_BUTTON, value="6") == []
    bench.act(Action.RELEASE_BUTTON, value="5")
    assert [tuple(each["events"][0].values()) for _, each in bench.packets(34)] == [(5, 0, 0), (5, 1, 300)]
    bench.send(button(attribute=0), on=DMI)
    assert bench.display.offers == ()


def test_two_sounds_play_at_once_each_until_its_end():
    bench = requesting(sound(1, 2), sound(2, 2), sound(3, 1))
    bench.wait(1.4)
    assert [each.identifier for each in bench.shown(ObjectKind.SOUND)] == [2, 3]
    bench.wait(0.1)
    assert [each.identifier for each in bench.shown(ObjectKind.SOUND)] == [2]
    bench.send(sound(2, 0), on=DMI)
    assert bench.display.objects == ()


@pytest.mark.parametrize("ending", [lambda bench: bench.wait(0.1), lambda bench: bench.connect(DMI)])
def test_objects_outlast_their_connection_by_two_seconds_or_until_it_is_back(ending):
    bench = requesting(TEXT)
    bench.close(DMI)
    bench.wait(1.9)
    assert bench.display.objects
    ending(bench)
    assert bench.display.objects == ()


def test_objects_end_with_the_order_to_cs():
    bench = requesting(TEXT)
    bench.enter(Level.L1)
    assert bench.display.objects == ()


def test_only_the_active_channel_counts():
    bench = requesting(TEXT, dmi_channels=2)
    bench.inputs(cab=Cab.B)
    bench.send(TEXT, on=DMI)
    assert bench.display.objects == ()
    bench.connect(Connection.DMI2)
    bench.send(TEXT, on=Connection.DMI2)
    assert bench.act(Action.ACKNOWLEDGE) == ["40@dmi2"]


def test_the_next_text_is_offered_a_second_after_an_acknowledgement():
    bench = requesting(TEXT, packet(38, NID_XMESSAGE=4, Q_ACK=1, X_TEXT=b"Go"))
    bench.wait(2)
    assert bench.act(Action.ACKNOWLEDGE) == ["40@dmi1"]
    bench.wait(0.9)
    assert (bench.display.asks_acknowledgement, bench.display.default_window.texts) == (False, ())
    assert bench.act(Action.ACKNOWLEDGE) == []
    bench.wait(0.1)
    window = bench.display.default_window
    assert (bench.display.asks_acknowledgement, window.texts, window.sinfo) == (True, ("Go",), True)


def test_the_kernel_is_told_of_sinfo_while_it_lasts():
    bench = requesting(TEXT)
    assert bench.status.sinfo
    bench.wait(1)
    assert not bench.status.sinfo
