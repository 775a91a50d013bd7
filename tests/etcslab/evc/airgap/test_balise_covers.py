from ertms.codec import Packet
from ertms.juridical import Record
from ertms.modes import Level
from labcore.events.display import Action
from labcore.events.power import OnboardPower
from labcore.events.train import Cab
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench, started
from tests.etcslab.evc.proving import broken_by


def order(sets=True, days=1):
    return p.packet(6, Q_VBCO=int(sets), NID_VBCMK=5, NID_C=p.COUNTRY, T_VBC=days)


def covering(fault="", **values):
    bench = started(fault=fault)
    bench.pass_group(order(**values))
    return bench


def is_read(bench, marker=5, number=0, **header):
    words = str(bench.now_us)[:5]
    marked = Packet(number, {"NID_VBCMK": marker, "Q_DIR": 2})
    bench.pass_group(marked, p.text(words, **header.pop("text", {})), size=1, **header)
    return words in bench.texts


@broken_by("ignores_balise_cover", "cover_ignores_marker", "keeps_removed_cover")
def test_a_cover_hides_the_balises_with_its_marker_until_it_is_removed(fault):
    bench = covering(fault)
    assert (is_read(bench), is_read(bench, marker=6)) == (False, True)
    bench.pass_group(order(sets=False))
    assert is_read(bench)


def test_it_hides_a_balise_of_version_1_and_one_with_an_error():
    bench = covering()
    assert not is_read(bench, number=200, M_VERSION=17)
    assert (is_read(bench, text={"Q_TEXTCLASS": 3}), bench.texts) == (False, [])


def test_it_ends_with_its_validity():
    assert is_read(covering(days=0))


@broken_by("loses_covers_without_power", "keeps_cover_abroad")
def test_it_outlasts_no_power_but_not_another_country(fault):
    bench = covering(fault)
    bench.give(OnboardPower(False))
    assert not is_read(bench.wake().start(Level.L1))
    bench.pass_group(NID_C=2)
    assert is_read(bench)


@broken_by("ignores_cover_from_driver", "hides_covers", "keeps_cover_that_driver_removes")
def test_the_driver_sets_views_and_removes_a_cover_by_its_code(fault):
    set_code, remove_code = 2 * 65_536 + p.COUNTRY * 64 + 5, 5 * 1024 + p.COUNTRY
    bench = Bench(fault).wake().identify(Level.L1)
    assert Action.REMOVE_COVER not in bench.display.offers
    bench.act(Action.SET_COVER, value=str(set_code))
    bench.act(Action.OPEN_DATA_VIEW)
    assert [each.identifier for each in bench.objects("balise_cover")] == [set_code]
    bench.act(Action.CLOSE_WINDOW)
    assert not is_read(bench.start(Level.L1))
    bench.inputs(cab=Cab.NONE)
    bench.wake().identify(Level.L1).act(Action.REMOVE_COVER, value=str(remove_code))
    assert is_read(bench.start(Level.L1))
    (was_set,), (removed,) = bench.records(Record.VBC_SET), bench.records(Record.VBC_REMOVED)
    assert (was_set["NID_VBCMK"], was_set["T_VBC"], removed["NID_VBCMK"], removed["NID_C"]) == (5, 2, 5, 1)
