"""The gRPC service of plugin.proto."""

from __future__ import annotations

import queue
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Iterator, Sequence

import grpc

from . import channel, wire
from .calls import explain
from .component import Declared
from .connection import Connection, Disconnected, Timed, Transport
from .registry import Registry
from .session import Session

# A stream holds a thread for as long as it lives. Threads are made on demand.
_MAX_STREAMS = 100_000


class Server:
    """Serves components, and sets `done` when the host asks it to end."""

    def __init__(self, components: Sequence[type[Declared]], warnings: Sequence[str]) -> None:
        self.done = threading.Event()
        self._registry = Registry(components)
        self._description = wire.message(
            "DescribeResponse", components=[wire.declaration(c) for c in components], warnings=warnings,
            connects=True, single_threaded=True,
        )
        self._server = grpc.server(ThreadPoolExecutor(_MAX_STREAMS), options=[
            ("grpc.max_receive_message_length", -1), ("grpc.http2.bdp_probe", 0),
        ])
        self._server.add_generic_rpc_handlers([
            grpc.method_handlers_generic_handler("mh.plugin.v1.Plugin", {
                "Describe": grpc.unary_unary_rpc_method_handler(self._describe),
                "Load": grpc.unary_unary_rpc_method_handler(self._load),
                "Run": grpc.stream_stream_rpc_method_handler(self._run),
                "Connect": grpc.stream_stream_rpc_method_handler(self._connect),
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

    def _load(self, request: bytes, context: Any) -> Any:
        return self._registry.load(wire.parse("LoadRequest", request)).SerializeToString()

    def _run(self, requests: Iterator[bytes], context: Any) -> Iterator[bytes]:
        session = Session(self._registry)
        for request in requests:
            calls = wire.parse("Request", request).calls
            if calls:
                yield wire.message("Response", result=session.answer(calls)).SerializeToString()

    def _connect(self, requests: Iterator[bytes], context: Any) -> Iterator[bytes]:
        offer = wire.parse("Packet", next(requests))
        shared, reply = _take_channel(offer)
        yield reply.SerializeToString()
        if shared is not None:
            self._serve(shared, offer.timed)
            shared.close()
            return
        # A component sends its questions from deep in a call, where this generator cannot yield. So a thread serves.
        packets = _Packets(requests)

        def serve() -> None:
            self._serve(packets, offer.timed)
            packets.outgoing.put(None)

        threading.Thread(target=serve, daemon=True).start()
        yield from iter(packets.outgoing.get, None)

    def _serve(self, transport: Transport, timed: bool) -> None:
        try:
            Connection(Timed(transport) if timed else transport, self._registry).wait()
        except Disconnected:
            pass
        except BaseException as error:  # The host learns of it when the connection ends, and shows the traceback.
            explain(error)

    def _shutdown(self, request: bytes, context: Any) -> bytes:
        self.done.set()
        return b""


def _take_channel(offer: Any) -> tuple[channel.Channel | None, Any]:
    """Return the channel that a Packet offers, if it can be had, and the Packet that says so."""
    if not offer.HasField("channel"):
        return None, wire.message("Packet")
    try:
        shared = channel.Channel(offer.channel.page, offer.channel.socket, channel.SPINS)
    except (OSError, ValueError) as error:
        return None, wire.message("Packet", refusal=str(error))
    reply = wire.message("Packet")
    reply.channel.SetInParent()
    reply.channel.spins = channel.SPINS
    return shared, reply


class _Packets:
    """The transport over a Connect stream."""

    def __init__(self, requests: Iterator[bytes]) -> None:
        self._requests = requests
        self.outgoing: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def exchange(self, message: bytes) -> bytes:
        if message:
            self.outgoing.put(wire.message("Packet", message=message).SerializeToString())
        try:
            message = wire.parse("Packet", next(self._requests)).message
        except (StopIteration, grpc.RpcError):
            raise EOFError from None
        return message
