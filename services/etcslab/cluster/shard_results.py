"""Takes in what the pods of a campaign give, and joins it into one run."""

from __future__ import annotations

import shutil
import sqlite3
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from etcslab.cases.verdicts import worst
from etcslab.cluster import shard_log
from etcslab.results.record import EXIT_STATUS, ExecutionResult, Run, differences
from etcslab.results.reports.merging import merge
from etcslab.results.store import Store, writing
from labcore.files.mistakes import Mistake


class _Attempt(NamedTuple):
    """One pod's results for a shard.

    The greatest is kept, so that a second pod cannot hide a failure that the first one saw.
    """

    status: int
    executions: int
    folder: Path


class ShardResults:
    def __init__(self, run: Run, scratch: Path) -> None:
        self._run = run
        self._scratch = scratch
        self._attempts: dict[int, list[_Attempt]] = defaultdict(list)

    def _positions(self, shard: int) -> range:
        return range(shard - 1, self._run.total, self._run.request.shards)

    def _checked(self, shard: int, folder: Path) -> list[ExecutionResult]:
        try:
            with Store.open(folder) as store:
                found = differences(self._run, store.run)
                if store.run.total != self._run.total or not set(store.verdicts()) <= {
                    *self._positions(shard)
                }:
                    found.append("the executions")
                if found:
                    raise ValueError(
                        f"its results are not of this shard, as these differ: {'; '.join(found)}"
                    )
                return list(store.executions())
        except (Mistake, sqlite3.Error, TypeError, LookupError) as error:
            raise ValueError(f"its results cannot be read: {getattr(error, 'message', error)}") from None

    def take(self, shard: int, log: str) -> list[ExecutionResult]:
        """Raises ValueError where the log holds no results of that shard, and StoreError."""
        folder = self._scratch / f"{shard}-{len(self._attempts[shard])}"
        shutil.rmtree(folder, ignore_errors=True)
        with writing(self._scratch):
            shard_log.unpack(log, folder)
        results = self._checked(shard, folder)
        status = EXIT_STATUS[worst(each.verdict for each in results)]
        self._attempts[shard].append(_Attempt(status, len(results), folder))
        return results

    @property
    def complete(self) -> bool:
        return sum(each.executions for each in self._kept()) == self._run.total

    def _kept(self) -> list[_Attempt]:
        return [max(attempts) for _, attempts in sorted(self._attempts.items()) if attempts]

    def merged(self, out: Path) -> Store:
        """Merges the shards' stores into `out`.

        The plan is merged first: it has this machine's paths for `--resume`, and exists even if no shard
        does.
        """
        with Store.create(self._scratch / "plan", replace(self._run, planned=0)) as plan:
            return merge([plan.folder, *(each.folder for each in self._kept())], out)
