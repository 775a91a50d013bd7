"""Plain and fixed text messages from the trackside (026 §3.12.3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ertms.juridical import Record
from ertms.modes import Level
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.driver import Acknowledged, Ask
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.outputs import RecordDriverAction, WriteRecord
from etcslab.evc.values.radio import ReportText
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import NOW, TracksideItem
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Acknowledgement

_SHOWN_IN = modes("SB FS LS SR OS UN TR PT RV")  # 026 §4.5.2
_FIXED_TEXTS = {  # 026 §7.5.1.136 gives only the English.
    "en": ("Level crossing not protected", "Acknowledgement"),
    "de": ("Bahnübergang nicht gesichert", "Bestätigung"),
    "es": ("Paso a nivel sin protección", "Reconocimiento"),
    "fr": ("Passage à niveau non protégé", "Acquittement"),
    "it": ("Passaggio a livello non protetto", "Riconoscimento"),
    "nl": ("Overweg niet beveiligd", "Bevestiging"),
}
_ANY_MODE, _ANY_LEVEL, _ANY_TIME = 15, 5, 1023
_SERVICE_BRAKE, _EMERGENCY_BRAKE = 2, 3  # Q_TEXTCONFIRM


@dataclass(eq=False)
class Text:
    """A stored text. Nothing that has happened to it is undone, 026 §A.3.5.1."""

    packet: TracksideItem
    serial: int
    start_mm: float | None
    """None if it has no start location."""
    unacknowledged: bool
    since_us: int = 0
    end_mm: float = math.inf
    ended: bool = False
    """Its end condition has been fulfilled. It may still wait for the driver."""

    def __post_init__(self) -> None:
        self.been_in: set[str] = set()
        """The variables of the end mode and level, once the on-board has been in them during the display."""
        self.left: set[str] = set()

    @property
    def is_fixed(self) -> bool:
        return "Q_TEXT" in self.packet.values

    @property
    def identifier(self) -> int | None:
        """It has one if its acknowledgement is to be reported."""
        return self.packet.values.get("NID_TEXTMESSAGE")


@part
class Texts:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    position: Position
    acknowledgements: Acknowledgements
    data: DriverData

    def __post_init__(self) -> None:
        self._received = 0
        self._waiting: list[Text] = []
        self._shown: list[Text] = []
        self.service_brake = self.emergency_brake = False

    def delete(self) -> None:
        self._waiting = []
        if self._shown:
            for text in list(self._shown):
                self._remove(text)
            self._call_for_driver()

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        """026 §A.3.4.1.3 notes 8 and 13."""
        self._waiting = [
            text for text in self._waiting if text.start_mm is None or text.start_mm <= limit.location_mm
        ]

    def shown(self) -> Sequence[Text]:
        return self._shown

    def _language(self) -> str:
        return self.data.language

    def words(self, text: Text) -> str:
        """A fixed text is in the driver's language, 026 §3.12.3.3.1."""
        if not text.is_fixed:
            return str(text.packet.values["X_TEXT"], "latin-1")
        return _FIXED_TEXTS.get(self._language(), _FIXED_TEXTS["en"])[text.packet["Q_TEXT"]]

    def is_repeated(self, packet: TracksideItem) -> bool:
        """Whether a text with its identifier is still to be acknowledged, 026 §3.12.3.5.3."""
        identifiers = {text.identifier for text in (*self._waiting, *self._shown) if text.unacknowledged}
        return "NID_TEXTMESSAGE" in packet.values and packet["NID_TEXTMESSAGE"] in identifiers

    def take(self, packet: TracksideItem) -> None:
        self._received += 1
        start_mm = None if packet["D_TEXTDISPLAY"] == NOW else packet.origin_mm + packet.mm("D_TEXTDISPLAY")
        self._waiting.append(Text(packet, self._received, start_mm, bool(packet["Q_TEXTCONFIRM"])))

    def supervise(self) -> None:
        if not (self._waiting or self._shown) or self.mode.current not in _SHOWN_IN:
            return
        for text in list(self._shown):
            text.ended = text.ended or self._has_ended(text)
            if text.ended and not text.unacknowledged:  # 026 §3.12.3.4.7.1
                self._remove(text)
        for text in [text for text in self._waiting if self._starts(text)]:
            self._waiting.remove(text)
            text.since_us = self.odometer.now_us
            text.end_mm = self._measured_from_mm(text) + text.packet.mm_or_infinite("L_TEXTDISPLAY")
            if not self._has_ended(text):  # 026 §3.12.3.4.4
                self._shown.append(text)
                self._record(text, Record.START_FIXED_TEXT, Record.START_PLAIN_TEXT)
        self._call_for_driver()

    def _is_in(self, text: Text, suffix: str) -> dict[str, bool]:
        """For the mode and the level that a condition names, whether the on-board is in it."""
        packet, answers = text.packet, {}
        if packet[mode := f"M_MODETEXTDISPLAY{suffix}"] != _ANY_MODE:
            answers[mode] = packet[mode] == self.mode.current
        if packet[level := f"M_LEVELTEXTDISPLAY{suffix}"] != _ANY_LEVEL:
            answers[level] = self.level.choice == (
                Level(packet[level]),
                packet.values.get(f"NID_NTC{suffix}"),
            )
        return answers

    def _starts(self, text: Text) -> bool:
        """026 §3.12.3.4.2 and §3.12.3.4.3.1."""
        events = list(self._is_in(text, "").values())
        if text.start_mm is not None:
            events.append(self.position.passed(text.start_mm, facing=text.packet.source.facing))
        return all(events) or (any(events) and not text.packet["Q_TEXTDISPLAY"])

    def _measured_from_mm(self, text: Text) -> float:
        """026 §3.12.3.4.6."""
        return self.position.front_mm() if text.start_mm is None else text.start_mm

    def _has_left(self, text: Text) -> list[bool]:
        is_in = self._is_in(text, "_2")
        for variable, inside in is_in.items():
            if inside:
                text.been_in.add(variable)
            elif variable in text.been_in:
                text.left.add(variable)
        return [variable in text.left for variable in is_in]

    def _end_events(self, text: Text) -> list[bool]:
        """026 §3.12.3.4.3."""
        events = self._has_left(text)
        if text.end_mm < math.inf:
            events.append(self.position.passed(text.end_mm, facing=text.packet.source.facing))
        if (seconds := text.packet["T_TEXTDISPLAY"]) != _ANY_TIME:
            events.append(self.odometer.elapsed(text.since_us + seconds * SECOND_US))
        return events

    def _has_ended(self, text: Text) -> bool:
        events = self._end_events(text)
        return any(events) and (all(events) or not text.packet["Q_TEXTDISPLAY"])

    def _call_for_driver(self) -> None:
        """026 §3.12.3.4.7 and §3.14.1.7.5."""
        overdue = {text.packet["Q_TEXTCONFIRM"] for text in self._shown if text.ended}
        self.service_brake, self.emergency_brake = _SERVICE_BRAKE in overdue, _EMERGENCY_BRAKE in overdue
        wanted = any(text.unacknowledged for text in self._shown)
        if wanted != self.acknowledgements.is_asked(Acknowledgement.TEXT):
            self.emit(Ask(Acknowledgement.TEXT, wanted))

    def take_acknowledgement(self, acknowledged: Acknowledged) -> None:
        """It is for the text that has waited longest."""
        text = next((text for text in self._shown if text.unacknowledged), None)
        if text is None or acknowledged.kind is not Acknowledgement.TEXT:
            return
        text.unacknowledged = False
        self.emit(RecordDriverAction("ack_fixed_text" if text.is_fixed else "ack_plain_text"))
        self._report(text)
        if text.ended or not self._outlasts_acknowledgement(text):
            self._remove(text)
        self._call_for_driver()

    def _outlasts_acknowledgement(self, text: Text) -> bool:
        """026 §3.12.3.4.3.2. No text of version 1 does, §6.6.3.2.3 note 6."""
        return bool(text.packet.values.get("Q_CONFTEXTDISPLAY"))

    def _report(self, text: Text) -> None:
        if text.identifier is not None:  # 026 §3.12.3.5.2
            self.emit(ReportText(text.identifier, (text.packet["NID_C"], text.packet["NID_RBC"])))

    def _remove(self, text: Text) -> None:
        self._shown.remove(text)
        self._record(text, Record.STOP_FIXED_TEXT, Record.STOP_PLAIN_TEXT)

    def _record(self, text: Text, fixed: Record, plain: Record) -> None:
        record, variable = (fixed, "Q_TEXT") if text.is_fixed else (plain, "X_TEXT")
        self.emit(WriteRecord(record, {variable: text.packet.values[variable]}))
