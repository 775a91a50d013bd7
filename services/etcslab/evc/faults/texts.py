"""Faults in the trackside's text messages."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.texts import Text, Texts
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow


class StartsAtOnce(Texts):
    def _starts(self, text: Text) -> bool:
        return True


class EndsOnAnyEvent(Texts):
    def _has_ended(self, text: Text) -> bool:
        return any(self._end_events(text))


class LengthFromDisplay(Texts):
    def _measured_from_mm(self, text: Text) -> float:
        return self.position.front_mm()


class AcknowledgementEnds(Texts):
    def _outlasts_acknowledgement(self, text: Text) -> bool:
        return False


class NeverBrakes(Texts):
    def _call_for_driver(self) -> None:
        super()._call_for_driver()
        self.service_brake = self.emergency_brake = False


class NeverReports(Texts):
    def _report(self, text: Text) -> None:
        return


class AcceptsRepeats(Texts):
    def is_repeated(self, packet: TracksideItem) -> bool:
        return False


class AlwaysEnglish(Texts):
    def _language(self) -> str:
        return "en"


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("text_starts_at_once", "026/3.12.3.4.2", "Shows a text without waiting for its start condition",
        with_parts(StartsAtOnce)),
    ("text_ends_on_any_event", "026/3.12.3.4.3.1", "Ends a text on one event where all are needed",
        with_parts(EndsOnAnyEvent)),
    ("text_length_from_display", "026/3.12.3.4.6", "Measures a text's length from where it appeared",
        with_parts(LengthFromDisplay)),
    ("acknowledgement_always_ends_text", "026/3.12.3.4.3.2", "Removes every text once it is acknowledged",
        with_parts(AcknowledgementEnds)),
    ("no_text_brake", "026/3.12.3.4.7", "Does not brake for a text that is not acknowledged in time",
        with_parts(NeverBrakes)),
    ("no_text_report", "026/3.12.3.5.2", "Does not report the acknowledgement of a text to the RBC",
        with_parts(NeverReports)),
    ("accepts_repeated_text_identifier", "026/3.12.3.5.3",
        "Accepts a text with the identifier of one that is unacknowledged", with_parts(AcceptsRepeats)),
    ("fixed_text_always_english", "026/3.12.3.3.1", "Shows fixed texts in English, whatever the language",
        with_parts(AlwaysEnglish)),
]
# fmt: on
