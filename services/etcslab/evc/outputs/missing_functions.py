"""Tells the lab of information that the kernel has accepted and cannot act on.

The kernel's behaviour is then no longer that of the SRS, so no verdict may rest on it.
"""

from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.outputs import Lacks, Output
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.equipment import Hindrance

_FUNCTIONS = {
    Kind.NETWORK_REGISTRATION: "radio network registration (026/3.5.6)",
    Kind.RBC_TRANSITION: "RBC handover (026/3.15.1)",
    Kind.RADIO_INFILL_AREA: "radio infill (026/3.9.3)",
    Kind.RIU_SESSION: "radio infill (026/3.9.3)",
}


@part
class MissingFunctions:
    emit: Emit

    def take_unheard(self, item: TracksideItem) -> None:
        self.report(Lacks(_FUNCTIONS.get(item.kind, item.kind.name.lower().replace("_", " "))))

    def report(self, lacks: Lacks) -> None:
        self.emit(Output(Hindrance(f"the reference on-board lacks {lacks.function}")))
