"""The DMI says of an STM only what has a cause."""

import pytest

from ertms.codec import Packet
from ertms.stm import Connection, Party
from labcore.events.display import Action, Display, DisplayObject, DriverAction, ObjectKind
from labcore.events.link import LinkClose
from labcore.events.train import Motion
from tests.etcslab.orchestrator.monitors.test_monitors import found, order, report

FAILED, NEEDS_DATA, FIELD = (
    Display(objects=(DisplayObject(kind, nid_stm=8),))
    for kind in (ObjectKind.STM_FAILED, ObjectKind.STM_NEEDS_DATA, ObjectKind.NTC_FIELD)
)
VALIDATION = DriverAction(Action.VALIDATE_TRAIN_DATA)


def need(value):
    return report("CS", Packet(181, {"Q_DATAENTRY": value}))


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([need(1), NEEDS_DATA], []),
        ([need(0), NEEDS_DATA], ["035/10.7.3.4"]),
        ([need(1), FIELD], ["035/10.7.4.6"]),
        ([report("CS"), FAILED], ["035/10.14.1.1"]),
        ([report("CS"), 9, VALIDATION, FAILED], ["035/10.14.1.1"]),
        ([report("CS"), FAILED, 1, order("FA")], []),
        ([report("FA"), FAILED], []),
        ([report("CS"), LinkClose(Party.STM, 8, Connection.CONTROL, False), FAILED], []),
        ([report("PO"), 9, VALIDATION, FAILED], []),
        ([report("PO"), 9, report("CO"), 1, VALIDATION, FAILED], []),
        ([report("CO"), 9, VALIDATION, 1, report("DE"), FAILED], []),
        ([VALIDATION, 9, report("CS"), FAILED], []),
        ([FAILED, report("CS")], []),
    ],
)
def test_a_message_about_an_stm_needs_a_cause(events, clauses):
    assert found(Party.ONBOARD, *events, 6, Motion()) == clauses
