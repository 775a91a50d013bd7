"""Starts the Job of a campaign, and follows it."""

from __future__ import annotations

import secrets
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ertms.stm.connections import Party
from etcslab.cluster import job, shard_log
from etcslab.cluster.api import Cluster, ClusterError, Object, name_of
from etcslab.cluster.health import LAB, trouble
from etcslab.cluster.shard_results import ShardResults
from etcslab.cluster.watching import watch
from etcslab.orchestrator.campaign.tasks import Campaign, prepare
from etcslab.results.record import ExecutionResult, Request
from labcore.files.mistakes import Mistake, Place

_LAST_PAUSES_S = (0, 0.5, 2, 5)
"""The pause before each try to fetch the logs that are still unread when the Job has ended."""


def plan(request: Request) -> Campaign:
    """Raises Mistake. No shard is left without an execution."""
    campaign = prepare(request)
    run, lab = campaign.run, campaign.lab
    if lab.services or any(lab.device(Party(side)).is_shared for side in run.devices):
        cause = "shards have emulators only, or a build to start; for a bench, use `etcslab run --server`"
        raise Mistake(Place(request.lab), cause)
    for build in filter(None, (lab.device(Party(side)).tested_build for side in run.devices)):
        beside = "/" in build.command[0] and not Path(build.folder, build.command[0]).is_absolute()
        if beside or (build.folder and not Path(build.folder).is_absolute()):
            cause = "a pod has nothing beside the lab file; give absolute paths in the image, or use its PATH"
            raise Mistake(build.where("command" if beside else "folder"), cause)
    shards = min(request.shards, run.total)
    return replace(campaign, run=replace(run, request=replace(run.request, shards=shards)))


def draft(cluster: Cluster, shards: int, seconds: int, image: str | None) -> Object:
    """A Job that the cluster would accept. Raises Mistake or ClusterError, and changes nothing."""
    found = cluster.find("Deployment", f"{LAB},app.kubernetes.io/component=orchestrator")
    if not found:
        raise Mistake(Place(str(cluster)), "there is no lab; run `etcslab cluster up` first")
    wanted = job.job_for(f"etcslab-run-{secrets.token_hex(4)}", found[0], shards, seconds, image)
    # An old server drops the field without a word, and no pod would know its shard.
    if cluster.create(wanted, trial=True)["spec"].get("completionMode") != "Indexed" and shards > 1:
        raise Mistake(
            Place("--shards"), "this cluster has no Indexed Jobs (Kubernetes 1.22); give --shards 1"
        )
    return wanted


class Follower:
    def __init__(self, cluster: Cluster, wanted: Object, results: ShardResults) -> None:
        self._cluster = cluster
        self._wanted = wanted
        self._results = results
        self._labels = job.selector(name_of(wanted))
        self._shards: int = wanted["spec"]["completions"]
        self._read: set[str] = set()
        self._said: set[str] = set()
        self._unread = False
        """A pod has ended whose log could not be fetched, or the pods could not be listed."""

    def _once(self, words: str) -> Iterator[str]:
        if words not in self._said:
            self._said.add(words)
            yield words

    def _visit(self, pod: Object) -> Iterator[ExecutionResult | str]:
        name, phase = name_of(pod), pod["status"]["phase"]
        shard = int(pod["metadata"].get("annotations", {}).get(job.INDEX, 0)) + 1
        title = f"shard {shard}/{self._shards}, pod {name}"
        if phase != "Succeeded" and (why := trouble(pod)) not in ("", "ContainerCreating"):
            yield from self._once(f"{title}: {why}")
        if phase not in ("Succeeded", "Failed") or name in self._read:
            return
        try:
            log = self._cluster.log(name, job.CONTAINER, shard_log.MAX_LOG_BYTES)
        except ClusterError as error:
            # A pod that failed before it started has no log, and another takes its place.
            self._unread |= phase == "Succeeded" or error.may_pass
            yield from self._once(f"{title}: {error}")
            return
        self._read.add(name)
        try:
            yield from self._results.take(shard, log.decode(errors="replace"))
        except ValueError as error:
            yield f"{title}: {error}"

    def _gather(self) -> Iterator[ExecutionResult | str]:
        self._unread = False
        try:
            pods = self._cluster.find("Pod", self._labels)
        except ClusterError as error:
            if not error.may_pass:
                raise
            self._unread, pods = True, []
            yield from self._once(str(error))
        for pod in pods:
            yield from self._visit(pod)

    def follow(self, campaign_file: bytes, seconds: int) -> Iterator[ExecutionResult | str]:
        """Starts the Job, and yields each result as its shard ends and a message for each problem.

        Raises ClusterError or StoreError.
        """
        name = name_of(self._wanted)
        self._cluster.create(job.config_map_for(self._cluster.create(self._wanted), campaign_file))
        for known in watch(self._cluster, "Job", self._labels, seconds):
            if name not in known:
                yield f"the Job {name} was deleted"
                break
            if end := job.ending(known[name]):
                if end["type"] == "Failed":
                    yield f"the Job {name} failed: {end.get('message') or end.get('reason')}"
                break
            yield from self._gather()
        else:
            yield f"the Job {name} has not ended within --timeout, {seconds} s"
        for pause_s in _LAST_PAUSES_S:
            time.sleep(pause_s)
            yield from self._gather()
            if not self._unread:
                break
