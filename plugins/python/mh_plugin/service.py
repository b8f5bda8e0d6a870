"""The service of plugin.proto, on messages as bytes. gRPC or plain sockets carry them."""

from __future__ import annotations

import queue
import threading
from typing import Any, Iterator, Sequence

from . import channel, wire
from .connection import Connection, Disconnected, Timed, Transport
from .registry import Registry
from .session import Session


class Service:
    """Each public method takes the requests of one call, and yields its responses."""

    def __init__(self, registry: Registry, warnings: Sequence[str] = (), single_threaded: bool = True) -> None:
        self._registry = registry
        self._description = wire.message(
            "DescribeResponse", components=[wire.declaration(c) for c in registry.classes], warnings=warnings,
            connects=True, single_threaded=single_threaded,
        )

    def describe(self, requests: Iterator[bytes]) -> Iterator[bytes]:
        """Declare the components."""
        next(requests)
        yield self._description.SerializeToString()

    def load(self, requests: Iterator[bytes]) -> Iterator[bytes]:
        """Take the instance, or make the problem."""
        yield self._registry.load(wire.parse("LoadRequest", next(requests))).SerializeToString()

    def run(self, requests: Iterator[bytes]) -> Iterator[bytes]:
        """Serve a Run stream."""
        session = Session(self._registry)
        for request in requests:
            calls = wire.parse("Request", request).calls
            if calls:
                yield wire.message("Response", result=session.answer(calls)).SerializeToString()

    def connect(self, requests: Iterator[bytes]) -> Iterator[bytes]:
        """Serve a connection."""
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
            self._registry.explain(error)


def _take_channel(offer: Any) -> tuple[channel.Channel | None, Any]:
    """Return the channel that a Packet offers, if it can be had, and the Packet that says so."""
    if not offer.HasField("channel"):
        return None, wire.message("Packet")
    try:
        shared = channel.Channel(offer.channel.page, offer.channel.socket, channel.SPINS)
    except (OSError, ValueError) as error:
        return None, wire.message("Packet", refusal=str(error))
    return shared, wire.message("Packet", channel=wire.message("Channel", spins=channel.SPINS))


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
        except StopIteration:
            raise EOFError from None
        return message
