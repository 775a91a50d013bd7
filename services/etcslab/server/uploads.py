"""Uploaded files. Each upload is a folder named by its digest, and no name in it leads out of it."""

from __future__ import annotations

import hashlib
import re
import secrets
import shutil
import threading
from collections.abc import Callable, Collection, Sequence
from pathlib import Path, PurePosixPath

from etcslab.results.store import writing
from etcslab.server import limits
from etcslab.server.records import write_durably

_DRAFT = "draft-"
_ID = "[0-9a-f]{32}"


def _check(files: Sequence[tuple[str, bytes]]) -> None:
    if not 0 < len(files) <= limits.MAX_UPLOAD_FILES:
        raise limits.invalid(f"files: an upload has from 1 to {limits.MAX_UPLOAD_FILES}")
    if sum(len(content) for _, content in files) > limits.MAX_UPLOAD_BYTES:
        raise limits.invalid(f"files: an upload has at most {limits.MAX_UPLOAD_BYTES // 2**20} MiB")
    names = [name for name, _ in files]
    for name in names:
        if len(name.encode()) > limits.MAX_NAME_BYTES:
            raise limits.invalid(f"files: a name has at most {limits.MAX_NAME_BYTES} bytes")
        if not name.isprintable() or {"", ".", ".."}.intersection(name.split("/")):
            raise limits.invalid(f"files: {name!r} should be a relative path without `.` or `..`")
    folders = {str(folder) for name in names for folder in PurePosixPath(name).parents}
    if len(set(names) - folders) < len(names):
        raise limits.invalid("files: a name stands for two files, or for a file and a folder")


def _digest(files: Sequence[tuple[str, bytes]]) -> str:
    digest = hashlib.sha256()
    for name, content in sorted(files):
        digest.update(name.encode() + b"\0" + hashlib.sha256(content).digest())
    return digest.hexdigest()[:32]


class Uploads:
    def __init__(self, folder: Path, needed: Callable[[], Collection[str]]) -> None:
        """`needed` gives those that unfinished runs use."""
        self._folder = folder
        self._needed = needed
        self._lock = threading.Lock()
        folder.mkdir(exist_ok=True)
        for draft in self._named(_DRAFT + "[0-9a-f]{16}"):
            shutil.rmtree(draft, ignore_errors=True)

    def _named(self, pattern: str) -> list[Path]:
        """The entries of the folder that match. Everything else in it is the user's."""
        return [each for each in self._folder.iterdir() if re.fullmatch(pattern, each.name)]

    def folder_of(self, upload_id: str) -> Path:
        """The upload's folder, which is marked as used. Raises RefusalError or StoreError."""
        with self._lock, writing(self._folder):
            if not (re.fullmatch(_ID, upload_id) and (self._folder / upload_id).is_dir()):
                raise limits.unknown("upload", upload_id)
            (self._folder / upload_id).touch()
        return self._folder / upload_id

    def add(self, files: Sequence[tuple[str, bytes]], examine: Callable[[Path], object]) -> str:
        """Stores the files if `examine` accepts them, and gives the id. Raises RefusalError or StoreError."""
        _check(files)
        upload_id, draft = _digest(files), self._folder / f"{_DRAFT}{secrets.token_hex(8)}"
        try:
            with writing(self._folder):
                for name, content in files:
                    (draft / name).parent.mkdir(parents=True, exist_ok=True)
                    write_durably(draft / name, content)
            examine(draft)
            with self._lock, writing(self._folder):
                if not (self._folder / upload_id).exists():
                    draft.rename(self._folder / upload_id)
                (self._folder / upload_id).touch()
                self._make_room()
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return upload_id

    def _make_room(self) -> None:
        kept = self._named(_ID)
        needed = self._needed()
        spare = sorted((each for each in kept if each.name not in needed), key=lambda p: p.stat().st_mtime_ns)
        for folder in spare[: max(0, len(kept) - limits.MAX_UPLOADS)]:
            shutil.rmtree(folder)
