"""Makes the host's calls on a problem. The host always minimises, so values that are maximised change sign here."""

from __future__ import annotations

import dataclasses
import json
from typing import Any, Iterable, Sequence

from . import records
from .calls import NOTHING, returned, with_plain_keys
from .model import MoveKind, Order
from .records import Fields, pack, whole


class ProblemCaller:
    """Makes the calls that come on one connection or stream."""

    def __init__(self, problem: Any, maximise: bool) -> None:
        self._problem, self._maximise = problem, maximise
        self._table: Any = None

    def call(self, method: int, fields: Fields) -> bytes:
        """Make a call, and return its answer."""
        problem, (numbers, order, _, moves, _) = self._problem, fields
        if method == records.MOVE_COSTS:
            return self._costs(problem.move_costs(order, -numbers[0] if self._maximise else numbers[0], moves))
        if method == records.COST:
            return self._costs([problem.cost(order)])
        if method == records.INSERTION_COSTS:
            return self._insertion_costs(numbers, order)
        if method == records.LOWER_BOUND:
            bound = problem.upper_bound() if self._maximise else problem.lower_bound()
            return NOTHING if bound is None else self._costs([bound])
        if method == records.DECODE:
            return pack(data=_to_json(problem.decode(order)).encode())
        if method == records.FILL_TABLE:
            if self._table is None:
                self._table = problem.move_table(MoveKind(numbers[0]))
            return self._costs(_cells(self._table.fill(order)))
        if method == records.MEND_TABLE:
            return self._costs(_cells(self._table.mend(order, moves[0])))
        raise ValueError(f"a problem has no method {method}")

    def _costs(self, values: Iterable[Any]) -> bytes:
        values = returned(values)
        return pack(numbers=[-whole(value) for value in values] if self._maximise else list(values))

    def _insertion_costs(self, numbers: Sequence[int], partial: Order) -> bytes:
        (item, first, count), positions = numbers, len(partial) + 1
        costs = list(returned(self._problem.insertion_costs(partial, item)))
        if len(costs) != positions:
            raise ValueError(f"insertion_costs returned {len(costs)} costs for {positions} positions")
        return self._costs(costs[first:first + count])


def _cells(table: Any) -> list[Any]:
    rows = table.tolist() if hasattr(table, "tolist") else returned(table)
    return [cell for row in rows for cell in row]


def _to_json(decoded: object) -> str:
    def convert(value: Any) -> object:
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, (set, frozenset)):
            return sorted(value)
        if dataclasses.is_dataclass(value):
            return with_plain_keys({field.name: getattr(value, field.name) for field in dataclasses.fields(value)})
        if isinstance(value, Iterable):
            return with_plain_keys(list(value))
        raise TypeError(f"what decode returns is written as JSON, and so cannot hold a {type(value).__name__}")

    return json.dumps(with_plain_keys(decoded), default=convert, allow_nan=False)
