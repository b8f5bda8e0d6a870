"""What a component can ask of mh, and a stand-in for tests."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, Callable, Iterable

from .model import UNKNOWN, Move, Order, Solution


class Host(ABC):
    """Costs candidates by the problem's fastest way, counts them against the limits, and keeps the best one.

    Once a limit has been met, every cost is UNKNOWN.
    """

    @abstractmethod
    def cost(self, order: Order) -> int:
        """Return the cost of an order, which may be partial.

        For a problem that cannot cost partial orders, the missing items follow in ascending order.
        """

    @abstractmethod
    def move_costs(self, current: Solution, moves: Iterable[Move]) -> list[int]:
        """Return the cost of current after each of the moves. One call for many moves is much the fastest."""

    @abstractmethod
    def insertion_costs(self, partial: Order, item: int) -> list[int]:
        """Return the cost of a partial order with item put at each position, from 0 to its length."""

    def best_insertion(self, partial: Order, item: int) -> tuple[int, int]:
        """Return the first position at which item costs least, and that cost."""
        costs = self.insertion_costs(partial, item)
        return costs.index(min(costs)), min(costs)

    def decode(self, order: Order) -> Any:
        """Return what an order stands for, as JSON has it, or None if the problem does not say. It is no evaluation."""
        return None

    @abstractmethod
    def best(self) -> Solution:
        """Return the best solution of the innermost running search."""

    @abstractmethod
    def stopped(self) -> bool:
        """Say whether a limit has been met. Like any question, this keeps a long call from timing out."""

    @abstractmethod
    def spend(self, evaluations: int) -> None:
        """Count candidates that the component has evaluated by its own means."""

    @abstractmethod
    def offer(self, solution: Solution) -> None:
        """Report a solution that the component has found by its own means."""

    @abstractmethod
    def prove_bound(self, bound: int) -> None:
        """Declare that no order costs less than bound. The run ends as optimal once its best solution meets it."""


class LocalHost(Host):
    """A host for tests, which costs complete orders by a function, and stops after a number of evaluations."""

    def __init__(self, size: int, cost: Callable[[Order], int], evaluations: int = UNKNOWN) -> None:
        self._size, self._cost, self._limit = size, cost, evaluations
        self._best, self._bound = Solution([], UNKNOWN), -UNKNOWN
        self.spent = 0
        """The evaluations so far."""

    def cost(self, order: Order) -> int:
        if self.stopped():
            return UNKNOWN
        missing = sorted(set(range(self._size)) - set(order))
        if len(order) + len(missing) != self._size:
            raise ValueError(f"{order} is not a permutation of {self._size} items, or of some of them")
        self.spend(1)
        cost = self._cost([*order, *missing])
        if not missing:
            self.offer(Solution(order, cost))
        return cost

    def move_costs(self, current: Solution, moves: Iterable[Move]) -> list[int]:
        return [self.cost(move.applied_to(current.order)) for move in moves]

    def insertion_costs(self, partial: Order, item: int) -> list[int]:
        missing = sorted(set(range(self._size)) - {item, *partial})
        return [self.cost([*partial[:at], item, *partial[at:], *missing]) for at in range(len(partial) + 1)]

    def best(self) -> Solution:
        return Solution(list(self._best.order), self._best.cost)

    def stopped(self) -> bool:
        return self.spent >= self._limit or self._best.cost <= self._bound

    def spend(self, evaluations: int) -> None:
        self.spent += evaluations

    def offer(self, solution: Solution) -> None:
        if solution.cost < self._best.cost:
            self._best = Solution(list(solution.order), solution.cost)

    def prove_bound(self, bound: int) -> None:
        self._bound = max(self._bound, bound)


class NoHost(LocalHost):
    """The host of a component that was made without one."""

    def __init__(self) -> None:
        super().__init__(0, len)

    def cost(self, order: Order) -> int:
        raise RuntimeError("there is no host to ask for costs: in a test, pass host=LocalHost(...); or upgrade mh")
