"""gRPC servers and channels, with TLS and a token where there are keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from labcore.files.addresses import Endpoint
from labcore.network.envelope import MAX_BYTES
from labcore.security.keys import AUTHORITY, CERTIFICATE, TLS_KEY, TLS_NAME, Security, Token, bearer

# A call that waits for hours must still notice that the other end has gone.
_COMMON = [
    ("grpc.max_receive_message_length", MAX_BYTES),
    ("grpc.keepalive_time_ms", 20_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.ping_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
]
_SERVER = [("grpc.so_reuseport", 0), ("grpc.http2.min_ping_interval_without_data_ms", 5000)]
_CHANNEL = [
    ("grpc.enable_http_proxy", 0),
    ("grpc.use_local_subchannel_pool", 1),
    ("grpc.max_reconnect_backoff_ms", 2000),
]


def token_in(metadata: Iterable[Any]) -> str | None:
    return bearer(str(dict(metadata).get("authorization", "")))


class _TokenCheck(grpc.ServerInterceptor):
    def __init__(self, accepts: Callable[[str | None], bool], refused: Callable[[], None]) -> None:
        self._accepts = accepts
        self._refused = refused

    def _refuse(self, requests: Any, context: grpc.ServicerContext) -> Any:
        self._refused()
        context.abort(grpc.StatusCode.UNAUTHENTICATED, "the token is missing or wrong")

    def intercept_service(self, continuation: Any, handler_call_details: grpc.HandlerCallDetails) -> Any:
        if self._accepts(token_in(handler_call_details.invocation_metadata)):
            return continuation(handler_call_details)
        return grpc.stream_stream_rpc_method_handler(self._refuse)


def start_server(
    name: str,
    register: Callable[[grpc.Server], None],
    address: Endpoint,
    security: Security,
    token: Token,
    *,
    calls: int,
    refused: Callable[[], None] = lambda: None,
    accepts: Callable[[str | None], bool] | None = None,
) -> tuple[grpc.Server, Endpoint]:
    """Serves the service of that name, health and reflection. Raises Mistake, or OSError for the port.

    `accepts` lets in other tokens than the one of the keys folder.
    """
    security.check(address.host, "--bind")
    accepts = accepts or (lambda presented: security.accepts(presented, token))
    checks: list[grpc.ServerInterceptor] = [_TokenCheck(accepts, refused)] if security.secured else []
    server = grpc.server(
        ThreadPoolExecutor(calls),
        interceptors=checks,
        options=_COMMON + _SERVER,
        maximum_concurrent_rpcs=calls,
    )
    register(server)
    health_servicer = health.HealthServicer()
    health_servicer.set(name, health_pb2.HealthCheckResponse.SERVING)
    health_pb2_grpc.add_HealthServicer_to_server(health_servicer, server)
    reflection.enable_server_reflection((name, health.SERVICE_NAME, reflection.SERVICE_NAME), server)
    try:
        if security.secured:
            # gRPC would not say which file is unfit.
            security.tls_context()
            security.token(token)
            pair = (security.read(TLS_KEY), security.read(CERTIFICATE))
            port = server.add_secure_port(str(address), grpc.ssl_server_credentials([pair]))
        else:
            port = server.add_insecure_port(str(address))
    except RuntimeError as error:
        raise OSError(f"cannot listen on {address}") from error
    server.start()
    return server, address._replace(port=port)


def open_channel(address: Endpoint, security: Security, token: Token) -> grpc.Channel:
    """Raises Mistake."""
    security.check(address.host, "--server")
    target = f"dns:///{address}"
    if not security.secured:
        return grpc.insecure_channel(target, options=_COMMON + _CHANNEL)
    credentials = grpc.composite_channel_credentials(
        grpc.ssl_channel_credentials(security.read(AUTHORITY)),
        grpc.access_token_call_credentials(security.token(token)),
    )
    name = ("grpc.ssl_target_name_override", TLS_NAME)
    return grpc.secure_channel(target, credentials, options=[*_COMMON, *_CHANNEL, name])
