"""Puts a lab into a namespace, and takes it out."""

from __future__ import annotations

import hashlib
import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from pathlib import Path

from etcslab.cluster.api import KINDS, Cluster, Object, name_of
from etcslab.cluster.job import SHARDS
from etcslab.cluster.manifests import deployments, pod_of
from labcore.files.mistakes import Mistake, Place
from labcore.security.keys import Security

KEYS = "etcslab-keys"
_MARK = ("app.kubernetes.io/managed-by", "etcslab")
"""The label of the lab's objects. Nothing without it is deleted."""
KEPT = ("Secret", "PersistentVolumeClaim")
"""The kinds of object that cannot be made again from the manifests."""


def _key_names(deployment: Object) -> set[str]:
    secrets = (volume.get("secret", {}) for volume in pod_of(deployment).get("volumes", ()))
    return {
        item["key"] for each in secrets if each.get("secretName") == KEYS for item in each.get("items", ())
    }


def _keys(cluster: Cluster, names: set[str], folder: Path | None) -> dict[str, str]:
    if folder:
        security = Security(folder)
        return {name: b64encode(security.read(name)).decode() for name in sorted(names)}
    stored: dict[str, str] = (cluster.get("Secret", KEYS) or {}).get("data", {})
    if lacking := sorted(names - set(stored)):
        what = f"{lacking[0]} in its Secret {KEYS}" if stored else f"Secret {KEYS}"
        raise Mistake(Place("--keys"), f"{cluster} has no {what}; give a folder that `etcslab keys` made")
    return stored


def _with_keys(cluster: Cluster, objects: list[Object], folder: Path | None) -> list[Object]:
    """Puts the digest of the keys into the pod.

    A service reads its keys once, so new keys must restart it.
    """
    names = {name for each in deployments(objects) for name in _key_names(each)}
    if not names or any((each["kind"], name_of(each)) == ("Secret", KEYS) for each in objects):
        if folder:
            raise Mistake(Place("--keys"), "these manifests bring their own keys, or use none")
        return objects
    keys = _keys(cluster, names, folder)
    for each in deployments(objects):
        own = json.dumps([keys[name] for name in sorted(_key_names(each))]).encode()
        pod = each["spec"]["template"].setdefault("metadata", {})
        pod.setdefault("annotations", {})["etcslab/keys"] = hashlib.sha256(own).hexdigest()[:16]
    secret = {"apiVersion": "v1", "kind": "Secret", "metadata": {"name": KEYS}, "data": keys}
    return [secret, *objects] if folder else objects


def _remove(cluster: Cluster, kinds: Iterable[str], but: list[Object]) -> Iterator[str]:
    wanted = {(each["kind"], name_of(each)) for each in but}
    for kind in kinds:
        for name in map(name_of, cluster.find(kind, "=".join(_MARK))):
            if (kind, name) not in wanted:
                cluster.delete(kind, name)
                yield f"deleted {kind} {name}"


def _replaceable() -> list[str]:
    return [kind for kind in reversed(KINDS) if kind not in KEPT]


def install(cluster: Cluster, objects: list[Object], keys: Path | None) -> Iterator[str]:
    """Words for each change. What an earlier lab had, and this one has not, is deleted."""
    objects = _with_keys(cluster, objects, keys)
    cluster.make_namespace()
    for each in objects:
        each["metadata"]["labels"] = (each["metadata"].get("labels") or {}) | dict([_MARK])
        cluster.apply(each)
        yield f"applied {each['kind']} {name_of(each)}"
    yield from _remove(cluster, _replaceable(), objects)


def uninstall(cluster: Cluster, *, purge: bool) -> Iterator[str]:
    for name in map(name_of, cluster.find("Job", SHARDS)):
        cluster.delete("Job", name)
        yield f"deleted Job {name}"
    yield from _remove(cluster, _replaceable(), [])
    if purge:
        yield from _remove(cluster, KEPT, [])
    for kind in () if purge else KEPT:
        for name in map(name_of, cluster.find(kind, "=".join(_MARK))):
            yield f"kept {kind} {name}; --purge deletes it"
