"""`make test-cluster`: the commands and the RBAC against a real API server and its controllers.

There is no scheduler and no kubelet. These tests place a pod, set its status and serve its log themselves.
"""

import json
import os
import secrets
import ssl
import subprocess
import threading
from base64 import b64decode
from contextlib import closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from etcslab.cluster import api, watching
from etcslab.cluster.api import Cluster
from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.deploy.pods import BIN, OVERLAYS, run_to_end
from tests.running import etcslab, executions, start
from tests.shared_lab import eventually


@pytest.fixture(scope="module", autouse=True)
def given_cluster():
    """No kubeconfig of the user's own is ever read."""
    config = os.environ.get("TEST_KUBECONFIG", "")
    if not Path(config).is_file():
        pytest.exit("these tests change a cluster, so name it: `make test-cluster CLUSTER=FILE`", 2)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KUBECONFIG", config)
        if json.loads(kubectl("get", "nodes", "--output=json"))["items"]:
            pytest.exit("this cluster has nodes, and these tests need a control plane without any", 2)
        yield


def kubectl(*arguments, given=None):
    command = [BIN / "kubectl", "--cache-dir=", *arguments]
    text = given and json.dumps(given)
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def raw(verb, path, given):
    kubectl(verb, "--raw", f"/api/v1/{path}", "--filename=-", given=given)


class Namespace:
    def __init__(self, folder):
        self.name, self.folder, self.keys = f"lab-{secrets.token_hex(3)}", folder, folder / "keys"
        make_keys(self.keys, (*registry.SERVICES, *registry.ADAPTERS))

    def items(self, kinds, *flags):
        return json.loads(kubectl("get", kinds, "-n", self.name, "--output=json", *flags))["items"]

    def names(self, kinds):
        return sorted(each["metadata"]["name"] for each in self.items(kinds))

    def cluster(self, *arguments, status=0):
        done = etcslab("cluster", *arguments, "-n", self.name)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def up(self, *flags):
        return self.cluster("up", "--image=lab:1", "--wait=0", *flags)

    def as_account(self, account):
        """The flag for a kubeconfig with the token of a service account, and nothing else."""

        def token():
            tokens = [
                each["data"].get("token")
                for each in self.items("secrets")
                if each["metadata"]["name"].startswith(f"{account}-token-")
            ]
            return tokens and b64decode(tokens[0]).decode()

        config = json.loads(kubectl("config", "view", "--output=json"))
        config["users"][0]["user"] = {"token": eventually(token)}
        (self.folder / account).write_text(json.dumps(config))
        return f"--kubeconfig={self.folder / account}"

    def set_status(self, pod, status):
        body = {
            "apiVersion": "v1",
            "kind": "Pod",
            "metadata": {"name": pod["metadata"]["name"]},
            "status": status,
        }
        raw(
            "replace",
            f"namespaces/{self.name}/pods/{pod['metadata']['name']}/status",
            body | {"metadata": {key: pod["metadata"][key] for key in ("name", "labels", "ownerReferences")}},
        )

    def place(self, pod, node):
        name = pod["metadata"]["name"]
        binding = {
            "apiVersion": "v1",
            "kind": "Binding",
            "metadata": {"name": name},
            "target": {"name": node},
        }
        raw("create", f"namespaces/{self.name}/pods/{name}/binding", binding)

    def next_shard(self):
        flags = ("--selector=app.kubernetes.io/component=shard", "--field-selector=status.phase=Pending")
        eventually(lambda: any(name.startswith("etcslab-run-") for name in self.names("configmaps")))
        return eventually(lambda: self.items("pods", *flags))[0]


@pytest.fixture
def lab(tmp_path):
    return Namespace(tmp_path)


class Logs(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(self.server.logs[self.path.split("/")[3]].encode())


@pytest.fixture
def node(lab):
    """A node whose kubelet, on loopback, serves the logs that are put into `logs`."""
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(lab.keys / "tls.crt", lab.keys / "tls.key")
    with ThreadingHTTPServer(("127.0.0.1", 0), Logs) as server:
        server.socket, server.logs = tls.wrap_socket(server.socket, server_side=True), {}
        threading.Thread(target=server.serve_forever, daemon=True).start()
        status = {
            "addresses": [{"type": "InternalIP", "address": "127.0.0.1"}],
            "daemonEndpoints": {"kubeletEndpoint": {"Port": server.server_port}},
        }
        raw(
            "create",
            "nodes",
            {"apiVersion": "v1", "kind": "Node", "metadata": {"name": lab.name}, "status": status},
        )
        yield server
        kubectl("delete", "node", lab.name)
        server.shutdown()


def test_a_lab_comes_up_is_updated_and_goes_down(lab):
    assert "There is no lab" in lab.cluster("status", status=3)
    assert "not ready after 1 s" in lab.cluster(
        "up", "--image=lab:1", "--keys", lab.keys, "--wait=1", status=3
    )
    pods = eventually(lambda: len(found := lab.items("pods")) == 8 and found)
    assert lab.cluster("status", status=3).count("Pending") == 8

    with start("cluster", "up", "--image=lab:1", "-n", lab.name) as waiting:
        for pod in pods:
            lab.set_status(pod, {"phase": "Running", "conditions": [{"type": "Ready", "status": "True"}]})
        assert waiting.communicate()[0].endswith("The lab is ready.\n")
    assert lab.cluster("status").count(" yes ") == 8
    assert len(lab.items("replicasets")) == 8, "the second `up` changed a pod"

    make_keys(lab.keys, (*registry.SERVICES, *registry.ADAPTERS), force=True)
    lab.up("--keys", lab.keys)
    eventually(lambda: len(lab.items("replicasets")) == 16)
    lab.cluster("status", status=3)

    assert "kept PersistentVolumeClaim etcslab-store" in lab.cluster("down")
    eventually(lambda: not lab.names("deployments,pods,services,networkpolicies,roles,rolebindings"))
    assert {"etcslab-keys", "etcslab-store"} <= set(lab.names("secrets,persistentvolumeclaims"))
    lab.cluster("down", "--purge")
    eventually(
        lambda: not {"etcslab-keys", "etcslab-store"} & set(lab.names("secrets,persistentvolumeclaims"))
    )


def test_the_admin_of_a_namespace_can_change_from_a_bench_to_the_emulators(lab):
    kubectl("create", "namespace", lab.name)
    kubectl("create", "serviceaccount", "owner", "-n", lab.name)
    kubectl(
        "create",
        "rolebinding",
        "owner",
        "--clusterrole=admin",
        f"--serviceaccount={lab.name}:owner",
        "-n",
        lab.name,
    )
    owner = lab.as_account("owner")
    # This server allows no privileged container, so the board's pod is checked without that field.
    bench = kubectl("kustomize", OVERLAYS / "bench")
    (lab.folder / "bench.yaml").write_text(bench.replace("privileged: true", "privileged: false"))
    lab.up(lab.folder / "bench.yaml", "--keys", lab.keys, owner)
    pods = eventually(lambda: len(found := lab.items("pods")) == 10 and found)
    assert sum(pod["spec"].get("nodeSelector") == {"etcslab/bench": "true"} for pod in pods) == 2

    assert "deleted Deployment etcslab-test-adaptor" in lab.up(OVERLAYS / "emulated", owner)
    assert len(lab.names("deployments")) == 8
    lab.cluster("down", "--purge", owner)
    assert lab.names("rolebindings") == ["owner"]


def test_the_pods_may_do_nothing_and_the_runner_only_what_it_needs(lab):
    def rights(account):
        table = kubectl(
            "auth", "can-i", "--list", f"--as=system:serviceaccount:{lab.name}:{account}", "-n", lab.name
        )
        return {" ".join(line.split()) for line in table.splitlines()}

    lab.up("--keys", lab.keys)
    assert rights("etcslab") == rights("nobody")
    assert rights("etcslab-runner") - rights("nobody") == {
        "configmaps [] [] [create]",
        "deployments.apps [] [] [list]",
        "jobs.batch [] [] [create list watch delete]",
        "pods [] [] [list]",
        "pods/log [] [] [get]",
    }
    runner = lab.as_account("etcslab-runner")
    assert "etcslab-orchestrator" in lab.cluster("status", runner, status=3)
    assert "answered 403" in lab.cluster("down", runner, status=3)
    assert "answered 403" in lab.cluster("up", "--image=lab:1", runner, status=3)
    assert "answered 403" in lab.cluster("status", lab.as_account("etcslab"), status=3)
    assert len(lab.names("deployments")) == 8


def test_the_runner_gets_the_results_of_a_shard_whose_first_pod_failed(lab, node):
    lab.up("--keys", lab.keys)
    flags = ["074-2/8*", "--out", lab.folder / "out", lab.as_account("etcslab-runner")]
    assert "no Indexed Jobs" in lab.cluster("run", *flags, "--shards=2", status=2)

    with start("cluster", "run", *flags, "--shards=1", "--timeout=600", "-n", lab.name) as run:
        lab.set_status(lab.next_shard(), {"phase": "Failed", "reason": "Evicted"})
        pod = lab.next_shard()
        assert "0 of 1 shards done" in lab.cluster("status", status=3)
        config_maps = {each["metadata"]["name"]: each for each in lab.items("configmaps")}
        phase, node.logs[pod["metadata"]["name"]] = run_to_end(pod, lab.folder / "pod", config_maps)
        lab.place(pod, lab.name)
        lab.set_status(pod, {"phase": phase})
        assert "\n3 pass\n" in run.communicate()[0]
    assert (run.returncode, len(executions(lab.folder / "out"))) == (0, 3)
    eventually(lambda: not any(name.startswith("etcslab-run-") for name in lab.names("jobs,pods,configmaps")))


def test_a_shard_that_never_runs_or_is_deleted_is_no_pass(lab):
    lab.up("--keys", lab.keys)
    flags = ["074-2/8*", "--out", lab.folder / "out", "--shards=1"]
    assert "shard 1/1 is missing" in lab.cluster("run", *flags, "--timeout=2", status=3)
    eventually(lambda: not any(name.startswith("etcslab-run-") for name in lab.names("jobs,pods,configmaps")))
    with start("cluster", "run", *flags, "--timeout=600", "-n", lab.name) as run:
        lab.next_shard()
        assert "deleted Job" in lab.cluster("down")
        assert "shard 1/1 is missing" in run.communicate()[0]
    assert run.returncode == 3


def forget_history(version):
    """Compacts this control plane's etcd, as its API server does every five minutes."""
    with closing(HTTPConnection(os.environ["TEST_ETCD"], timeout=60)) as etcd:
        etcd.request("POST", "/v3/kv/compaction", json.dumps({"revision": version}))
        assert etcd.getresponse().status == 200


@pytest.mark.skipif(not os.environ.get("TEST_ETCD"), reason="it compacts etcd, so give ETCD=HOST:PORT")
def test_a_watch_survives_the_server_s_410_and_its_time_out(lab, monkeypatch):
    def make(name):
        about = {"kind": "Pod", "name": name, "namespace": lab.name}
        event = {"apiVersion": "v1", "kind": "Event", "metadata": {"name": name}, "involvedObject": about}
        return cluster.create(event)["metadata"]["resourceVersion"]

    def listing(kind, labels):
        listings.append(kind)
        return Cluster.listing(cluster, kind, labels)

    cluster, listings = Cluster(None, None, lab.name), []
    cluster.make_namespace()
    # Events are the one kind of which the server keeps no history besides etcd's.
    monkeypatch.setitem(api._RESOURCES, "Event", ("v1", "events"))
    monkeypatch.setattr(cluster, "listing", listing)
    monkeypatch.setattr(watching, "ROUND_S", 3)

    states = watching.watch(cluster, "Event", "", 120)
    assert next(states) == {}
    make("first")
    forget_history(make("second"))
    assert any({"first", "second"} <= set(known) for known in states)
    assert len(listings) == 2
    for _ in range(3):
        next(states)
    make("third")
    assert any("third" in known for known in states)
    assert len(listings) == 2
