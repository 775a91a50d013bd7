"""Takes the items of a message through the filters of 026 §4.8, and keeps the transition buffer."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace

from ertms.values import value_class
from etcslab.evc.airgap.filters import Decision, LevelFilter, ModeFilter, RbcFilter
from etcslab.evc.airgap.linking import Linking
from etcslab.evc.values.effect import Effect, Emit, part
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.radio import SessionClosed
from etcslab.evc.values.trackside import NOW, Medium, TracksideItem

_BUFFERED_MESSAGES = 3  # 026 §4.8.5.1
_NEED_NO_LOCATION = {
    Kind.SR_AUTHORISATION,
    Kind.SR_DISTANCE_FROM_LOOP,
    Kind.REPORT_PARAMETERS,
    Kind.LOOP_MARKER,
    Kind.GEOGRAPHICAL_POSITION,
    Kind.REVERSING_SUPERVISION,
}


@value_class
class TracksideMessage(Effect):
    """The items of a consistent message, from any medium."""

    items: Sequence[TracksideItem]


@value_class
class Candidate(Effect):
    """An item that is to be filtered."""

    item: TracksideItem


@part
class Acceptance:
    emit: Emit
    linking: Linking
    level_filter: LevelFilter
    mode_filter: ModeFilter
    rbc_filter: RbcFilter

    def __post_init__(self) -> None:
        self._buffer: deque[list[TracksideItem]] = deque(maxlen=_BUFFERED_MESSAGES)
        self._for_buffer: list[TracksideItem] = []
        """The items of the present message that must wait for a level transition."""
        self._from_accepting: deque[list[TracksideItem]] = deque(maxlen=_BUFFERED_MESSAGES)  # 026 §4.8.5.2
        self._for_handover: list[TracksideItem] = []

    def begin_message(self, message: TracksideMessage) -> None:
        """Each item is filtered in its turn, since those before it may change the decision (026 §4.8.1.3)."""
        for item in sorted(message.items, key=lambda each: (each.infill is not None, each.kind.value)):
            self.emit(Candidate(item))

    def filter(self, candidate: Candidate) -> None:
        located = self._located(candidate.item)
        decision = self._decide(located or candidate.item)
        if decision is Decision.BUFFERED:
            self._for_buffer.append(candidate.item)
        elif decision is Decision.AWAITS_HANDOVER:
            self._for_handover.append(candidate.item)
        elif decision is Decision.ACCEPTED and located:
            self.emit(located)

    def end_message(self) -> None:
        """Puts what is to wait into the buffer, as one message."""
        items, self._for_buffer = self._for_buffer, []
        if items and items[0].source.medium is Medium.LOOP:  # Its repeats must not push the others out.
            self._drop(Medium.LOOP)
        if items:
            self._buffer.append(items)
        if self._for_handover:
            self._from_accepting.append(self._for_handover)
            self._for_handover = []

    def release_after_handover(self) -> None:
        """026 §4.8.5.5."""
        while self._from_accepting:
            self.emit(TracksideMessage(self._from_accepting.popleft()))

    def delete_from_accepting(self) -> None:
        """026 §4.8.5.4 b."""
        self._from_accepting.clear()

    def delete_messages_of(self, closed: SessionClosed) -> None:
        """026 §4.8.5.4 c."""
        for buffer in (self._buffer, self._from_accepting):
            for items in [each for each in buffer if each[0].source.peer == closed.peer]:
                buffer.remove(items)

    def release_buffer(self) -> None:
        """026 §4.8.5.5."""
        for items in self._buffer:
            self.emit(TracksideMessage(items))
        self._buffer.clear()

    @property
    def holds_radio_authority(self) -> bool:
        """Whether an authority and a track description from the RBC wait in the buffer."""
        kinds = {item.kind for items in self._buffer for item in items if item.source.medium is Medium.RADIO}
        return kinds >= {Kind.AUTHORITY, Kind.STATIC_SPEED, Kind.GRADIENT}

    def delete_buffer(self) -> None:
        self._buffer.clear()

    def delete_buffered_radio_messages(self) -> None:
        self._drop(Medium.RADIO)
        self._from_accepting.clear()

    def _drop(self, medium: Medium) -> None:
        kept = [items for items in self._buffer if items[0].source.medium is not medium]
        self._buffer = deque(kept, maxlen=_BUFFERED_MESSAGES)

    def _located(self, item: TracksideItem) -> TracksideItem | None:
        """The item with its origin. None if it needs a reference that the kernel does not have."""
        if item.infill is not None:  # 026 §3.6.2.3.1, §3.8.4.6.4
            origin_mm = self.linking.location_of(item.infill)
            return None if origin_mm is None else item.referred_to(origin_mm)
        if item.kind in (Kind.LEVEL_ORDER, Kind.NATIONAL_VALUES) and item.is_immediate:
            return item
        if item.kind is Kind.TEXT and item["D_TEXTDISPLAY"] == NOW:
            return item
        needs_location = "Q_SCALE" in item.values and item.kind not in _NEED_NO_LOCATION
        return None if needs_location and item.source.origin_mm is None else item

    def _decide(self, item: TracksideItem) -> Decision:
        rows = [item] if item.infill is None else [replace(item, kind=Kind.INFILL_REFERENCE), item]
        decision = min(map(self.level_filter.decide, rows))
        if decision is Decision.ACCEPTED:
            decision = self.rbc_filter.decide(item)
        if decision is Decision.ACCEPTED and not all(map(self.mode_filter.accepts, rows)):
            return Decision.REJECTED
        return decision
