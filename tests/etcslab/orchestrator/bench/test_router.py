from contextlib import closing

import msgpack
import pytest

from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.network import Network
from etcslab.orchestrator.bench.router import Router
from labcore.network.curve import dealer
from labcore.network.envelope import VERSION, Kind
from labcore.security.keys import Security


def test_a_service_of_another_release_is_named_with_both_versions():
    with (
        closing(Router(Network(remote=frozenset(["rbc"])))) as router,
        dealer("rbc", router.address, Security()) as service,
    ):
        service.connect(f"tcp://{router.address}")
        service.send(msgpack.packb([1, 1, Kind.HELLO, ["rbc", *[str(router.address)] * 2]]))
        with pytest.raises(LabError, match=f"service rbc is of another release .*version 1, not {VERSION}"):
            router.join(["rbc"])
