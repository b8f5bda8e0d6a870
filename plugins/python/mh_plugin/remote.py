"""The host, and a component's children in it, as the component sees them across a connection."""

from __future__ import annotations

import json
import time
from typing import Any, Callable, Iterable, Sequence

from . import records
from .calls import LimitMet, checked_moves
from .component import Component
from .host import Host
from .model import Move, Order, Solution
from .records import Fields, pack, to_solution
from .roles import Runner

# `stopped` asks the host at most this often, in seconds. Only a time limit needs that: any other limit is met during
# a question, and the answer says so.
_STOPPED_EVERY = 0.001


class RemoteHost(Host):
    """The Host of one component in a running plugin. It sends each question through a connection's call or defer."""

    def __init__(
        self, call: Callable[[bytes], Fields], defer: Callable[[bytes], None], number: int, component: Component
    ) -> None:
        self._call, self._defer, self._number, self._asked_at = call, defer, number, 0.0
        self.component = component
        self.limit_met = False
        """Whether a limit had been met, according to the host's last record for this component."""

    def ask(
        self, method: int, numbers: Sequence[int] = (), first: Sequence[int] = (), second: Sequence[int] = (),
        moves: Sequence[Move] = (), child: int = 0,
    ) -> Fields:
        return self._call(pack(method, numbers, first, second, moves, b"", self._number, child))

    def tell(self, method: int, numbers: Sequence[int], first: Sequence[int], moves: list[Move], child: int) -> None:
        self._defer(pack(method, numbers, first, (), moves, b"", self._number, child))

    def end_stopped_search(self) -> None:
        if self.limit_met and self.component.role == "search":
            raise LimitMet

    def cost(self, order: Order) -> int:
        self.end_stopped_search()
        return self.ask(records.ASK_COST, (), order)[0][0]

    def move_costs(self, current: Solution, moves: Iterable[Move]) -> list[int]:
        self.end_stopped_search()
        order, cost = current
        return list(self.ask(records.ASK_MOVE_COSTS, (cost,), order, (), checked_moves(moves))[0])

    def insertion_costs(self, partial: Order, item: int) -> list[int]:
        self.end_stopped_search()
        return list(self.ask(records.ASK_INSERTION_COSTS, (item,), partial)[0])

    def best_insertion(self, partial: Order, item: int) -> tuple[int, int]:
        self.end_stopped_search()
        position, cost = self.ask(records.ASK_BEST_INSERTION, (item,), partial)[0]
        return position, cost

    def decode(self, order: Order) -> Any:
        return json.loads(self.ask(records.ASK_DECODE, (), order)[4])

    def best(self) -> Solution:
        return to_solution(self.ask(records.BEST))

    def stopped(self) -> bool:
        if not self.limit_met and time.monotonic() - self._asked_at > _STOPPED_EVERY:
            self.ask(records.ASK_REMAINING)
            self._asked_at = time.monotonic()
        return bool(self.limit_met)

    def spend(self, evaluations: int) -> None:
        self.end_stopped_search()
        self.ask(records.TELL_SPENT, (evaluations, False))

    def offer(self, solution: Solution) -> None:
        order, cost = solution
        self.ask(records.TELL_FOUND, (cost,), order)

    def prove_bound(self, bound: int) -> None:
        self.ask(records.TELL_BOUND, (bound,))


def child_proxy(host: RemoteHost, child: int, role: str) -> Any:
    """Return an object with the methods of a role, which calls a component's child."""
    return (_Runner if role == "search" else _Child)(host, child, role)


class _Child:
    """Has the methods of every role but search. The host refuses those of a role that the child does not play."""

    def __init__(self, host: RemoteHost, child: int, role: str) -> None:
        self._host, self._child, self.role = host, child, role

    def _ask(self, method: int, *fields: Any) -> Fields:
        return self._host.ask(method, *fields, child=self._child)  # type: ignore[misc]

    def construct(self) -> Order:
        return self._ask(records.CONSTRUCT)[1]

    def propose(self, order: Order) -> list[Move]:
        return list(self._ask(records.PROPOSE, (), order)[3])

    def scan(self, order: Order, position: int) -> list[Move]:
        return list(self._ask(records.SCAN, (position,), order)[3])

    def reset(self, start: Any) -> None:
        order, cost = ((), start) if self.role == "acceptance" else (start, 0) if self.role == "memory" else start
        self._ask(records.BEGIN, (cost,), order)

    def accept(self, best: int, current: int, candidate: int) -> bool:
        return bool(self._ask(records.ACCEPT, (best, current, candidate))[0][0])

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        self._host.tell(records.LEARN, (best, current, candidate, bool(accepted)), (), [], self._child)

    def learn_order(self, candidate: Solution) -> None:
        order, cost = candidate
        self._host.tell(records.LEARN_ORDER, (cost,), order, [], self._child)

    def teach(self, best: int, current: int, candidate: Solution, accepted: bool) -> None:
        self.learn_order(candidate)
        self.learn(best, current, candidate.cost, accepted)

    def forbids(self, best: int, current: Order, move: Move, candidate: int) -> bool:
        return bool(self._ask(records.FORBIDS, (best, candidate), current, (), checked_moves([move]))[0][0])

    def record(self, current: Order, move: Move) -> None:
        self._host.tell(records.RECORD, (), current, checked_moves([move]), self._child)

    def mutate(self, order: Order, other: Order) -> Order:
        return self._ask(records.MUTATE, (), order, other)[1]

    def recombine(self, first: Order, second: Order) -> Order:
        return self._ask(records.RECOMBINE, (), first, second)[1]

    def remove(self, order: Order, count: int) -> list[int]:
        return self._ask(records.REMOVE, (count,), order)[1][-count:]

    def insert(self, partial: Order, items: list[int]) -> Order:
        return self._ask(records.INSERT, (len(items),), [*partial, *items])[1]

    def distance(self, first: Order, second: Order) -> int:
        return self._ask(records.DISTANCE, (), first, second)[0][0]

    def select(self, costs: list[int]) -> tuple[int, int]:
        first, second = self._ask(records.SELECT, costs)[0]
        return first, second

    def parents(self) -> tuple[Solution, Solution]:
        costs, first, second, _, _ = self._ask(records.PARENTS)
        return Solution(first, costs[0]), Solution(second, costs[1])

    def offer(self, child: Solution) -> bool:
        order, cost = child
        return bool(self._ask(records.OFFER, (cost,), order)[0][0])


class _Runner(_Child, Runner):
    def start(self, solution: Solution) -> None:
        self._host.end_stopped_search()
        order, cost = solution
        self._ask(records.START, (cost,), order)

    def advance(self, evaluations: int) -> bool:
        return bool(self._ask(records.ADVANCE, (evaluations,))[0][0])

    def adopt(self, migrant: Solution) -> None:
        order, cost = migrant
        self._ask(records.ADOPT, (cost,), order)

    def best(self) -> Solution:
        return to_solution(self._ask(records.BEST))
