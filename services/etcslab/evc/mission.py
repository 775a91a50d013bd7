"""Start of mission (026 §5.4), end of mission (026 §5.5), and the way on after a trip (026 §5.11)."""

from enum import Enum, auto

from ertms.modes import Level, Mode
from etcslab.evc import deletion
from etcslab.evc.acceptance_tables import Kind
from etcslab.evc.information import Information
from etcslab.evc.notices import Notice
from etcslab.evc.part import RADIO_LEVELS, Part, modes
from etcslab.evc.session import Phase, ToRbc
from labcore.events.display import Acknowledgement

_BEGUN_BY = modes("FS LS SR OS NL UN SN")  # 026 §5.4.6.1
_ENDED_BY = modes("SB SH")  # 026 §5.5.2
_WITHOUT_INVALID_POSITION = modes("NL SH SN UN SR")  # 026 §5.4.3.3
_UNREPORTED = modes("NP PS SF IS")  # 026 §4.5.2
_PROPOSED_IN = {Level.L0: Mode.UN, Level.NTC: Mode.SN}


class Step(Enum):
    """Of 026 §5.4.3.2. The entry of train data and running number are dialogues within MAIN."""

    DRIVER_ID = auto()  # S1
    LEVEL = auto()  # S2
    RBC_CONTACT = auto()  # S3
    CALLING = auto()  # A31 to D22
    MAIN = auto()  # S10 to S25


class Mission(Part):
    def reset(self) -> None:
        self.step: Step | None = None
        self.trip_exit_recognised = False
        self._ongoing = False

    @property
    def starting(self) -> bool:
        return self.step is not None

    @property
    def asks_driver(self) -> bool:
        """The start of mission is at a step that waits for the driver."""
        return self.step not in (None, Step.CALLING)

    def driver_identified(self) -> None:
        """D2 and D3."""
        k = self.kernel
        if self.step is not Step.DRIVER_ID:
            return
        if not (k.position.valid and k.levels.valid):
            k.levels.valid = False
            k.session.invalidate_contact()
            self.step = Step.LEVEL
        elif k.levels.level not in RADIO_LEVELS:
            self.step = Step.MAIN
        elif k.session.contact_valid:
            self.contact_rbc()
        else:
            self.step = Step.RBC_CONTACT

    def level_selected(self) -> None:
        if self.starting:
            self.step = Step.RBC_CONTACT if self.kernel.levels.level in RADIO_LEVELS else Step.MAIN

    def contact_rbc(self) -> None:
        if self.starting and not self.kernel.session.established:
            self.step = Step.CALLING
        elif self.starting:
            self.step = Step.MAIN
        self.kernel.session.open(limited=self.starting)

    def take_answer(self, answer: Information) -> None:
        """A35, A24 and A39."""
        k = self.kernel
        if answer.kind is Kind.POSITION_CONFIRMED:
            k.position.valid = k.position.lrbg is not None
        elif answer.kind is Kind.TRAIN_ACCEPTED:
            k.position.forget_if_invalid()
        else:
            k.position.forget()
            k.session.terminate()
            k.notices.show(Notice.TRAIN_REJECTED)
        if self.step is Step.CALLING:
            self.step = Step.MAIN

    def take_recognition(self) -> None:
        self.trip_exit_recognised = True
        self.kernel.session.desist(ToRbc.POSITION_REPORT)

    def start(self) -> None:
        """S20, 026 §5.4.5.3 h and §5.11.2.2 S140."""
        k = self.kernel
        if k.levels.level in RADIO_LEVELS and k.session.established:
            k.requests.start()
        else:
            self.propose(_PROPOSED_IN.get(k.levels.level, Mode.SR))

    def propose(self, mode: Mode) -> None:
        self.kernel.acknowledgements.request(Acknowledgement[mode.name])

    def withdraw_proposal(self) -> None:
        self.kernel.acknowledgements.withdraw(Acknowledgement.SR, Acknowledgement.UN, Acknowledgement.SN)
        self.kernel.requests.end()

    def mode_entered(self, old: Mode) -> None:
        k, was_starting = self.kernel, self.starting
        ended = self._ongoing and k.mode in _ENDED_BY
        self._ongoing = k.mode in _BEGUN_BY or (self._ongoing and not ended)
        self.step, self.trip_exit_recognised = None, False
        self.withdraw_proposal()
        k.session.desist(ToRbc.SHUNTING_REQUEST)
        if old is Mode.PT:
            k.session.desist(ToRbc.POSITION_REPORT)
        if old is Mode.SB and k.mode in _WITHOUT_INVALID_POSITION:
            k.position.forget_if_invalid()
        if ended and k.session.established:
            k.session.insist(ToRbc.END_OF_MISSION)
        elif ended:
            k.session.terminate()  # 026 §3.5.3.8 b
        elif k.mode not in _UNREPORTED and (old, k.mode) != (Mode.PS, Mode.SH):
            by_radio = k.levels.valid and k.levels.level in RADIO_LEVELS and k.session.contact_valid
            # A start of mission that can begin at once opens the session itself.
            if by_radio and not (k.mode is Mode.SB and k.desk_open):
                k.session.open(limited=not was_starting)  # 026 §3.5.3.4 c and g
            k.reports.mode_entered()

    def update(self) -> None:
        k, closed = self.kernel, self.kernel.session.phase is Phase.CLOSED
        if self.starting and not k.desk_open:  # 026 §5.4.3.2.1, §5.4.3.2.2
            self.step = None
            self.withdraw_proposal()
            k.session.terminate()
            k.driver.reset()
            deletion.on_entry(k, Mode.SB, Mode.SB)  # 026 §A.3.4.1.3 k
            k.national.delete_pending()
        elif k.mode is Mode.SB and k.desk_open and not self.starting and closed:  # S0
            self.step = Step.DRIVER_ID
        elif self.step is Step.CALLING and (closed or (k.session.established and k.position.valid)):
            self.step = Step.MAIN
