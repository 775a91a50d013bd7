"""The file that each shard is given: the campaign as it was planned here, and the user's own files."""

from __future__ import annotations

import json
import lzma
import os
from base64 import b64decode, b64encode
from dataclasses import replace
from pathlib import Path

from etcslab.cases.library import bundled, library_for, select
from etcslab.orchestrator.campaign.tasks import Campaign
from etcslab.results.record import Request, Run
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake, Place
from labcore.labfile.lab import read_lab

FORMAT = 1
MAX_BYTES = 1_000_000
"""A ConfigMap holds 1 MiB."""


def _absolute(path: Path | str) -> str:
    """The absolute path, without following links: a file is included from where its includer was named."""
    return os.path.normpath(Path(path).absolute())


def pack(request: Request, campaign: Campaign) -> bytes:
    """Raises Mistake."""
    cases = []
    files = [Path(request.lab), *library_for(campaign.lab).files] if request.lab else []
    for case in select(request.cases):
        file = Path(case.where().file)
        if bundled().get(case.id) == file:
            cases.append(case.id)
        else:
            cases.append(_absolute(file))
            files += library_for(campaign.lab, case).files
    own = sorted(set(files) - set(library_for(read_lab(None)).files))
    portable = replace(campaign.run.request, cases=cases, lab=request.lab and _absolute(request.lab))
    fields = {
        "format": FORMAT,
        "run": to_json(replace(campaign.run, request=portable)),
        "files": {_absolute(path): b64encode(path.read_bytes()).decode() for path in own},
    }
    packed = lzma.compress(json.dumps(fields).encode())
    if len(packed) > MAX_BYTES:
        raise Mistake(Place("CASE"), "these files exceed 1 MB when compressed; split the campaign")
    return packed


def unpack(file: Path, folder: Path) -> Run:
    """Lays the files out in the folder, and gives the run with their new paths. Raises Mistake."""

    def moved(name: str) -> str:
        return str(folder / os.path.normpath(f"/{name}").lstrip("/"))

    try:
        fields = json.loads(lzma.decompress(file.read_bytes()))
        if fields["format"] != FORMAT:
            raise ValueError(f"it has format {fields['format']}, and this image's etcslab reads {FORMAT}")
        run = from_json(Run, fields["run"])
        for name, content in fields["files"].items():
            Path(moved(name)).parent.mkdir(parents=True, exist_ok=True)
            Path(moved(name)).write_bytes(b64decode(content))
    except (OSError, lzma.LZMAError, ValueError, LookupError, TypeError) as error:
        raise Mistake(Place(str(file)), f"cannot be read as a campaign: {error}") from None
    cases = [moved(each) if each in fields["files"] else each for each in run.request.cases]
    return replace(
        run, request=replace(run.request, cases=cases, lab=run.request.lab and moved(run.request.lab))
    )
