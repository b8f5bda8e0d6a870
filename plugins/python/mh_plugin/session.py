"""One Run stream: the calls to one component from an mh that has no connections."""

from __future__ import annotations

import math
import time
from typing import Any, Iterable

from . import records, wire
from .calls import CALLS, explain
from .records import HEADER, Fields
from .registry import Registry


class Session:
    """Makes a component at the first call, and hands it the calls that follow."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._problem = registry.problem_caller()
        self._component: Any = None

    def answer(self, calls: Iterable[Any]) -> Any:
        """Make the calls of a request, and return the Result of the last."""
        began = time.perf_counter_ns()
        try:
            for call in calls:
                result = self._call(call)
        except (Exception, SystemExit) as error:
            return wire.message("Result", error=explain(error))
        result.nanoseconds = time.perf_counter_ns() - began
        return result

    def _call(self, call: Any) -> Any:
        name = call.WhichOneof("method")
        if name == "create":
            return self._create(call.create)
        budget, component = call.budget, self._component
        if component is not None:
            component.progress = budget.progress if budget.has_progress else None
            component.seconds_left = budget.nanoseconds_left / 1e9 if budget.has_deadline else math.inf
        # A method has the number of its field.
        method = call.DESCRIPTOR.fields_by_name[name].number
        fields = _fields(getattr(call, name))
        answer = self._problem.call(method, fields) if component is None else CALLS[method](component, fields)
        (numbers, order, _, moves, state), _ = records.unpack(answer, HEADER.size, HEADER.unpack_from(answer)[4:9])
        return wire.message(
            "Result", numbers=numbers, verdict=numbers[:1] == (1,), order=order, state=state,
            moves=[move._asdict() for move in moves],
        )

    def _create(self, sent: Any) -> Any:
        if sent.node.role in ("search", "population") or sent.node.children:
            raise RuntimeError("this mh cannot answer the questions of a plugin; upgrade it")
        kind = self._registry.find(sent.node)
        self._component = kind(self._registry.instance(sent), wire.params(sent.node), sent.rand_state)
        return wire.message("Result", learns=hasattr(self._component, "learn"))


def _fields(sent: Any) -> Fields:
    """Return the arguments of a call as a record has them."""
    numbers: Any = ()
    first: Any = ()
    second: Any = ()
    moves: Any = ()
    kind = sent.DESCRIPTOR.name
    if kind == "Solution":
        numbers, first = [sent.cost], sent.order
    elif kind == "Position":
        numbers, first = [sent.position], sent.order
    elif kind == "Candidate":
        numbers = [sent.best, sent.current, sent.candidate, sent.accepted]
    elif kind == "Step":
        numbers, first, moves = [sent.best, sent.candidate], sent.current, [sent.move]
    elif kind == "Pair":
        first, second = sent.first, sent.second
    elif kind == "Costs":
        numbers = sent.costs
    elif kind == "MoveCosts":
        numbers, first, moves = [sent.current.cost], sent.current.order, sent.moves
    elif kind == "InsertionCosts":
        numbers, first = [sent.item, sent.first, sent.count], sent.partial
    words = [word for move in moves for word in (move.kind, move.from_position, move.to_position, move.length)]
    return numbers, list(first), list(second), records.to_moves(words), sent.state if kind == "State" else b""
