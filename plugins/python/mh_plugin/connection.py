"""The calls between one thread of the host and this plugin."""

from __future__ import annotations

import math
import struct
from time import perf_counter_ns
from typing import Any, Protocol, Sequence

from . import records, wire
from .calls import CALLS, NO, YES, pack_verdict
from .component import Component, declared_slots
from .records import ACCEPT, ANSWER, HEADER, LEARN, Fields, pack, unpack
from .registry import Registry
from .remote import RemoteHost, child_proxy
from .roles import learns_by

# Calls that need no answer wait for the next message until they fill this many bytes.
_MAX_UNSENT = 32 << 10
# The layout of a message that holds a LEARN and then an ACCEPT. It skips the fields that are not needed.
_LEARN_ACCEPT = struct.Struct("<B3xI24xd8x3q?7x" "B?2xI24x2d3q")


class Transport(Protocol):
    """Carries whole messages: a channel in shared memory, or gRPC."""

    def exchange(self, message: bytes) -> bytes:
        """Send a message, unless it is empty, and return the next one."""


class Timed:
    """A transport that adds up the time from each message that it receives to the next that it sends."""

    def __init__(self, transport: Transport) -> None:
        self._transport, self._received_at = transport, 0
        self.nanoseconds = 0

    def exchange(self, message: bytes) -> bytes:
        if message:
            self.nanoseconds += perf_counter_ns() - self._received_at
        message = self._transport.exchange(message)
        self._received_at = perf_counter_ns()
        return message


class Disconnected(BaseException):
    """The host has gone. It is no Exception, so that a component does not catch it."""


class Connection:
    """Serves the host's calls, also while a component waits for the answer to a question."""

    def __init__(self, transport: Transport, registry: Registry) -> None:
        self._transport, self._registry = transport, registry
        self._problem = registry.problem_caller()
        self._unsent = b""
        self._hosts: dict[int, RemoteHost] = {}

    def defer(self, record: bytes) -> None:
        """Leave a call that needs no answer for the next message."""
        if len(self._unsent) < _MAX_UNSENT:
            self._unsent += record
        else:
            self.call(record)

    def call(self, record: bytes) -> Fields:
        """Make a call, and return its answer."""
        self._unsent += record
        return self.wait()

    def wait(self) -> Fields:
        """Serve the host's calls until an answer arrives. With no question pending, this is the main loop."""
        exchange, hosts, answer = self._transport.exchange, self._hosts, b""
        pair_size, unpack_pair = _LEARN_ACCEPT.size, _LEARN_ACCEPT.unpack
        while True:
            if self._unsent:
                answer, self._unsent = self._unsent + answer, b""
            try:
                message = exchange(answer)
            except (EOFError, OSError):
                raise Disconnected from None
            try:
                if len(message) == pair_size:
                    # An acceptance rule gets this message for every move, so it is read in one step.
                    (
                        learn, number, learn_progress, best, current, candidate, accepted,
                        accept, stopped, next_number, progress, seconds, next_best, next_current, next_candidate,
                    ) = unpack_pair(message)
                    if learn == LEARN and accept == ACCEPT and number == next_number:
                        host = hosts[number]
                        rule: Any = host.component
                        host.limit_met, rule.seconds_left = stopped, seconds
                        rule.progress = learn_progress if learn_progress >= 0.0 else None
                        rule.learn(best, current, candidate, accepted)
                        rule.progress = progress if progress >= 0.0 else None
                        verdict = rule.accept(next_best, next_current, next_candidate)
                        answer = YES if verdict is True else NO if verdict is False else pack_verdict(verdict)
                        continue
                at = number = 0
                while at < len(message):
                    method, stopped, number, _, *lengths, progress, seconds = HEADER.unpack_from(message, at)
                    fields, at = unpack(message, at + HEADER.size, lengths)
                    called = hosts.get(number)
                    if called is not None:
                        component = called.component
                        called.limit_met, component.seconds_left = stopped, seconds
                        component.progress = progress if progress >= 0.0 else None
                    if method == ANSWER:
                        return fields
                    answer = CALLS[method](component, fields) if called else self._serve(method, number, fields)
            except (Exception, SystemExit) as error:
                reason = self._registry.explain(error)
                answer = pack(records.FAILURE, data=reason.encode(errors="replace"), component=number)

    def _serve(self, method: int, number: int, fields: Fields) -> bytes:
        """Serve CREATE, TIME_WORKED or a call of the problem: the calls that no existing component receives."""
        if method == records.CREATE:
            return self._create(number, wire.parse("Create", fields[4]))
        if method == records.TIME_WORKED:
            return pack(numbers=[getattr(self._transport, "nanoseconds", 0)])
        return self._problem.call(method, fields)

    def _create(self, number: int, sent: Any) -> bytes:
        kind = self._registry.find(sent.node)
        # The component exists before it is set up, because its setup may ask questions.
        component = kind.__new__(kind)
        component.progress, component.seconds_left = None, math.inf
        component.host = host = self._hosts[number] = RemoteHost(self.call, self.defer, number, component)
        params = {**wire.params(sent.node), **self._children(kind, host, sent.node.children)}
        kind.__init__(component, self._registry.instance(sent), params, sent.rand_state)
        reports = kind.trace_figures is not Component.trace_figures
        return pack(numbers=[learns_by(component, "learn"), reports, learns_by(component, "learn_order")])

    @staticmethod
    def _children(kind: type[Component], host: RemoteHost, nodes: Sequence[Any]) -> dict[str, Any]:
        children: dict[str, Any] = {}
        for name, slot in declared_slots(kind).items():
            numbers = [k for k, node in enumerate(nodes, 1) if (node.role, node.slot) == (slot.role, slot.name)]
            held = [child_proxy(host, number, slot.role) for number in numbers]
            children[name] = held if slot.many else held[0] if held else None
        return children
