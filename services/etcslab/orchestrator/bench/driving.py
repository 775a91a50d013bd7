"""A bench of reference emulators in real time, for a person to drive. It gives no verdict and no trace."""

from __future__ import annotations

from collections.abc import Callable

from ertms.stm.connections import Connection
from etcslab.hosting import registry
from etcslab.orchestrator.bench.base import Bench
from etcslab.orchestrator.bench.real import RealBench
from etcslab.orchestrator.bench.router import Router
from etcslab.orchestrator.manual_driving.desk import Desk
from labcore.emulation.emulator import Setup
from labcore.events.trackside import RbcPolicy
from labcore.labfile.attachments import SafetyLayers
from labcore.labfile.lab import Lab, with_options
from labcore.labfile.options import StmOptions

_LOOK_US = 100_000
_TALKATIVE_STM = StmOptions(
    needs_data=True, data_view=True, connections=(Connection.TIU, Connection.BIU, Connection.DMI1)
)
_PATIENT = SafetyLayers.model_validate({"transfer_time": "5s"}).timing
"""A long transfer time.

Nothing is measured here, so a link to a remote service may stand still for a while.
"""


def setups_by_hand(lab: Lab) -> dict[str, Setup]:
    """The setups for driving by hand.

    They have no safety layers, so an STM starts at once and the desk can read the state that it reports.
    """
    onboard, train = lab.onboard_options(), lab.declared_train()
    stm = with_options(_TALKATIVE_STM, lab.stm.raw("options") or {}, lab.stm.where("options"))
    return {
        name: Setup(
            onboard=onboard,
            stm=stm,
            train=train,
            timing=_PATIENT,
            bare_link=True,
            bare_radio=True,
            by_hand=name == "dmi",
        )
        for name in registry.SERVICES
    }


def attend(bench: Bench, lab: Lab, wanted: Callable[[], bool]) -> None:
    desk = Desk((lab.stm_identities[name] for name in "XYZ"), lab.stm_options().baseline)
    serve_desk(bench, desk, wanted)


def serve_desk(bench: Bench, desk: Desk, wanted: Callable[[], bool]) -> None:
    bench.send(RbcPolicy(authorise_sr=True))
    look_us = 0
    while wanted():
        if bench.now_us >= look_us:
            look_us = bench.now_us + _LOOK_US
            for event in desk.look(bench.now_us):
                bench.send(event)
        bench.advance(look_us)
        for record in bench.take_records():
            for event in desk.handle(bench.now_us, record.event):
                bench.send(event)


def drive(router: Router, lab: Lab, wanted: Callable[[], bool]) -> None:
    """Returns when it is no longer wanted. Raises LabError."""
    attend(RealBench(router, setups_by_hand(lab), lab.uncertainty), lab, wanted)
