import subprocess
import sys
from base64 import b64decode

import pytest

from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.deploy.pods import OVERLAYS
from tests.etcslab.cluster.mock_api import cluster

READY = {"observedGeneration": 1, "replicas": 1, "updatedReplicas": 1, "readyReplicas": 1}
SMALL = """
apiVersion: apps/v1
kind: Deployment
metadata: {name: small, labels: {app.kubernetes.io/name: etcslab}}
spec:
  replicas: 1
  selector: {matchLabels: {is: small}}
  template:
    spec:
      containers: [{image: etcslab}]
      volumes: [{secret: {secretName: etcslab-keys, defaultMode: 0440, items: [{key: token}]}}]
"""


def up(*arguments):
    return cluster("up", "--image", "lab:1", "--wait", 0, *arguments)


def stored(api):
    return {plural: sorted(each) for plural, each in api.objects.items() if each}


@pytest.fixture
def small(tmp_path):
    (tmp_path / "small.yaml").write_text(SMALL)
    return tmp_path / "small.yaml"


def test_an_overlay_replaces_the_one_before_and_down_keeps_the_store_and_the_keys(api, keys):
    api.put("configmaps", {"metadata": {"name": "another", "labels": {"app.kubernetes.io/name": "etcslab"}}})
    assert up(OVERLAYS / "bench", "--keys", keys)[0] == 0
    assert len(api.objects["deployments"]) == 10

    status, output = up()
    assert (status, len(api.objects["deployments"]), len(api.objects["configmaps"])) == (0, 8, 2)
    assert "deleted Deployment etcslab-profibus-adapter" in output
    pods = [each["spec"]["template"]["spec"] for each in api.objects["deployments"].values()]
    assert {pod["containers"][0]["image"] for pod in pods} == {"lab:1"}

    assert cluster("down")[0] == 0
    kept = {"secrets": ["etcslab-keys"], "persistentvolumeclaims": ["etcslab-store"]}
    assert stored(api) == kept | {"configmaps": ["another"]}
    assert cluster("down", "--purge")[0] == 0
    assert stored(api) == {"configmaps": ["another"]}
    assert api.namespaces == {"etcslab"}


def test_only_the_keys_in_use_are_uploaded_and_only_new_ones_restart_a_pod(api, keys, small):
    def template(*arguments):
        assert up(small, *arguments)[0] == 0
        return api.objects["deployments"]["small"]["spec"]["template"]

    first = template("--keys", keys)
    uploaded = api.objects["secrets"]["etcslab-keys"]["data"]
    assert {name: b64decode(text) for name, text in uploaded.items()} == {
        "token": (keys / "token").read_bytes()
    }
    assert first["spec"]["volumes"][0]["secret"]["defaultMode"] == 0o440
    assert template() == first
    make_keys(keys, registry.SERVICES, force=True)
    assert template("--keys", keys) != first


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (SMALL, [], "--image: name the image"),
        (SMALL, ["--image", "lab:1"], "has no Secret etcslab-keys"),
        (SMALL, ["--image", "lab:1", "--keys", "nowhere"], "token: cannot be read"),
        (SMALL, ["-n", "../kube-system"], "is not lower-case"),
        (SMALL.replace("image: etcslab", "image: own"), ["--image", "lab:1"], "names its own image"),
        (SMALL.replace("name: small", "name: small, namespace: far"), [], "give --namespace far"),
        (
            SMALL + "---\n{kind: ClusterRole, metadata: {name: all}}",
            [],
            "ClusterRole all is no part of a lab",
        ),
        ("kind: Kustomization", [], "give the folder"),
        ("- 1", [], "not whole Kubernetes objects"),
        ("a: [", [], "not YAML"),
        ("", [], "no Deployment"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_bad_input_changes_nothing(api, small, text, flags, words):
    small.write_text(text)
    status, output = cluster("up", small, *flags)
    assert (status, stored(api)) == (2, {})
    assert words in output


def test_up_waits_for_the_new_revision(api, keys, small):
    def becomes(status):
        return lambda handler: handler.reply(
            200, {"type": "MODIFIED", "object": api.objects["deployments"]["small"] | {"status": status}}
        )

    api.watches = [
        becomes(READY | {"observedGeneration": 0}),
        becomes(READY | {"updatedReplicas": 0}),
        becomes(READY),
    ]
    status, output = up(small, "--keys", keys, "--wait", 30)
    assert (status, output.splitlines()[-1], len(api.watched)) == (0, "The lab is ready.", 3)


def test_status_says_why_a_pod_does_not_run(api, keys, small):
    assert cluster("status")[0] == 3
    up(small, "--keys", keys)
    labels = {"is": "small", "app.kubernetes.io/name": "etcslab"}
    container = {
        "restartCount": 4,
        "state": {"waiting": {"reason": "ImagePullBackOff", "message": "no\x1b[2J"}},
    }
    metadata = {"name": "pod", "labels": labels, "creationTimestamp": "2026-01-01T00:00:00Z"}
    state = {"phase": "Pending", "containerStatuses": [container]}
    api.put("pods", {"metadata": metadata, "spec": {"nodeName": "one"}, "status": state})
    status, output = cluster("status")
    assert (status, output.splitlines()[1].split()) == (
        3,
        ["small", "no", "one", "4", "ImagePullBackOff:", r"no\x1b[2J"],
    )
    api.objects["deployments"]["small"]["status"] = READY
    assert cluster("status")[0] == 0


def test_the_flags_and_the_context_choose_the_namespace(api, tmp_path):
    (tmp_path / "other").write_text(api.kubeconfig(namespace="own"))
    cluster("status", "--kubeconfig", tmp_path / "other")
    cluster("status", "--kubeconfig", tmp_path / "other", "-n", "given")
    assert api.namespaces == {"own", "given"}


def test_no_other_cluster_stands_in_for_one_that_is_badly_named(api, tmp_path):
    (tmp_path / "serverless").write_text(api.kubeconfig().replace('"server"', '"servant"'))
    for flags in (
        ("--kubeconfig", tmp_path / "absent"),
        ("--kubeconfig", tmp_path / "serverless"),
        ("--context", "x"),
    ):
        status, output = cluster("down", *flags)
        assert status == 2
        assert "cannot be used as a kubeconfig" in output
    assert not api.namespaces


def test_a_wrong_token_is_a_lab_error(api, tmp_path):
    (tmp_path / "kubeconfig").write_text(api.kubeconfig(token="wrong"))
    status, output = cluster("status")
    assert status == 3
    assert "401: Unauthorized" in output


def test_the_client_is_loaded_only_to_reach_a_cluster():
    script = "import sys, etcslab.cli.cluster; sys.exit('kubernetes' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
