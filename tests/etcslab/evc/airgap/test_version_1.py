import pytest

from etcslab.evc.airgap.version_1 import translated
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started

NEWER = p.conditions((2, 0, 90), number=206, key="M_TRACKCONDBC")


def traction(number):
    return {"D_SUITABILITY": 50, "Q_SUITABILITY": 2, "M_TRACTION": number}


def route(*elements):
    return p.listed(70, "suitabilities", elements, Q_TRACKINIT=0)


@pytest.mark.parametrize(
    ("packets", "expected"),
    [
        ([p.conditions((2, 0, 90))], [(68, {"M_TRACKCOND": 0})]),
        ([p.conditions((3, 0, 90)), NEWER], [(68, {"M_TRACKCOND": 2})]),
        ([p.packet(39, M_TRACTION=41)], [(39, {"M_VOLTAGE": 2, "NID_CTRACTION": 4})]),
        ([p.packet(39, M_TRACTION=4), route(traction(4))], []),
        ([p.packet(51, Q_TRACKINIT=1)], [(51, {"D_TRACKINIT": 0})]),
        ([p.packet(79, M_POSITION=2**20 - 1, references=[])], [(79, {"M_POSITION": 2**24 - 1})]),
    ],
)
def test_packets_are_translated_replaced_or_rejected(packets, expected):
    for packet, (number, values) in zip(translated(packets), expected, strict=True):
        assert (packet.number, packet.values | values) == (number, packet.values)


def test_the_kernel_acts_on_the_translations():
    loads = [{"M_AXLELOAD": 32, "V_AXLELOAD": 12}, {"M_AXLELOAD": 33, "V_AXLELOAD": 6}]
    speeds = [{"D_AXLELOAD": 0, "L_AXLELOAD": 90, "Q_FRONT": 1, "categories": loads}]
    too_heavy = {"D_SUITABILITY": 900, "Q_SUITABILITY": 1, "M_AXLELOAD": 1}
    bench = started()
    bench.authorise()
    axle_load = p.listed(51, "restrictions", speeds, Q_TRACKINIT=0)
    bench.pass_group(axle_load, NEWER, route(too_heavy, traction(41)), M_VERSION=17)
    assert bench.display.permitted_speed_kmh == 60
    assert bench.texts == ["Entering FS", "Route unsuitable - traction system", "Sound horn"]
