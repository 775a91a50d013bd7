"""What the server refuses. docs/server.md states each limit."""

from __future__ import annotations

from grpc import StatusCode

MAX_CALLS = 128
MAX_STREAMS = 64
MAX_READINGS = 16
MAX_INJECTIONS = 16
"""Streams, readings and injections wait. Their limits leave calls free for a renewal or a cancellation."""
MAX_COMPARISONS = 2
READING_S = 120.0
READING_BYTES = 2 * 2**30
MAX_QUEUED = 100
MAX_LEASES = 32
MAX_TOKENS = 1000
TERMS_S = (1.0, 3600.0)
DEFAULT_TERM_S = 30.0
MAX_SELECTORS = 1000
MAX_NAME_BYTES = 200
MAX_SHARDS = 9999
MAX_UPLOAD_FILES = 1000
MAX_UPLOAD_BYTES = 3 * 2**20
MAX_UPLOADS = 500
MAX_INJECTED_BYTES = 1023
DEFAULT_PAGE, MAX_PAGE = 100, 1000
CHUNK_BYTES = 2**18


class RefusalError(Exception):
    def __init__(self, code: StatusCode, words: str) -> None:
        super().__init__(words)
        self.code = code


def invalid(words: str) -> RefusalError:
    return RefusalError(StatusCode.INVALID_ARGUMENT, words)


def wrong_state(words: str) -> RefusalError:
    return RefusalError(StatusCode.FAILED_PRECONDITION, words)


def denied(words: str) -> RefusalError:
    return RefusalError(StatusCode.PERMISSION_DENIED, words)


def unknown(what: str, name: str) -> RefusalError:
    return RefusalError(StatusCode.NOT_FOUND, f"there is no {what} {name[:MAX_NAME_BYTES]!r}")


def too_many(what: str, limit: int) -> RefusalError:
    return RefusalError(StatusCode.RESOURCE_EXHAUSTED, f"the limit of {limit} {what} is reached")
