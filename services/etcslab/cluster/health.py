"""Whether a lab's pods run, and why not."""

from __future__ import annotations

from typing import NamedTuple

from etcslab.cluster.api import Cluster, Object, name_of
from etcslab.cluster.watching import watch

LAB = "app.kubernetes.io/name=etcslab"


class DeploymentStatus(NamedTuple):
    name: str
    ready: bool
    node: str
    restarts: int
    trouble: str


def is_ready(deployment: Object) -> bool:
    """Whether all the deployment's pods are ready. The pod of an earlier revision does not count."""
    status, wanted = deployment.get("status", {}), deployment["spec"]["replicas"]
    seen = status.get("observedGeneration", 0) >= deployment["metadata"]["generation"]
    return seen and all(status.get(key) == wanted for key in ("replicas", "updatedReplicas", "readyReplicas"))


def _words(state: Object) -> str:
    return ": ".join(" ".join(state[key].split())[-300:] for key in ("reason", "message") if state.get(key))


def trouble(pod: Object) -> str:
    """Why it does not run, as far as the cluster says."""
    status = pod.get("status", {})
    states = [
        each.get(age, {}).get(state, {})
        for each in status.get("containerStatuses", ())
        if not each.get("ready")
        for age, state in (("state", "waiting"), ("state", "terminated"), ("lastState", "terminated"))
    ]
    unplaced = [
        c for c in status.get("conditions", ()) if (c["type"], c["status"]) == ("PodScheduled", "False")
    ]
    return "; ".join(filter(None, map(_words, (status, *states, *unplaced))))


def _status(deployment: Object, pods: list[Object]) -> DeploymentStatus:
    selector = deployment["spec"]["selector"].get("matchLabels", {}).items()
    own = [pod for pod in pods if selector <= pod["metadata"]["labels"].items()]
    if not own:
        failures = [c for c in deployment["status"].get("conditions", ()) if c["type"] == "ReplicaFailure"]
        return DeploymentStatus(
            name_of(deployment), False, "", 0, _words(failures[0]) if failures else "no pod"
        )
    pod, ready = max(own, key=lambda each: each["metadata"]["creationTimestamp"]), is_ready(deployment)
    restarts = sum(each["restartCount"] for each in pod["status"].get("containerStatuses", ()))
    why = "" if ready else trouble(pod) or pod["status"]["phase"]
    return DeploymentStatus(name_of(deployment), ready, pod["spec"].get("nodeName", ""), restarts, why)


def statuses(cluster: Cluster) -> list[DeploymentStatus]:
    pods = cluster.find("Pod", LAB)
    return [_status(each, pods) for each in cluster.find("Deployment", LAB)]


def becomes_ready(cluster: Cluster, seconds: float) -> bool:
    states = watch(cluster, "Deployment", LAB, seconds)
    return any(known and all(map(is_ready, known.values())) for known in states)
