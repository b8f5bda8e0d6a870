"""The gRPC service of plugin.proto."""

from __future__ import annotations

import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Iterator, Sequence

import grpc

from . import wire
from .component import Component
from .model import Instance
from .session import Session

# A stream holds a thread for as long as its component lives. Threads are made on demand.
_MAX_STREAMS = 100_000


class Server:
    """Serves components, and sets `done` when the host asks it to end."""

    def __init__(self, components: Sequence[type[Component]], warnings: Sequence[str]) -> None:
        self.done = threading.Event()
        self._components = {(component.role, component.name): component for component in components}
        self._description = wire.message(
            "DescribeResponse", components=[wire.declaration(c) for c in components], warnings=warnings,
        )
        self._instance = Instance(size=0)
        self._server = grpc.server(ThreadPoolExecutor(_MAX_STREAMS), options=[
            ("grpc.max_receive_message_length", -1), ("grpc.http2.bdp_probe", 0),
        ])
        self._server.add_generic_rpc_handlers([
            grpc.method_handlers_generic_handler("mh.plugin.v1.Plugin", {
                "Describe": grpc.unary_unary_rpc_method_handler(self._describe),
                "Load": grpc.unary_unary_rpc_method_handler(self._load),
                "Run": grpc.stream_stream_rpc_method_handler(self._run),
            }),
            grpc.method_handlers_generic_handler("plugin.GRPCController", {
                "Shutdown": grpc.unary_unary_rpc_method_handler(self._shutdown),
            }),
        ])

    def listen(self, socket: str | None) -> str:
        """Start serving at a socket, or else on loopback. Return NETWORK|ADDRESS for the handshake."""
        port = self._server.add_insecure_port(f"unix:{socket}" if socket else "127.0.0.1:0")
        self._server.start()
        return f"unix|{socket}" if socket else f"tcp|127.0.0.1:{port}"

    def _describe(self, request: bytes, context: Any) -> Any:
        return self._description.SerializeToString()

    def _load(self, request: bytes, context: Any) -> bytes:
        self._instance = wire.instance(wire.parse("LoadRequest", request).instance)
        return b""

    def _run(self, requests: Iterator[bytes], context: Any) -> Iterator[bytes]:
        session = Session(self._components, self._instance)
        for request in requests:
            calls = wire.parse("Request", request).calls
            if calls:
                yield wire.message("Response", result=session.answer(calls)).SerializeToString()

    def _shutdown(self, request: bytes, context: Any) -> bytes:
        self.done.set()
        return b""
