"""Carries the service over gRPC."""

from __future__ import annotations

import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable, Iterator

import grpc

from .service import Service

# A stream holds a thread for as long as it lives. Threads are made on demand.
_MAX_STREAMS = 100_000

_Method = Callable[[Iterator[bytes]], Iterator[bytes]]


class Server:
    """Serves the service, and sets `done` when the host asks it to end."""

    def __init__(self, service: Service) -> None:
        self.done = threading.Event()
        self._server = grpc.server(ThreadPoolExecutor(_MAX_STREAMS), options=[
            ("grpc.max_receive_message_length", -1), ("grpc.http2.bdp_probe", 0),
        ])
        self._server.add_generic_rpc_handlers([
            grpc.method_handlers_generic_handler("mh.plugin.v1.Plugin", {
                "Describe": _unary(service.describe), "Load": _unary(service.load),
                "Run": _stream(service.run), "Connect": _stream(service.connect),
            }),
            grpc.method_handlers_generic_handler("plugin.GRPCController", {"Shutdown": _unary(self._shutdown)}),
        ])

    def listen(self, socket: str | None) -> str:
        """Start serving at a socket, or else on loopback. Return NETWORK|ADDRESS for the handshake."""
        port = self._server.add_insecure_port(f"unix:{socket}" if socket else "127.0.0.1:0")
        self._server.start()
        return f"unix|{socket}" if socket else f"tcp|127.0.0.1:{port}"

    def _shutdown(self, requests: Iterator[bytes]) -> Iterator[bytes]:
        self.done.set()
        yield b""


def _unary(method: _Method) -> Any:
    return grpc.unary_unary_rpc_method_handler(lambda request, context: next(method(iter([request]))))


def _stream(method: _Method) -> Any:
    return grpc.stream_stream_rpc_method_handler(lambda requests, context: method(_until_broken(requests)))


def _until_broken(requests: Iterator[bytes]) -> Iterator[bytes]:
    with contextlib.suppress(grpc.RpcError):
        yield from requests
