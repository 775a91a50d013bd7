"""The Specific NTC Data View, 035 §10.8."""

from ertms.codec import Packet
from etcslab.stm_control.forms import Form
from etcslab.stm_control.function import Function, starts_afresh
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm, Timer
from labcore.events.display import Action, DriverAction, ObjectKind
from labcore.events.ntc import NtcDisplay


class DataView(Function):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self.forms: dict[int, Form] = {}

    def driver(self, action: DriverAction, mine: bool) -> None:
        if action.action is not Action.OPEN_DATA_VIEW:
            return
        onboard = self.onboard
        self.forms = {}
        for stm in onboard.stms.values():
            if stm.available:  # §10.8.1.2
                onboard.send(stm, Packet(182, {}))
                self.forms[stm.nid_stm] = Form(
                    stm.nid_stm, title=onboard.options.ntc_view_titles.get(stm.nid_stm, "")
                )
                stm.timers.setdefault(Timer.DATA_VIEW, onboard.now_us)  # §10.8.1.5

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 183 and stm.nid_stm in self.forms and self.forms[stm.nid_stm].add(packet):
            stm.timers.pop(Timer.DATA_VIEW, None)

    def state_changed(self, stm: Stm) -> None:
        if starts_afresh(stm):
            self.forms.pop(stm.nid_stm, None)

    def display(self) -> NtcDisplay:
        """§10.8.1.4. The DMI shows them while its data view is open."""
        forms = self.forms.values()
        return NtcDisplay(objects=tuple(each for form in forms for each in form.objects(ObjectKind.NTC_VIEW)))
