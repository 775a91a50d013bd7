from ertms.modes import Level
from labcore.events.display import Action
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started
from tests.etcslab.evc.proving import broken_by

UP, DOWN, NO_MORE = 1, 0, 2**24 - 1


def references(*rows):
    names = ("NID_BG", "D_POSOFF", "Q_MPOSITION", "M_POSITION")
    return p.listed(
        79, "references", [{"Q_NEWCOUNTRY": 0, **dict(zip(names, row, strict=True))} for row in rows]
    )


def shown(bench, at_m=None):
    if at_m:
        bench.run_to(at_m)
    return [each.position for each in bench.objects("geographical_position")]


@broken_by(
    "position_shown_unasked", "position_ignores_offset", "position_always_counts_up", "position_never_ends"
)
def test_each_reference_applies_from_its_offset_until_the_next(fault):
    bench = started(fault=fault)
    bench.pass_group(references((7, 10, UP, 1000), (8, 0, DOWN, 500), (8, 20, UP, NO_MORE)), NID_BG=7)
    bench.lay(40, NID_BG=8)
    assert Action.TOGGLE_POSITION not in bench.display.offers
    assert shown(bench, 20) == []
    bench.act(Action.TOGGLE_POSITION)
    assert [shown(bench), shown(bench, 50), shown(bench, 61)] == [[1005], [490], []]


def test_by_radio_the_last_known_group_counts_until_the_position_is_negative():
    bench = started(Level.L2)
    for nid_bg in (7, 8):
        bench.pass_group(NID_BG=nid_bg)
    bench.radio(references((8, 0, DOWN, 20), (7, 25, UP, 1000)))
    bench.act(Action.TOGGLE_POSITION)
    assert [shown(bench), shown(bench, 35), shown(bench, 36)] == [[15], [0], []]


def test_a_single_balise_without_linking_is_no_reference():
    bench = started()
    bench.pass_group(references((7, 0, UP, 1000)), NID_BG=7, size=1)
    assert Action.TOGGLE_POSITION not in bench.display.offers
