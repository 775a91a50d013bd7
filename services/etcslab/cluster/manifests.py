"""The objects of a lab, from the bundled file, a rendered one or a kustomize folder."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from etcslab.cluster.api import KINDS, Object, name_of
from labcore.files.mistakes import Mistake, Place

EMULATED = Path(__file__).with_name("emulated.yaml")
"""The emulated overlay, rendered by `make generate`, so that it needs neither a clone nor kustomize."""
PLACEHOLDER = "etcslab"
"""The image that the manifests name."""


def _rendered(folder: Path) -> bytes:
    places = os.pathsep.join((str(Path(sys.executable).parent), *os.get_exec_path()))
    for program, verb in (("kustomize", "build"), ("kubectl", "kustomize")):
        if found := shutil.which(program, path=places):
            done = subprocess.run([found, verb, folder.absolute()], capture_output=True, check=False)
            if done.returncode:
                raise Mistake(Place(str(folder)), done.stderr.decode(errors="replace").strip())
            return done.stdout
    raise Mistake(
        Place(str(folder)), "a folder needs kustomize or kubectl; install one, or give a rendered file"
    )


def _documents(source: Path) -> list[Any]:
    place = Place(str(source))
    parser = YAML(typ="safe", pure=True)
    # As Kubernetes reads it: 0440 is octal.
    parser.version = (1, 1)
    try:
        text = _rendered(source) if source.is_dir() else source.read_bytes()
        return [each for each in parser.load_all(text) if each is not None]
    except OSError as error:
        raise Mistake(place, f"cannot be read: {error.strerror}") from None
    except YAMLError as error:
        raise Mistake(place, f"this is not YAML: {' '.join(str(error).split())}") from None


def pod_of(workload: Object) -> Object:
    return dict(workload["spec"]["template"]["spec"])


def deployments(objects: list[Object]) -> list[Object]:
    return [each for each in objects if each["kind"] == "Deployment"]


def _containers(objects: list[Object]) -> Iterator[Object]:
    for pod in map(pod_of, deployments(objects)):
        yield from (*pod["containers"], *pod.get("initContainers", ()))


def _check(each: Object, namespace: str, place: Place) -> None:
    kind = each["kind"]
    if kind == "Kustomization":
        raise Mistake(place, "give the folder that holds this file")
    title = f"{kind} {name_of(each)}"
    if kind not in KINDS:
        raise Mistake(
            place, f"{title} is no part of a lab, which has {', '.join(KINDS)}; apply it with kubectl"
        )
    if (own := each["metadata"].get("namespace", namespace)) != namespace:
        raise Mistake(place, f"{title} is in the namespace {own}, not {namespace}; give --namespace {own}")


def load(source: Path, namespace: str, image: str | None) -> list[Object]:
    """The objects, in the order in which to apply them. Raises Mistake."""
    place, objects = Place(str(source)), _documents(source)
    try:
        for each in objects:
            _check(each, namespace, place)
        unnamed = [each for each in _containers(objects) if each["image"] == PLACEHOLDER]
    except (LookupError, TypeError, ValueError, AttributeError):
        raise Mistake(place, "these are not whole Kubernetes objects, as kustomize renders them") from None
    if not deployments(objects):
        raise Mistake(place, "it has no Deployment")
    if unnamed and not image:
        raise Mistake(Place("--image"), "name the image that `make image` built, as the nodes can pull it")
    if image and not unnamed:
        raise Mistake(Place("--image"), f"{source} names its own image; change it there")
    for container in unnamed:
        container["image"] = image
    return sorted(objects, key=lambda each: list(KINDS).index(each["kind"]))
