from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action
from tests.etcslab.evc.bench import started, supervised
from tests.etcslab.evc.proving import broken_by


def ask(bench, start_m):
    bench.radio(number=34, Q_SCALE=1, D_REF=0, Q_DIR=2, D_TAFDISPLAY=start_m, L_TAFDISPLAY=30)
    return bench


def asked(start_m, fault):
    bench = started(Level.L2, fault)
    bench.pass_group()
    return ask(bench, start_m)


@broken_by("track_ahead_free_starts_at_once", "track_ahead_free_never_ends")
def test_the_request_is_shown_within_its_area(fault):
    bench = asked(20, fault)
    assert bench.position_when(lambda: bench.objects("track_ahead_free")) == 25
    assert bench.position_when(lambda: bench.position_m > 60 or not bench.objects("track_ahead_free")) == 55
    assert bench.sent(149) == []


@broken_by("no_track_ahead_free_report")
def test_the_drivers_answer_is_recorded_and_sent(fault):
    bench = asked(0, fault)
    bench.act(Action.CONFIRM_TRACK_AHEAD_FREE)
    assert (len(bench.sent(149)), bench.objects("track_ahead_free")) == (1, [])
    assert bench.records(Record.DRIVER_ACTION)[-1]["M_DRIVERACTIONS"] == 22


def test_full_supervision_rejects_it():
    assert ask(supervised(level=Level.L2), 0).objects("track_ahead_free") == []
