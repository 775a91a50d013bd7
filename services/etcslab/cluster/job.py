"""The Indexed Job of a campaign, and the ConfigMap that holds its campaign file."""

from __future__ import annotations

from base64 import b64encode

from etcslab.cluster.api import Object, name_of
from etcslab.cluster.manifests import pod_of

CONTAINER = "etcslab"
INDEX = "batch.kubernetes.io/job-completion-index"
SHARDS = "app.kubernetes.io/name=etcslab,app.kubernetes.io/component=shard"
_CAMPAIGN = "etcslab/campaign"
_INHERITED = ("imagePullSecrets", "securityContext", "serviceAccountName")
_ABANDONED_S = 24 * 3600


def selector(name: str) -> str:
    return f"{_CAMPAIGN}={name}"


def job_for(name: str, orchestrator: Object, shards: int, seconds: int, image: str | None) -> Object:
    """The Job of a campaign.

    A shard runs as the lab's orchestrator does, but without keys, store or network.
    """
    model = pod_of(orchestrator)
    own = next((each for each in model["containers"] if each["name"] == CONTAINER), model["containers"][0])
    labels = dict(pair.split("=") for pair in (*SHARDS.split(","), selector(name)))
    container = {
        "name": CONTAINER,
        "image": image or own["image"],
        "args": ["cluster", "shard", "/campaign/order", "/work"],
        "env": [{"name": "TMPDIR", "value": "/work"}],
        "securityContext": own.get("securityContext", {}),
        "resources": {"requests": {"cpu": "1", "memory": "768Mi"}, "limits": {"cpu": "2", "memory": "1Gi"}},
        "volumeMounts": [
            {"name": "campaign", "mountPath": "/campaign", "readOnly": True},
            {"name": "work", "mountPath": "/work"},
        ],
    }
    pod = {key: model[key] for key in _INHERITED if key in model} | {
        # A restart in place would replace the log that holds the results.
        "restartPolicy": "Never",
        "automountServiceAccountToken": False,
        "enableServiceLinks": False,
        "containers": [container],
        "volumes": [
            {"name": "campaign", "configMap": {"name": name}},
            {"name": "work", "emptyDir": {"sizeLimit": "2Gi"}},
        ],
    }
    return {
        "apiVersion": "batch/v1",
        "kind": "Job",
        "metadata": {"name": name, "labels": labels},
        "spec": {
            "completionMode": "Indexed",
            "completions": shards,
            "parallelism": shards,
            # So that one bad shard does not end the others.
            "backoffLimitPerIndex": 1,
            # These two clear up after a client that was killed.
            "activeDeadlineSeconds": seconds + 60,
            "ttlSecondsAfterFinished": _ABANDONED_S,
            "template": {"metadata": {"labels": labels}, "spec": pod},
        },
    }


def config_map_for(job: Object, campaign_file: bytes) -> Object:
    """The ConfigMap with the campaign file. The Job owns it, so it is deleted with the Job."""
    owner = {"apiVersion": "batch/v1", "kind": "Job", "name": name_of(job), "uid": job["metadata"]["uid"]}
    return {
        "apiVersion": "v1",
        "kind": "ConfigMap",
        "metadata": {"name": name_of(job), "labels": job["metadata"]["labels"], "ownerReferences": [owner]},
        "immutable": True,
        "binaryData": {"order": b64encode(campaign_file).decode()},
    }


def ending(job: Object) -> Object | None:
    """The condition that says that no further pod will come."""
    conditions = job.get("status", {}).get("conditions") or ()
    return next(
        (c for c in conditions if c["type"] in ("Complete", "Failed") and c["status"] == "True"), None
    )
