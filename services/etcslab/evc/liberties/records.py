"""When the juridical records come, and what else is among them."""

from collections.abc import Callable, Iterable

from ertms.codec import Bits
from ertms.juridical import Record
from etcslab.evc.outputs.change_records import ChangeRecords
from etcslab.evc.outputs.recorder import Recorder
from etcslab.evc.values.outputs import WriteRecord
from labcore.emulation.emulator import SECOND_US, Filtered
from labcore.emulation.liberties import Liberty, Wrapper
from labcore.events import Event
from labcore.events.train import JuridicalRecord

_LATEST_US = 4_850_000
"""With the response time, a record is then 4.9 s old."""


def _held(delay_us: Callable[[int], int]) -> Wrapper:
    def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
        return [(delay_us(now_us) if isinstance(event, JuridicalRecord) else 0, event)]

    return lambda kernel, setup: Filtered(kernel, output_filter)


class _Frequent(ChangeRecords):
    _extra_us = 0

    def note_mode_and_level(self) -> None:
        super().note_mode_and_level()
        while self.odometer.elapsed(self._extra_us + SECOND_US):
            self._extra_us = self.odometer.now_us
            self.emit(WriteRecord(Record.GENERAL))


class _Proprietary(Recorder):
    def write(self, record: Record, **content: object) -> None:
        super().write(record, **content)
        if record is not Record.GENERAL:
            super().write(Record.PROPRIETARY, DATA=Bits(record.value, 8))


OFFERED = [
    Liberty(
        "late_records",
        "027/4.1.1.4",
        "Forwards each juridical record 4.9 s after its event",
        around=_held(lambda now_us: _LATEST_US),
        options={"record_latency_ms": 5000},
        groups=["record timing"],
    ),
    Liberty(
        "records_in_bursts",
        "027/4.1.1.4",
        "Collects its juridical records, and forwards them every 4.85 s",
        around=_held(lambda now_us: -now_us % _LATEST_US),
        options={"record_latency_ms": 5000},
        groups=["record timing"],
    ),
    Liberty("frequent_records", "027/4.3.1.1", "Also records a general message every second", [_Frequent]),
    Liberty("proprietary_records", "027/4.2.1.1", "Adds juridical records of its own", [_Proprietary]),
]
