from ertms import airgap
from ertms.codec import Message
from ertms.juridical import Record
from labcore.events.trackside import PlaceBalise
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import supervised
from tests.etcslab.evc.proving import broken_by

UNKNOWN = 2**14 - 1
REPOSITIONING = p.packet(16, L_SECTION=3000)
HEADER = {"Q_UPDOWN": 1, "M_VERSION": 33, "Q_MEDIA": 0, "N_TOTAL": 1, "M_DUP": 0, "M_MCOUNT": 255}


def errors(bench):
    return [each["M_ERROR"] for each in bench.records(Record.BALISE_GROUP_ERROR)]


def repositioned(fault):
    """The window of the unknown group ends 100 m from the authority's group, and a few metres more."""
    bench = supervised(p.linking((100, UNKNOWN), (900, 50)), fault=fault)
    bench.pass_group(REPOSITIONING)
    return bench


@broken_by("ignores_double_repositioning")
def test_a_second_repositioning_group_in_the_window_stops_the_train(fault):
    bench = repositioned(fault)
    bench.lay(40, REPOSITIONING)
    assert bench.position_when(lambda: bench.brakes) < 42
    assert (errors(bench), "Balise read error" in bench.texts) == ([8], True)
    bench.wait(20)
    assert bench.display.permitted_speed_kmh == 0


@broken_by("double_repositioning_past_window")
def test_one_beyond_the_window_does_not(fault):
    bench = repositioned(fault)
    bench.run_to(150)
    bench.pass_group(REPOSITIONING)
    assert errors(bench) == []


@broken_by("double_repositioning_past_group")
def test_nor_does_one_after_a_known_group(fault):
    bench = supervised(p.linking((100, UNKNOWN)), fault=fault)
    bench.pass_group(REPOSITIONING, p.linking((10, 50), (900, 51)))
    bench.pass_group(NID_BG=50)
    bench.pass_group(REPOSITIONING)
    assert errors(bench) == []


def is_rejected(first, second, fault=""):
    bench = supervised(fault=fault)
    for index, packets in enumerate((first, second)):
        header = HEADER | {"N_PIG": index, "NID_C": p.COUNTRY, "NID_BG": 60, "Q_LINK": 1}
        bench.give(PlaceBalise(15_000 + 1000 * index, airgap.balise().encode(Message(header, packets))))
    bench.run_to(20)
    return errors(bench) == [1]


def test_a_group_holds_a_packet_once_for_each_direction():
    assert is_rejected([p.text()], [p.text("Other", Q_DIR=1)])
    assert not is_rejected([p.text(Q_DIR=0)], [p.text("Other", Q_DIR=1)])


@broken_by("rejects_tsrs_in_two_balises")
def test_its_tsrs_need_only_differ_in_identity(fault):
    assert not is_rejected([p.tsr()], [p.tsr(NID_TSR=2)], fault)
    assert is_rejected([p.tsr()], [p.tsr()], fault)


@broken_by("rejects_infill_in_two_balises")
def test_each_balise_may_name_the_same_infill_reference(fault):
    assert not is_rejected([p.infill(9)], [p.infill(9)], fault)
    assert is_rejected([p.infill(9)], [p.infill(8)], fault)
