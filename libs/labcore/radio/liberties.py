"""What SUBSET-037 leaves to a safety layer, chosen otherwise than the reference does."""

from __future__ import annotations

from dataclasses import replace

from ertms.euroradio import reasons
from ertms.euroradio.checks import Check
from ertms.euroradio.connection import SafeConnection, SafeOutput
from ertms.euroradio.primitives import Disconnected, Reported, TDisconnect, Transport
from ertms.euroradio.transitions import DATA, IDLE, WFAU3, WFTC, Event, Send
from labcore.emulation.liberties import Liberty
from labcore.radio.changed_layer import with_transition, without_check


class _OwnReasons(SafeConnection):
    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        return super()._ending_of(replace(primitive, reason=reasons.SERVICE_UNAVAILABLE))

    def _step(
        self,
        now_us: int,
        event: Event,
        data: bytes = b"",
        reason: reasons.Reason = reasons.UNKNOWN,
        ending: Disconnected | None = None,
    ) -> list[SafeOutput]:
        return super()._step(
            now_us,
            event,
            data,
            reasons.UNKNOWN if reason.sub == reasons.UNDEFINED and reason.code else reason,
            ending,
        )


class _ReportsRefusals(SafeConnection):
    def receive(self, now_us: int, primitive: Transport) -> list[SafeOutput]:
        is_unannounced = self.state in (IDLE, WFAU3)
        outputs = super().receive(now_us, primitive)
        refused = is_unannounced and any(isinstance(each, TDisconnect) for each in outputs)
        return [*outputs, Reported(self.ending.reason)] if refused and self.ending else outputs


_OF_BOTH = [
    Liberty(
        "euroradio_no_reports",
        "037/7.2.6.3.7",
        "Its safety layer discards a DT with a wrong MAC, and does not report it",
        [with_transition(DATA, Event.ERRONEOUS, tell=None)],
    ),
    Liberty(
        "euroradio_other_reasons",
        "037/7.3.3.5.7",
        "Its safety layer gives 127/127 where no table has a row, and 1/3 for a lost transport",
        [_OwnReasons],
    ),
]
INITIATOR = [
    *_OF_BOTH,
    Liberty(
        "euroradio_revokes_with_di",
        "037/7.2.4.4.1",
        "Its safety layer sends a DI also when its user disconnects before AU2",
        [with_transition(WFTC, Event.DISCONNECT, send=Send.DI)],
    ),
]
RESPONDER = [
    *_OF_BOTH,
    Liberty(
        "euroradio_negotiates_feature",
        "037/7.2.4.2.6",
        "It answers a request for an unknown safety feature with the default one",
        [without_check(IDLE, Check.SAFETY_FEATURE)],
    ),
    Liberty(
        "euroradio_reports_refusals",
        "037/7.3.3.4.1",
        "Its safety layer reports each AU1 or AU3 that it refuses",
        [_ReportsRefusals],
    ),
    Liberty(
        "euroradio_waits_for_au3",
        "037/7.2.6.3.2",
        "It has no time limit for AU3",
        [with_transition(WFAU3, Event.TIMEOUT, send=None, state=WFAU3)],
    ),
]
