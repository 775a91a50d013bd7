"""The two ends of the link, each written from the standard, against each other."""

from ertms.modes import Level, Mode
from ertms.stm.connections import Connection
from etcslab.stm.rack import Rack
from labcore.emulation.emulator import SECOND_US, Setup, earliest, step
from labcore.events.display import Action, ObjectKind, Window
from labcore.events.power import NationalCondition, NationalInput, StmPower
from labcore.labfile.options import StmOptions
from tests.etcslab.stm_control.bench import Bench, X, Y


class Pair(Bench):
    def __init__(self, baseline=3, **options):
        self.rack = Rack(Setup(stm=StmOptions(baseline=baseline, **options)))
        super().__init__(baseline=baseline)

    def give(self, event=None):
        to_onboard = to_stms = [event] if event else []
        sent = []
        while True:
            from_onboard, from_stms = (
                step(end, self.now_us, [each for each in events if isinstance(each, end.listens)])[0]
                for end, events in ((self.emulator, to_onboard), (self.rack, to_stms))
            )
            sent += self._record(from_onboard)
            to_onboard, to_stms = from_stms, from_onboard
            if not (to_onboard or to_stms):
                return sent

    def wait(self, seconds):
        end_us, sent = self.now_us + seconds * SECOND_US, []
        while self.now_us < end_us:
            self.now_us = earliest(end_us, self.emulator.deadline_us, self.rack.deadline_us)
            sent += self.give()
        return sent


def test_two_stms_start_take_their_data_and_hand_over_in_a_trip():
    pair = Pair(
        needs_data=True, connections=(Connection.TIU, Connection.BIU, Connection.DMI1), max_speed_kmh=60
    )
    pair.give(StmPower(X, True))
    pair.give(StmPower(Y, True))
    pair.wait(1)
    pair.validate()
    for nid_stm in (X, Y):
        pair.act(Action.SELECT_NTC_DATA, nid_stm=nid_stm)
        pair.act(Action.VALIDATE_NTC_DATA, data=(("1", "120"),))
    pair.act(Action.END_NTC_DATA)
    assert pair.status.available_ntcs == (X, Y)

    pair.mode(Mode.FS)
    pair.announce(X)
    assert pair.status.max_speed_kmh == 60
    pair.enter(X)
    assert [each.text for each in pair.shown(ObjectKind.INDICATOR)] == ["STM 20"]

    pair.give(NationalInput(X, NationalCondition.TRIP))
    assert "CCS" in pair.enter(Y)
    assert pair.wait(30) == []
    assert pair.braking
    assert pair.give(NationalInput(X, NationalCondition.TRIP_END)) == [f"DA>{Y}"]
    assert not pair.braking
    pair.enter(Level.L1)
    pair.wait(30)
    assert pair.display.objects == ()


def test_a_baseline_2_stm_is_tested_within_the_data_entry():
    pair = Pair(baseline=2)
    pair.give(StmPower(X, True))
    pair.give(NationalInput(X, NationalCondition.TEST))
    assert [each.text for each in pair.shown(ObjectKind.TEST_REQUEST)] == ["STM TEST NEEDED"]
    pair.kernel(train_data_entry=True)
    assert pair.display.objects == ()

    assert pair.validate() == ["175", "176", "177", "178"]
    assert pair.display.window is Window.NTC_DATA
    assert pair.act(Action.VALIDATE_NTC_DATA, data=(("1", "MAYBE"),)) == []
    sent = pair.act(Action.VALIDATE_NTC_DATA, data=(("1", "YES"),))
    assert sent == ["180", "1@tiu", "139@tiu", "1@biu", "136@biu"]
    pair.wait(3)
    assert pair.shown(ObjectKind.NTC_FIELD)[0].choices == ("STATUS OK", "STATUS NOK", "ABORTED")
    assert pair.act(Action.VALIDATE_NTC_DATA) == ["180"]
    assert pair.last(180)["data"] == [{"NID_STM": X, "NID_DATA": 1, "X_VALUE": b"STATUS OK"}]
    assert pair.wait(30) == []
    assert (pair.display.window, pair.status.available_ntcs) == (None, (X,))
