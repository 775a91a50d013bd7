"""The bench for driving by hand, in virtual time."""

import pytest

from ertms.modes import Level, Mode
from ertms.stm import StmState
from etcslab.orchestrator.bench.base import HAND
from etcslab.orchestrator.bench.driving import attend, setups_by_hand
from etcslab.orchestrator.bench.inprocess import InProcess
from etcslab.orchestrator.bench.virtual import VirtualBench
from etcslab.orchestrator.manual_driving.lineside import MAX_AHEAD
from labcore.events.display import Acknowledgement, Action, Display, DriverAction, ObjectKind
from labcore.events.manual_driving import DeskOrder, DeskStatus, Grant, StmOrder, TracksideOrder
from labcore.events.power import NationalCondition
from labcore.events.train import Cab, Direction
from labcore.labfile.lab import read_lab

STM = 8
PATIENCE_US = 120_000_000


class Person:
    """A script yields events to give, and conditions to wait for."""

    def __init__(self, script):
        self.display, self.desk = Display(), DeskStatus()
        self._script, self._awaited, self._since_us = script(self), lambda: True, 0
        lab = read_lab(None)
        self._bench = VirtualBench(InProcess(), setups_by_hand(lab))
        self._bench.hook = self
        attend(self._bench, lab, self._goes_on)

    def before_advance(self, bench):
        """Inputs are given between the bench's steps."""

    def see(self, records):
        for _, _, event in records:
            if isinstance(event, Display):
                self.display = event
            elif isinstance(event, DeskStatus):
                self.desk = event

    def _goes_on(self):
        assert self._bench.now_us < self._since_us + PATIENCE_US, (self.display, self.desk)
        if not self._awaited():
            return True
        step, self._since_us = next(self._script, None), self._bench.now_us
        if callable(step):
            self._awaited = step
        elif step:
            self._awaited = lambda: self._bench.now_us > self._since_us + 300_000
            self._bench.send(step, HAND)
        return step is not None

    def does(self, action, **details):
        yield lambda: action in self.display.offers
        yield DriverAction(action, **details)

    def sees(self, kind):
        return any(each.kind is kind for each in self.display.objects)

    def starts(self, level=Level.L1, cab=Cab.A):
        yield DeskOrder(power=True, cab=cab)
        yield StmOrder(STM, power=True)
        yield lambda: self.desk.stms[0].state is StmState.CO
        yield from self.does(Action.ENTER_DRIVER_ID, value="7")
        yield from self.does(Action.SELECT_LEVEL, level=level, nid_ntc=STM)
        if level in (Level.L2, Level.L3):
            yield from self.does(Action.CONTACT_RBC)
        for action in (
            Action.ENTER_RUNNING_NUMBER,
            Action.OPEN_TRAIN_DATA,
            Action.VALIDATE_TRAIN_DATA,
            Action.SELECT_NTC_DATA,
            Action.VALIDATE_NTC_DATA,
            Action.END_NTC_DATA,
            Action.START,
            Action.ACKNOWLEDGE,
        ):
            yield from self.does(action)
        yield DeskOrder(direction=Direction.FORWARD, lever_kmh=30)


@pytest.mark.parametrize("cab", [Cab.A, Cab.B])
@pytest.mark.parametrize("level", [Level.L1, Level.L2, Level.L3])
def test_an_authority_gives_full_supervision_and_a_restriction_a_target(level, cab):
    def script(person):
        yield from person.starts(level, cab)
        yield TracksideOrder(Grant.AUTHORITY, 5000, 120)
        yield TracksideOrder(Grant.RESTRICTION, 100, 60, 800)
        yield lambda: person.display.target_speed_kmh and not person.desk.ahead

    person = Person(script)
    shown = person.display
    assert (shown.mode, shown.permitted_speed_kmh, shown.target_speed_kmh) == (Mode.FS, 120, 60)
    assert (person.desk.position_m > 0) == (cab is Cab.A)


@pytest.mark.parametrize("level", [Level.L1, Level.L2])
def test_an_on_sight_authority_is_to_be_acknowledged(level):
    def script(person):
        yield from person.starts(level)
        yield TracksideOrder(Grant.ON_SIGHT, 1000, 80)
        yield lambda: person.display.mode is Mode.OS

    assert Person(script).display.acknowledgement is Acknowledgement.OS


@pytest.mark.parametrize(
    ("first", "second", "mode"),
    [
        (Level.L0, Level.L1, Mode.FS),
        (Level.L0, Level.L2, Mode.FS),
        (Level.NTC, Level.L1, Mode.FS),
        (Level.NTC, Level.L3, Mode.FS),
        (Level.L1, Level.L2, Mode.FS),
        (Level.L2, Level.L1, Mode.FS),
        (Level.L1, Level.L0, Mode.UN),
        (Level.L2, Level.NTC, Mode.SN),
    ],
)
def test_a_transition_is_announced_and_leads_to_the_mode_of_its_level(first, second, mode):
    def script(person):
        yield from person.starts(first)
        yield TracksideOrder(Grant.TRANSITION, 5000, 100, 200, second, STM)
        yield lambda: person.display.announced_level is second
        yield lambda: person.display.level is second

    assert Person(script).display.mode is mode


def test_the_lever_falls_back_when_the_on_board_has_stopped_the_train_for_the_end_of_its_authority():
    def script(person):
        yield from person.starts()
        yield TracksideOrder(Grant.AUTHORITY, 100, 100)
        yield lambda: person.desk.lever_kmh == 30
        yield lambda: person.display.brake_indication
        yield lambda: person.desk.lever_kmh == 0

    person = Person(script)
    assert (person.display.mode, person.desk.lever_kmh, person.desk.speed_kmh) == (Mode.FS, 0, 0)
    assert 0 < person.desk.position_m < 100


def test_an_stm_shows_its_indicator_and_its_trip_and_can_fail():
    def script(person):
        yield from person.starts(Level.NTC)
        yield lambda: person.sees(ObjectKind.INDICATOR) and person.desk.stms[0].state is StmState.DA
        yield StmOrder(STM, condition=NationalCondition.TRIP)
        yield lambda: person.sees(ObjectKind.STM_TEXT) and person.display.brake_indication
        yield StmOrder(STM, condition=NationalCondition.FAILURE)
        yield lambda: person.sees(ObjectKind.STM_FAILED)

    assert Person(script).desk.stms[0].state is StmState.FA


def test_an_stm_that_is_switched_on_starts_with_the_on_board_each_time():
    def script(person):
        yield StmOrder(STM, power=True)
        for _ in range(2):
            yield DeskOrder(power=False)
            assert person.desk.stms[0].state is None
            yield DeskOrder(power=True, cab=Cab.A)
            yield lambda: person.desk.stms[0].state is StmState.CO

    assert [each.power for each in Person(script).desk.stms] == [True, False, False]


def test_what_the_desk_cannot_do_is_ignored():
    authority = TracksideOrder(Grant.AUTHORITY, 30_000, 400)

    def script(person):
        yield from (DeskOrder(lever_kmh=50), StmOrder(99, power=True), authority)
        assert person.desk == DeskStatus(stms=person.desk.stms)
        assert not any(each.power for each in person.desk.stms)
        yield DeskOrder(cab=Cab.A)
        yield from [authority] * (MAX_AHEAD + 1)
        assert len(person.desk.ahead) == MAX_AHEAD
        yield DeskOrder(cab=Cab.B)

    assert Person(script).desk.ahead == ()
