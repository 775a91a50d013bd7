"""What the SDA and SDN services carry between two stations."""

from ertms.fdl.frames import (
    FRAME_COUNT_BIT,
    FRAME_COUNT_VALID,
    REQUEST,
    AnyFrame,
    Frame,
    FrameError,
    Request,
)
from ertms.values import value_class

MULTICAST = 127  # 035 §6.4.1.1
MAX_TELEGRAM_BYTES = 244  # 057 §5.1.1.5

_SENDING = (Request.SDA_LOW, Request.SDA_HIGH, Request.SDN_LOW, Request.SDN_HIGH)


@value_class
class Telegram:
    """Data from one station to another.

    One SAP stands for both ends, which are equal on the STM bus (035 §6.5.1.4).
    """

    source: int
    destination: int
    sap: int
    data: bytes

    def __post_init__(self) -> None:
        if not (0 <= self.source < MULTICAST and 0 <= self.destination <= MULTICAST and 0 <= self.sap <= 63):
            raise FrameError(
                f"no telegram goes from {self.source} to {self.destination} on SAP {self.sap}: "
                "sources are 0..126, destinations 0..127 and SAPs 0..63"
            )
        if len(self.data) > MAX_TELEGRAM_BYTES:
            raise FrameError(f"a telegram holds {MAX_TELEGRAM_BYTES} bytes at most, not {len(self.data)}")

    def to_frame(self, frame_count_bit: bool | None = None, *, high_priority: bool = False) -> Frame:
        """SDN for a multicast, otherwise SDA (057 §4.1.1.3, §4.1.1.4).

        The frame count bit alternates between SDA frames to one station. None marks the first.
        """
        if self.destination == MULTICAST:
            control: int = Request.SDN_HIGH if high_priority else Request.SDN_LOW
        else:
            control = Request.SDA_HIGH if high_priority else Request.SDA_LOW
            if frame_count_bit is not None:
                control |= FRAME_COUNT_VALID
            if frame_count_bit is not False:
                control |= FRAME_COUNT_BIT
        return Frame(self.destination, self.source, REQUEST | control, self.data, self.sap, self.sap)

    @staticmethod
    def from_frame(frame: AnyFrame) -> "Telegram | None":
        """None for the rest of the traffic: tokens, responses and other users of the bus."""
        if not isinstance(frame, Frame) or not frame.control & REQUEST or frame.function not in _SENDING:
            return None
        if frame.source_sap is None or frame.source_sap != frame.destination_sap:
            return None
        return Telegram(frame.source, frame.destination, frame.source_sap, frame.data)
