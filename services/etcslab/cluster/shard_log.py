"""A shard's store and traces as lines of its log, which needs no shared volume, network or credentials."""

from __future__ import annotations

import hashlib
import io
import lzma
import re
import shutil
import tarfile
from base64 import b64decode, b64encode
from collections.abc import Iterator
from pathlib import Path

from etcslab.results.store import FILE, is_part, parts_of

MAX_BYTES = 6 * 2**20
"""In base64 and with the runtime's stamps, this stays below the 10 MiB at which a kubelet rotates a log."""
MAX_LOG_BYTES = 16 * 2**20
MAX_UNPACKED_BYTES = 2 * 2**30
_LINE, _END = "etcslab-results ", "etcslab-results-end "
_LINE_BYTES = 3000


def lines_of(folder: Path) -> Iterator[str]:
    """Raises ValueError."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:xz", preset=2) as archive:
        for name in parts_of(folder):
            if name == FILE or "/" in name:
                archive.add(folder / name, name)
    packed = buffer.getvalue()
    if len(packed) > MAX_BYTES:
        raise ValueError(
            f"its results take {len(packed)} bytes, and a log holds {MAX_BYTES}; use more shards"
        )
    for start in range(0, len(packed), _LINE_BYTES):
        yield _LINE + b64encode(packed[start : start + _LINE_BYTES]).decode()
    yield _END + hashlib.sha256(packed).hexdigest()


def last_message(log: str) -> str:
    words = [line.strip() for line in log.splitlines() if line.strip() and not line.startswith((_LINE, _END))]
    return words[-1][:500] if words else ""


def _packed(log: str) -> bytes:
    pieces = re.findall(rf"^{_LINE}((?:[A-Za-z0-9+/=]{{4}})+)$", log, re.MULTILINE)
    digests = re.findall(rf"^{_END}(\w+)$", log, re.MULTILINE)
    if not pieces and not digests:
        raise ValueError(f"it gave no results: {last_message(log) or 'its log is empty'}")
    packed = b"".join(map(b64decode, pieces))
    if digests != [hashlib.sha256(packed).hexdigest()]:
        raise ValueError("the results in its log are cut short or damaged")
    return packed


def unpack(log: str, folder: Path) -> None:
    """Raises ValueError for the log, and OSError for the disk."""
    room = MAX_UNPACKED_BYTES
    try:
        with tarfile.open(fileobj=io.BytesIO(_packed(log)), mode="r:xz") as archive:
            for member in archive:
                room -= max(member.size, tarfile.RECORDSIZE)
                source = archive.extractfile(member) if member.isfile() else None
                if source is None or not is_part(member.name) or room < 0:
                    raise ValueError(
                        f"its results hold {member.name}, which is too large or no part of a run"
                    )
                (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                with (folder / member.name).open("wb") as target:
                    shutil.copyfileobj(source, target)
    except (tarfile.TarError, lzma.LZMAError, EOFError) as error:
        raise ValueError(f"its results cannot be unpacked: {error}") from None
