"""Components that use NumPy's integers wherever the SDK takes an integer, or Python's if the argument is not numpy."""

from __future__ import annotations

import importlib
import sys
from typing import Any

from mh_plugin import Array, Figure, Float, Int, Move, MoveKind, Order, Problem, Search, Solution, serve

whole: Any = importlib.import_module("numpy").int64 if "numpy" in sys.argv else int


class Reverse(Problem):
    size = whole(8)
    decimals = whole(1)
    temperature = whole(2)
    best_known = (whole(0), "by sight")
    facts = {"count": whole(8), "even": whole(8) % 2 == 0}
    arrays = {"homes": Array([whole(8)], map(whole, range(7, -1, -1)))}

    def cost(self, order: Order) -> Any:
        return whole(sum(abs(7 - position - item) for position, item in enumerate(order)))

    def lower_bound(self) -> Any:
        return whole(-1)


class Swaps(Search):
    tries = Int("moves in a step", default=whole(2), minimum=whole(1), maximum=whole(9))
    unused = Float("any number", default=whole(1))

    def start(self, solution: Solution) -> None:
        print("facts", dict(self.instance.facts))
        self.state.update(current=solution, found=[{whole(3): whole(0)}], fell=False)

    def step(self) -> Any:
        size, current = whole(self.instance.size), self.state["current"]
        starts = [whole(self.rand.below(size - 1)) for _ in range(self.tries)]
        moves = [Move(MoveKind.SWAP, at, at + 1, whole(1)) for at in starts]
        cost, move = min(zip(map(whole, self.host.move_costs(current, moves)), moves))
        self.state["fell"] = cost < current.cost
        self.state["current"] = Solution(list(map(whole, move.applied_to(current.order))), cost)
        self.host.spend(whole(1))
        self.host.prove_bound(whole(-1))
        return size > 0

    def trace_figures(self) -> list[Figure]:
        return [Figure("tries", whole(self.tries), whole(1) < 0)]


serve(Reverse, Swaps)
