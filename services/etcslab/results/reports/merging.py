"""Joins the shards of a campaign into one folder of results."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from etcslab.results.record import Revision, Run, differences, report_number
from etcslab.results.store import PREVIOUS, TRACES, Store, writing
from labcore.files.mistakes import Mistake, Place


def _shards(run: Run) -> int:
    return run.merged_shards or run.request.shards


def _as_sharded(run: Run) -> Run:
    """The run with its number of shards, so that a late shard can join a merged run."""
    return replace(run, request=replace(run.request, shards=_shards(run)))


def _check(stores: Sequence[Store], out: Path) -> None:
    first, owners = stores[0], dict[int, Store]()
    for store in stores:
        place = Place(str(store.folder))
        if store.folder.resolve() in (out.resolve(), out.resolve() / PREVIOUS):
            raise Mistake(place, "the merged run would replace this one; give another --out")
        found = differences(_as_sharded(first.run), _as_sharded(store.run))
        if not found and store.run.total != first.run.total:
            found.append("the number of executions")
        if found:
            raise Mistake(place, f"it cannot join {first.folder}, as these differ: {'; '.join(found)}")
        for position in store.verdicts():
            if (owner := owners.setdefault(position, store)) is not store:
                name = store.execution(position).name
                raise Mistake(place, f"it overlaps {owner.folder}: both have a verdict for {name}")
            if not 0 <= position < store.run.total:
                raise Mistake(place, "it holds an execution that its campaign does not have")


def _copy(source: Path, target: Path) -> None:
    """A link could lead out of the folder. The report will call its trace missing."""
    if source.is_file() and not source.is_symlink():
        with source.open("rb") as original, target.open("wb") as copy:
            shutil.copyfileobj(original, copy)
            copy.flush()
            os.fsync(copy.fileno())


def _take(source: Store, merged: Store) -> None:
    """Copies a shard's results and traces.

    The trace of an unfinished attempt must not replace a finished one's.
    """
    own = {execution.trace for execution in source.executions()}
    # The verdicts come first, so that the store names every trace even if the merge is cut short.
    for position in source.verdicts():
        merged.add(position, source.execution(position))
    for name in source.traces():
        target = merged.folder / name
        if name.endswith(".jsonl") and (name in own or not target.exists()):
            _copy(source.folder / name, target)


def merge(folders: Sequence[Path], out: Path) -> Store:
    """Gives the merged store, open and without its reports. Raises Mistake before it writes, or StoreError.

    The merged run is planned as the whole campaign. So it is no pass while it lacks a shard, and
    `run --resume` can complete it.
    """
    if not folders:
        raise Mistake(Place(str(out)), "there is no run to merge")
    with ExitStack() as sources, ExitStack() as unfinished:
        stores = [sources.enter_context(Store.open(folder)) for folder in folders]
        _check(stores, out)
        first = stores[0].run
        # The plan of a campaign in a cluster has run nothing.
        ran = [store.run for store in stores if store.verdicts()] or [first]
        started, ends = min(store.run.started for store in stores), [each.ended for each in ran]
        run = replace(
            first,
            number=report_number(started, " ".join(sorted(store.run.number for store in stores))),
            started=started,
            ended=max(ends) if all(ends) else "",
            revisions=list(dict.fromkeys(one for each in ran for one in each.revisions or [Revision()])),
            request=replace(first.request, shard=1, shards=1),
            planned=first.total,
            merged_shards=_shards(first),
        )
        merged = unfinished.enter_context(Store.create(out, run))
        with writing(out):
            (out / TRACES).mkdir(exist_ok=True)
            for store in stores:
                _take(store, merged)
        unfinished.pop_all()
    return merged


def gaps(store: Store) -> list[str]:
    """Words for each shard that a merged run lacks, in whole or in part."""
    shards, stored, found = _shards(store.run), store.verdicts(), []
    for index in range(shards):
        own = range(index, store.run.total, shards)
        if lacking := sum(position not in stored for position in own):
            state = "is missing" if lacking == len(own) else f"lacks {lacking} of its {len(own)} executions"
            found.append(f"shard {index + 1}/{shards} {state}")
    return found
