from ertms.juridical import Record
from ertms.juridical.variables import SYSTEM_STATUS_BITS
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started, supervised
from tests.etcslab.evc.proving import broken_by

G1, GA = 1, 2


def route(*elements):
    return p.listed(70, "suitabilities", [{"D_SUITABILITY": 50} | each for each in elements], Q_TRACKINIT=0)


def gauges(bits):
    return {"Q_SUITABILITY": 0, "M_LINEGAUGE": bits}


def axle_load(category):
    return {"Q_SUITABILITY": 1, "M_AXLELOADCAT": category}


def unsuitable(bench):
    return [each.partition(" - ")[2] for each in bench.texts if each.startswith("Route unsuitable")]


@broken_by("hides_unsuitability", "no_trip_at_unsuitability", "equal_axle_load_is_unsuitable")
def test_the_driver_is_told_of_each_and_the_closest_trips_the_train(fault):
    bench = started(fault=fault).enter_data(axle_load_category=4)
    bench.authorise(route(gauges(G1), axle_load(4), axle_load(3), gauges(GA)), length_m=300)
    assert unsuitable(bench) == ["axle load category", "loading gauge"]
    status = bench.records(Record.DMI_SYSTEM_STATUS)[-1]["SYSTEM_STATUS_MESSAGE"]
    assert status >> SYSTEM_STATUS_BITS.index("unsuitable_axle_load") == 0b11
    assert (bench.trip_position(), unsuitable(bench)) == (155 + 12, [])


@broken_by("keeps_replaced_suitability")
def test_new_data_replaces_its_own_type_and_the_initial_state_all(fault):
    traction = {"Q_SUITABILITY": 2, "M_VOLTAGE": 1, "NID_CTRACTION": 1}
    bench = supervised(route(gauges(GA), traction), fault=fault)
    bench.pass_group(route(gauges(G1 | GA)))
    assert unsuitable(bench) == ["traction system"]
    bench.pass_group(p.initial_state(70, 0))
    assert unsuitable(bench) == []
