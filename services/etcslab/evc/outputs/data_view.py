"""The kernel's items of the data view window (ERA_ERTMS_015560 §11.5.1)."""

from etcslab.evc.airgap.balise_covers import BaliseCovers
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.radio_network import RadioNetwork
from etcslab.evc.values.effect import part
from labcore.events.display import DisplayObject, ObjectKind, Window


@part
class DataView:
    covers: BaliseCovers
    windows: Windows
    network: RadioNetwork

    def shown(self) -> list[DisplayObject]:
        if self.windows.dialogue is not Window.DATA_VIEW:
            return []
        network = [DisplayObject(ObjectKind.RADIO_NETWORK, self.network.digits)] * bool(self.network.digits)
        return network + [
            DisplayObject(ObjectKind.BALISE_COVER, f"VBC #{number} set code", identifier=code)
            for number, code in enumerate(self.covers.set_codes(), 1)
        ]
