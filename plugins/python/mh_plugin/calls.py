"""Makes the host's calls on a component. Each function takes the fields of a record, and returns its answer."""

from __future__ import annotations

import json
import os
import traceback
from numbers import Integral
from typing import Any, Callable, Iterable

from . import records, wire
from .model import Move, Solution, plain
from .records import Fields, pack, to_solution

NOTHING = pack()
NO, YES = pack(numbers=[0]), pack(numbers=[1])
_SOLUTION_KEY = "mh_plugin.Solution"


class LimitMet(BaseException):
    """Ends the call of a search that asks for more after a limit has been met."""


def explain(error: BaseException) -> str:
    """Return an error in one line, and print its traceback from the author's code on."""
    frames = error.__traceback__
    while frames and os.path.dirname(frames.tb_frame.f_code.co_filename) == os.path.dirname(__file__):
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)
    return f"{type(error).__name__}: {error}" if str(error).strip() else type(error).__name__


def returned(value: Any) -> Any:
    if value is None:
        raise TypeError("the method returned None; is a return statement missing?")
    return value


def pack_verdict(verdict: Any) -> bytes:
    if returned(verdict) not in (True, False):
        raise TypeError(f"the method returned {verdict!r}, not True or False")
    return YES if verdict else NO


def _order(order: Iterable[int]) -> bytes:
    return pack(first=list(returned(order)))


def _moves(moves: Iterable[Move]) -> bytes:
    return pack(moves=checked_moves(returned(moves)))


def checked_moves(moves: Iterable[Move]) -> list[Move]:
    """Return moves as a list. A plain tuple may leave out the length."""
    return [move if type(move) is Move else Move(*move) for move in moves]


def _numbers(numbers: Iterable[int]) -> bytes:
    return pack(numbers=list(returned(numbers)))


def _begin(component: Any, fields: Fields) -> bytes:
    cost, order = fields[0][0], fields[1]
    component.reset({"acceptance": cost, "memory": order, "population": Solution(order, cost)}[component.role])
    return NOTHING


def _learn(component: Any, fields: Fields) -> bytes:
    best, current, candidate, accepted = fields[0]
    component.learn(best, current, candidate, accepted != 0)
    return NOTHING


def _learn_order(component: Any, fields: Fields) -> bytes:
    component.learn_order(to_solution(fields))
    return NOTHING


def _remove(component: Any, fields: Fields) -> bytes:
    (count,), order = fields[:2]
    removed = list(returned(component.remove(list(order), count)))
    gone = set(removed)
    kept = [item for item in order if item not in gone]
    if len(removed) != count or len(kept) != len(order) - count:
        raise ValueError(f"remove returned {removed}, which is not {count} different items of the order")
    return pack(first=kept + removed)


def _record(component: Any, fields: Fields) -> bytes:
    component.record(fields[1], fields[3][0])
    return NOTHING


def _parents(component: Any, fields: Fields) -> bytes:
    (first, first_cost), (second, second_cost) = returned(component.parents())
    return pack(numbers=[first_cost, second_cost], first=first, second=second)


def _search(method: Callable[[Solution], None], fields: Fields) -> bytes:
    try:
        method(to_solution(fields))
    except LimitMet:
        pass
    return NOTHING


def _step(component: Any, fields: Fields) -> bytes:
    try:
        return pack_verdict(component.step())
    except LimitMet:
        return NO


def _report(component: Any, fields: Fields) -> bytes:
    figures = [dict(zip(figure._fields, map(plain, figure))) for figure in returned(component.trace_figures())]
    return pack(data=wire.message("Figures", figures=figures).SerializeToString())


def _save(component: Any, fields: Fields) -> bytes:
    def encode(value: object) -> object:
        if isinstance(value, Solution):
            return {_SOLUTION_KEY: [list(map(int, value.order)), int(value.cost)]}
        if isinstance(value, Integral):
            return int(value)
        if (scalar := plain(value)) is not value:
            return scalar
        raise TypeError(f"self.state is saved as JSON, and so cannot hold a {type(value).__name__}")

    saved = {"rand": component.rand.state, "state": component.state}
    try:
        text = json.dumps(saved, default=encode)
    except TypeError:  # json does not pass keys to encode. Converting them is slow, and seldom needed.
        text = json.dumps(with_plain_keys(saved), default=encode)
    return pack(data=text.encode())


def with_plain_keys(value: object) -> object:
    if isinstance(value, dict):
        return {plain(key): with_plain_keys(member) for key, member in value.items()}
    return list(map(with_plain_keys, value)) if isinstance(value, (list, tuple)) else value


def _restore(component: Any, fields: Fields) -> bytes:
    def decode(members: dict[str, Any]) -> object:
        return Solution(*members[_SOLUTION_KEY]) if _SOLUTION_KEY in members else members

    saved = json.loads(fields[4], object_hook=decode)
    component.rand.state, component.state = saved["rand"], saved["state"]
    return NOTHING


# In these, c is the component, and f holds numbers, first, second, moves and bytes.
CALLS: dict[int, Callable[[Any, Fields], bytes]] = {
    records.SAVE: _save,
    records.RESTORE: _restore,
    records.REPORT: _report,
    records.CONSTRUCT: lambda c, f: _order(c.construct()),
    records.PROPOSE: lambda c, f: _moves(c.propose(f[1])),
    records.SCAN: lambda c, f: _moves(c.scan(f[1], f[0][0])),
    records.BEGIN: _begin,
    records.ACCEPT: lambda c, f: pack_verdict(c.accept(*f[0][:3])),
    records.LEARN: _learn,
    records.LEARN_ORDER: _learn_order,
    records.FORBIDS: lambda c, f: pack_verdict(c.forbids(f[0][0], f[1], f[3][0], f[0][1])),
    records.RECORD: _record,
    records.MUTATE: lambda c, f: _order(c.mutate(f[1], f[2])),
    records.RECOMBINE: lambda c, f: _order(c.recombine(f[1], f[2])),
    records.REMOVE: _remove,
    records.INSERT: lambda c, f: _order(c.insert(f[1][:-f[0][0]], f[1][-f[0][0]:])),
    records.DISTANCE: lambda c, f: pack(numbers=[c.distance(f[1], f[2])]),
    records.SELECT: lambda c, f: _numbers(c.select(list(f[0]))),
    records.PARENTS: _parents,
    records.OFFER: lambda c, f: pack_verdict(c.offer(to_solution(f))),
    records.START: lambda c, f: _search(c.start, f),
    records.ADOPT: lambda c, f: _search(c.adopt, f),
    records.STEP: _step,
}
