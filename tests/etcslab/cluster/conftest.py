from contextlib import closing

import pytest

from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.etcslab.cluster.mock_api import MockApi


@pytest.fixture
def api(tmp_path, monkeypatch):
    """The only cluster that a test's commands can find."""
    with closing(MockApi()) as mock:
        (tmp_path / "kubeconfig").write_text(mock.kubeconfig())
        monkeypatch.setenv("KUBECONFIG", str(tmp_path / "kubeconfig"))
        yield mock


@pytest.fixture
def keys(tmp_path):
    make_keys(tmp_path / "keys", (*registry.SERVICES, *registry.ADAPTERS))
    return tmp_path / "keys"
