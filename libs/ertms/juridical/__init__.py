"""The messages from the on-board to its recording device: SUBSET-027 v3.3.0."""

from ertms.juridical.messages import language
from ertms.juridical.record import Record

__all__ = ["Record", "language"]
