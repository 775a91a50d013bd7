"""What a build writes to standard error during one execution."""

from __future__ import annotations

MAX_BYTES = 16 * 1024
_LAST_LINES = 8
_LINE_LENGTH = 200


class Log:
    """Keeps the end of the output, which is the part that explains a verdict."""

    def __init__(self) -> None:
        self._kept = b""
        self._count = 0

    def add(self, written: bytes) -> None:
        self._kept = (self._kept + written)[-MAX_BYTES:]
        self._count += len(written)

    @property
    def text(self) -> str:
        left_out = self._count - len(self._kept)
        return f"[{left_out} earlier bytes are left out]\n" * bool(left_out) + self._kept.decode(
            errors="backslashreplace"
        )

    @property
    def last_words(self) -> str:
        """The last lines, worded as the end of a reason."""
        lines = [line.strip()[:_LINE_LENGTH] for line in self.text.splitlines() if line.strip()]
        return f"; its last lines were: {' | '.join(lines[-_LAST_LINES:])}" if lines else ""

    def clear(self) -> None:
        self._kept, self._count = b"", 0
