"""A Baseline 2 on-board, as far as SUBSET-074-2-11 v1.0.0 shows one. Clauses are those of its SUBSET-035.

That document gives no coding for any value, so the codings are those of Baseline 3.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import count

from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.layouts import in_layout
from etcslab.stm_control import status_packets
from etcslab.stm_control.data_entry import entry_possible
from etcslab.stm_control.etcs_data import EtcsData, date_and_time, dimensions, national_values, running_number
from etcslab.stm_control.forms import Form
from etcslab.stm_control.function import NOTHING_SHOWN, Function, starts_afresh
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm
from labcore.events.display import Action, DisplayObject, DriverAction, ObjectKind, Window
from labcore.events.kernel import KernelStatus, TrainData
from labcore.events.ntc import NtcDisplay, NtcStatus

ENCODING = "latin-1"  # §13.2.2.1.2
BRAKING = {
    "T_BEGIN_SB_EF": 10,
    "T_FULL_SB_EF": 40,
    "N_ITER_SB": 0,
    "T_BEGIN_EB_EF": 10,
    "T_FULL_EB_EF": 30,
    "N_ITER_EB": 0,
    "T_TRACTION_CUT_OFF": 10,
    "A_MAX": 20,
}
AXLE_LOAD = 32
NATIONAL_VALUES = (
    "Q_SCALE",
    "V_NVSHUNT",
    "V_NVSTFF",
    "V_NVONSIGHT",
    "V_NVUNFIT",
    "V_NVREL",
    "D_NVROLL",
    "V_NVALLOWOVTRP",
    "V_NVSUPOVTRP",
    "D_NVOVTRP",
    "T_NVOVTRP",
    "D_NVPOTRP",
    "D_NVSTFF",
    "Q_NVDRIVER_ADHES",
)
FIVE_BITS = 31


def train_status(onboard: Onboard, nid_stm: int) -> Packet:
    cut_off = 2 if onboard.outside.inputs.traction else 1  # as M_TITR_C_CMD
    return Packet(139, {"M_TITR_C_STATUS": cut_off, **status_packets.desk(onboard)})


class Baseline2StatusSender(status_packets.StatusSender):
    table = {
        Connection.CONTROL: (status_packets.etcs_status,),
        Connection.TIU: (train_status,),  # §13.2.3.1.8
        Connection.BIU: (status_packets.brake_status,),
    }


class Baseline2Data(EtcsData):
    """Sends all four packets in one message, which also opens the STM's data entry."""

    def _laid_out(self, packet: Packet) -> Packet:
        return in_layout(packet, self.onboard.options.baseline_2_layouts)

    def train_data(self, train: TrainData) -> list[Packet | None]:
        values = {
            "NID_OPERATIONAL": running_number(self.onboard.kernel.running_number),
            "M_AXLELOAD": AXLE_LOAD,
        }
        return [
            self._laid_out(Packet(175, dimensions(train) | values | {"N_ITER": 0})),
            self._laid_out(Packet(176, BRAKING)),
            self.additional_data(),
            self.national_values(),
        ]

    def additional_data(self) -> Packet:
        onboard, now = self.onboard, date_and_time(self.onboard)
        if onboard.options.baseline_2_layouts == "printed":
            now["MINUTES"] = min(now["MINUTES"], FIVE_BITS)  # The printed table leaves no more room.
        values = {
            "NID_DRIVER": 0,
            "NID_ENGINE": onboard.options.nid_engine,
            "M_ADHESION": int(not onboard.kernel.slippery),
        }
        return self._laid_out(Packet(177, values | {f"T_{name}": value for name, value in now.items()}))

    def national_values(self) -> Packet | None:
        values = national_values(self.onboard.kernel)
        return Packet(178, {name: values[name] for name in NATIONAL_VALUES}) if values else None


class Baseline2TestRequests(Function):
    """§13.2.2."""

    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._shown: dict[int, DisplayObject] = {}
        self._serials = count(1)

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 19:  # §13.2.2.1.4
            self._shown[stm.nid_stm] = DisplayObject(
                ObjectKind.TEST_REQUEST,
                packet["X_TEXT"].decode(ENCODING),
                stm.nid_stm,
                attribute=packet["M_XATTRIBUTE"],
                serial=next(self._serials),
            )

    def kernel_changed(self, before: KernelStatus) -> None:
        if self.onboard.kernel.train_data_entry and not before.train_data_entry:  # §13.2.2.1.5
            self._shown.clear()

    def state_changed(self, stm: Stm) -> None:
        if starts_afresh(stm):
            self._shown.pop(stm.nid_stm, None)

    def display(self) -> NtcDisplay:
        return NtcDisplay(objects=tuple(self._shown.values()))


class Baseline2DataEntry(Function):
    """§13.2.3. There are no flags and no selection window: each request is shown as it comes."""

    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._forms: dict[int, Form] = {}

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 179:
            self._forms.setdefault(stm.nid_stm, Form(stm.nid_stm, ENCODING)).add(packet)

    def state_changed(self, stm: Stm) -> None:
        if starts_afresh(stm):
            self._forms.pop(stm.nid_stm, None)

    def advance(self) -> None:
        if not entry_possible(self.onboard):
            self._forms.clear()

    def _asking(self) -> int | None:
        return next((nid_stm for nid_stm, form in self._forms.items() if form.items), None)

    def driver(self, action: DriverAction, mine: bool) -> None:
        onboard, nid_stm = self.onboard, self._asking()
        if not mine or nid_stm is None or action.nid_stm not in (None, nid_stm):
            return
        form = self._forms[nid_stm]
        if action.action is Action.CLOSE_WINDOW:
            form.items = []
        elif answers := form.answers(action):
            data = [
                answer | {"NID_STM": item["NID_STM"]}
                for answer, item in zip(answers, form.items, strict=True)
            ]
            packet = Packet(180, {"data": data})
            if onboard.links.fits([packet]) and onboard.send(onboard.stm(nid_stm), packet):
                form.items = []

    def status(self, others: NtcStatus) -> NtcStatus:
        return replace(others, data_entry=self._asking() is not None)

    def display(self) -> NtcDisplay:
        nid_stm = self._asking()
        if nid_stm is None:
            return NOTHING_SHOWN
        fields = self._forms[nid_stm].objects(ObjectKind.NTC_FIELD)
        return NtcDisplay(
            Window.NTC_DATA, offers=(Action.VALIDATE_NTC_DATA, Action.CLOSE_WINDOW), objects=fields
        )
