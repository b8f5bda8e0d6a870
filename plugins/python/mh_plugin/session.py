"""One stream of calls to one component."""

from __future__ import annotations

import json
import math
import os
import time
import traceback
from typing import Any, Iterable, Mapping

from . import wire
from .component import Component
from .model import Instance, Move


class Session:
    """Makes a component at the first call, and hands it the calls that follow."""

    def __init__(self, components: Mapping[tuple[str, str], type[Component]], instance: Instance) -> None:
        self._components = components
        self._instance = instance
        self._component: Any = None

    def answer(self, calls: Iterable[Any]) -> Any:
        """Make the calls of a request, and return the Result of the last."""
        began = time.perf_counter_ns()
        try:
            for call in calls:
                result = wire.message("Result", **self._call(call))
        except (Exception, SystemExit) as error:
            _print_traceback(error)
            return wire.message("Result", error=f"{type(error).__name__}: {error}")
        result.nanoseconds = time.perf_counter_ns() - began
        return result

    def _call(self, call: Any) -> dict[str, Any]:
        method = call.WhichOneof("method")
        if method == "create":
            return self._create(call.create)
        budget, component = call.budget, self._component
        component.progress = budget.progress if budget.has_progress else None
        component.seconds_left = budget.nanoseconds_left / 1e9 if budget.has_deadline else math.inf
        return self._dispatch(component, method, getattr(call, method))

    def _create(self, sent: Any) -> dict[str, Any]:
        component = self._components[sent.node.role, sent.node.name.rpartition(".")[2]]
        self._component = component(self._instance, wire.params(sent.node), sent.rand_state)
        return {"learns": hasattr(component, "learn")}

    @staticmethod
    def _dispatch(component: Any, method: str, sent: Any) -> dict[str, Any]:
        if method == "accept":
            return _verdict(component.accept(sent.best, sent.current, sent.candidate))
        if method == "forbids":
            return _verdict(component.forbids(sent.best, list(sent.current), wire.move(sent.move), sent.candidate))
        if method == "propose":
            return _moves(component.propose(list(sent.order)))
        if method == "scan":
            return _moves(component.scan(list(sent.order), sent.position))
        if method == "construct":
            return {"order": _returned(component.construct())}
        if method == "mutate":
            return {"order": _returned(component.mutate(list(sent.first), list(sent.second)))}
        if method == "recombine":
            return {"order": _returned(component.recombine(list(sent.first), list(sent.second)))}
        if method == "distance":
            return {"numbers": [_returned(component.distance(list(sent.first), list(sent.second)))]}
        if method == "select":
            return {"numbers": _returned(component.select(list(sent.costs)))}
        if method == "save":
            return {"state": json.dumps({"rand": component.rand.state, "state": component.state}).encode()}
        Session._notify(component, method, sent)
        return {}

    @staticmethod
    def _notify(component: Any, method: str, sent: Any) -> None:
        """Make a call that has no result."""
        if method == "learn":
            component.learn(sent.best, sent.current, sent.candidate, sent.accepted)
        elif method == "record":
            component.record(list(sent.current), wire.move(sent.move))
        elif method == "begin":
            component.reset(sent.cost if component.role == "acceptance" else list(sent.order))
        elif method == "restore":
            saved = json.loads(sent.state)
            component.rand.state, component.state = saved["rand"], saved["state"]
        else:
            raise NotImplementedError(f"the Python SDK has no method {method}")


def _print_traceback(error: BaseException) -> None:
    """Start at the author's code, since the host shows the last lines only."""
    frames = error.__traceback__
    while frames and os.path.dirname(frames.tb_frame.f_code.co_filename) == os.path.dirname(__file__):
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)


def _returned(value: Any) -> Any:
    """Refuse None, which protobuf would take for an empty answer."""
    if value is None:
        raise TypeError("the method returned None; is a return statement missing?")
    return value


def _verdict(verdict: Any) -> dict[str, Any]:
    if _returned(verdict) not in (True, False):
        raise TypeError(f"the method returned {verdict!r}, not True or False")
    return {"verdict": bool(verdict)}


def _moves(moves: Iterable[Move]) -> dict[str, Any]:
    return {"moves": [move._asdict() for move in _returned(moves)]}
