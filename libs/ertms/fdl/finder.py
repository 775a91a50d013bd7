"""Finds frames in the bytes that a listener hears on the line."""

from ertms.fdl.frames import SD1, SD2, AnyFrame, FrameError, Token, decode, frame_length


class FrameFinder:
    """Takes a byte stream in any pieces, and skips what is not a frame.

    Tokens and short acknowledgements have no checksum, so noise can look like them.
    """

    def __init__(self) -> None:
        self.skipped_bytes = 0
        self._pending = b""

    def feed(self, received: bytes) -> list[AnyFrame]:
        self._pending += received
        return self._scan(line_idle=False)

    def flush(self) -> list[AnyFrame]:
        """Gives up an unfinished frame when the line is silent, and returns the frames that it held back."""
        return self._scan(line_idle=True)

    def _scan(self, line_idle: bool) -> list[AnyFrame]:
        frames: list[AnyFrame] = []
        at = 0
        while at < len(self._pending):
            try:
                found = self._frame_at(at, line_idle)
            except FrameError:
                self.skipped_bytes += 1
                at += 1
                continue
            if found is None:
                break
            frame, at = found
            frames.append(frame)
        self._pending = self._pending[at:]
        return frames

    def _frame_at(self, at: int, line_idle: bool) -> tuple[AnyFrame, int] | None:
        """The frame that starts here and where it ends, or None until more bytes decide."""
        length = frame_length(self._pending[at : at + 4])
        if length is None or at + length > len(self._pending):
            if line_idle:
                raise FrameError("the frame is unfinished")
            return None
        frame = decode(self._pending[at : at + length])
        if isinstance(frame, Token):
            # A stray SD4 must not swallow the start of a frame whose checksum proves it real.
            for inner in (at + 1, at + 2):
                if self._pending[inner] not in (SD1, SD2):
                    continue
                try:
                    if self._frame_at(inner, line_idle) is None:
                        return None
                except FrameError:
                    continue
                raise FrameError("the token overlaps a frame")
        return frame, at + length
