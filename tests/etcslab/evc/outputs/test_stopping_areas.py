"""The gamma train has a service brake of 0.8 m/s² after 3 s, so from 36 km/h its SBI lies 92.5 m in rear."""

from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action
from labcore.labfile.bundled_trains import BUNDLED_TRAINS
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench
from tests.etcslab.evc.proving import broken_by

SBI_M, REACTION_M, DOUBT_M = 92.5, 40, 12
TRAIN = BUNDLED_TRAINS["gamma"]


def given(fault, *areas):
    bench = Bench(fault, train=TRAIN).wake().start(Level.L1)
    bench.authorise(p.conditions(*areas))
    return bench


def symbols(bench):
    return [each.identifier for each in bench.objects("track_condition")]


def next_change(bench):
    before = symbols(bench)
    return bench.position_when(lambda: symbols(bench) != before, kmh=36), symbols(bench)


@broken_by("no_non_stopping_announcement", "non_stopping_ignores_length")
def test_a_non_stopping_area_is_shown_while_the_service_brake_would_stop_the_train_in_it(fault):
    bench = given(fault, (0, 295, 100))
    assert next_change(bench) == (300 - SBI_M - DOUBT_M, [11])
    assert next_change(bench) == (300 - DOUBT_M, [10])
    assert next_change(bench) == (400 + TRAIN.length_m - SBI_M + DOUBT_M, [])


@broken_by("tunnel_shown_unasked", "tunnel_shown_out_of_reach")
def test_on_request_the_next_tunnel_stopping_area_in_reach_is_shown(fault):
    bench = given(fault, (1, 95, 200), (1, 400, 50))
    assert symbols(bench) == []
    bench.act(Action.TOGGLE_TUNNEL)
    assert bench.records(Record.DRIVER_ACTION)[-1]["M_DRIVERACTIONS"] == 39
    assert [(each.identifier, each.position) for each in bench.objects("track_condition")] == [(37, 90)]
    assert next_change(bench) == (100, [36])
    assert next_change(bench) == (300 - SBI_M - REACTION_M, [37])
    assert next_change(bench) == (550 - SBI_M - REACTION_M, [])
