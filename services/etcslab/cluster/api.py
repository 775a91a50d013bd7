"""One namespace of the one cluster that a kubeconfig names."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http import HTTPStatus
from pathlib import Path
from typing import Any

import urllib3

from labcore.files.mistakes import Mistake, Place

Object = dict[str, Any]
"""A Kubernetes object, as its JSON."""

KINDS = {
    "ServiceAccount": ("v1", "serviceaccounts"),
    "Role": ("rbac.authorization.k8s.io/v1", "roles"),
    "RoleBinding": ("rbac.authorization.k8s.io/v1", "rolebindings"),
    "NetworkPolicy": ("networking.k8s.io/v1", "networkpolicies"),
    "Secret": ("v1", "secrets"),
    "ConfigMap": ("v1", "configmaps"),
    "PersistentVolumeClaim": ("v1", "persistentvolumeclaims"),
    "Service": ("v1", "services"),
    "Ingress": ("networking.k8s.io/v1", "ingresses"),
    "Deployment": ("apps/v1", "deployments"),
}
"""The kinds of object that a lab may hold. Each comes before those that need it."""
_RESOURCES = KINDS | {"Job": ("batch/v1", "jobs"), "Pod": ("v1", "pods")}
DEFAULT_NAMESPACE = "etcslab"
ANSWER_S = 30.0
_BRIEF_S = 3.0


class ClusterError(Exception):
    """The cluster, not the user's input, is the cause."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status
        """The HTTP status, or None where there was no answer."""

    @property
    def may_pass(self) -> bool:
        return self.status in (None, HTTPStatus.GONE, HTTPStatus.TOO_MANY_REQUESTS, *range(500, 600))


def name_of(found: Object) -> str:
    return str(found["metadata"]["name"])


def _words(body: bytes) -> str:
    with suppress(ValueError, LookupError, TypeError):
        return str(json.loads(body)["message"])
    return body[:200].decode(errors="replace").strip()


class Cluster:
    hurried = False
    """After Ctrl-C, a cluster that has gone is waited for only briefly."""

    def __init__(self, kubeconfig: Path | None, context: str | None, namespace: str | None) -> None:
        """Raises Mistake. It never falls back on the credentials of a pod that it runs in."""
        from kubernetes.client.api_client import ApiClient
        from kubernetes.client.configuration import Configuration
        from kubernetes.config.kube_config import KubeConfigLoader, KubeConfigMerger

        files = str(kubeconfig or os.environ.get("KUBECONFIG") or "~/.kube/config")
        configuration = Configuration(retries=False)
        try:
            merged = KubeConfigMerger(files).config  # type: ignore[no-untyped-call]
            if merged is None:
                raise ValueError("there is no such file; name one with --kubeconfig or KUBECONFIG")
            loader = KubeConfigLoader(merged, context, config_base_path=None)  # type: ignore[no-untyped-call]
            # Without one, the library would turn to localhost.
            configuration.host = ""
            loader.load_and_set(configuration)  # type: ignore[no-untyped-call]
            if not configuration.host:
                raise ValueError("its context names no server")
            own = loader.current_context["context"].get("namespace")
        except Exception as error:
            raise Mistake(Place(files), f"cannot be used as a kubeconfig: {error}") from None
        self.namespace: str = namespace or own or DEFAULT_NAMESPACE
        if not re.fullmatch(r"[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?", self.namespace):
            raise Mistake(Place("--namespace"), f"{self.namespace} is not lower-case letters, digits and `-`")
        self.server = configuration.host
        self._client = ApiClient(configuration)

    def __str__(self) -> str:
        return f"namespace {self.namespace} at {self.server}"

    def _path(self, kind: str, *tail: str) -> str:
        version, plural = _RESOURCES[kind]
        root = "/apis" if "/" in version else "/api"
        return "/".join((root, version, "namespaces", self.namespace, plural, *tail))

    @contextmanager
    def _response(
        self, method: str, path: str, body: Object | None, query: dict[str, str], wait_s: float = 0
    ) -> Iterator[urllib3.BaseHTTPResponse]:
        wait_s = wait_s or (_BRIEF_S if self.hurried else ANSWER_S)
        content = "application/apply-patch+yaml" if method == "PATCH" else "application/json"
        request = self._client.param_serialize(
            method,
            path,
            query_params=list(query.items()),
            header_params={"Content-Type": content},
            body=body,
            auth_settings=["BearerToken"],
        )
        from kubernetes.client.exceptions import ApiException

        try:
            sent = self._client.call_api(*request, _request_timeout=(wait_s, wait_s))
            with closing(sent.response) as response:
                if response.status >= HTTPStatus.MULTIPLE_CHOICES:
                    cause = f"{self.server} answered {response.status}: {_words(response.data)}"
                    raise ClusterError(cause, response.status)
                yield response
        except (urllib3.exceptions.HTTPError, ApiException, OSError) as error:
            raise ClusterError(f"no answer from {self.server}: {error}") from None
        except json.JSONDecodeError:
            raise ClusterError(f"{self.server} does not answer as Kubernetes does") from None

    def _call(self, method: str, path: str, body: Object | None = None, **query: str) -> Object:
        with self._response(method, path, body, query) as response:
            return dict(json.loads(response.data))

    def _unless_absent(self, method: str, path: str, body: Object | None = None) -> Object | None:
        try:
            return self._call(method, path, body)
        except ClusterError as error:
            if error.status != HTTPStatus.NOT_FOUND:
                raise
        return None

    def make_namespace(self) -> None:
        if not self._unless_absent("GET", f"/api/v1/namespaces/{self.namespace}"):
            self._call("POST", "/api/v1/namespaces", {"metadata": {"name": self.namespace}})

    def get(self, kind: str, name: str) -> Object | None:
        return self._unless_absent("GET", self._path(kind, name))

    def listing(self, kind: str, labels: str) -> tuple[list[Object], str]:
        """The objects, and the resource version from which to watch them."""
        found = self._call("GET", self._path(kind), labelSelector=labels)
        return found["items"], found["metadata"]["resourceVersion"]

    def find(self, kind: str, labels: str) -> list[Object]:
        return self.listing(kind, labels)[0]

    def create(self, wanted: Object, *, trial: bool = False) -> Object:
        return self._call("POST", self._path(wanted["kind"]), wanted, **({"dryRun": "All"} if trial else {}))

    def apply(self, wanted: Object) -> Object:
        path = self._path(wanted["kind"], name_of(wanted))
        return self._call("PATCH", path, wanted, fieldManager="etcslab", force="true")

    def delete(self, kind: str, name: str) -> None:
        """Deletes the object with its dependents. By default a Job would leave its pods behind."""
        self._unless_absent("DELETE", self._path(kind, name), {"propagationPolicy": "Background"})

    def log(self, pod: str, container: str, limit_bytes: int) -> bytes:
        query = {"container": container, "limitBytes": str(limit_bytes)}
        with self._response("GET", self._path("Pod", pod, "log"), None, query) as response:
            return response.data

    def events(self, kind: str, labels: str, version: str, seconds: int) -> Iterator[tuple[str, Object]]:
        """The changes since a version, for some seconds. A longer silence is a dead connection."""
        query = {
            "watch": "true",
            "labelSelector": labels,
            "resourceVersion": version,
            "allowWatchBookmarks": "true",
            "timeoutSeconds": str(seconds),
        }
        with self._response("GET", self._path(kind), None, query, wait_s=2 * seconds) as response:
            for event in (json.loads(line) for line in response if line.strip()):
                if event["type"] == "ERROR":
                    status = event["object"]
                    raise ClusterError(f"the watch ended: {status.get('message')}", status.get("code"))
                yield event["type"], event["object"]
