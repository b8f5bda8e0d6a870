"""The twins of the components in parts_test.go."""

from __future__ import annotations

from typing import Any

from mh_plugin import (
    Constructor, Insertion, Move, MoveKind, MoveTable, Order, Problem, Removal, Runner, Search, Slot, Solution, String,
    serve,
)

SIZE, CAPACITY = 12, 30
WEIGHTS = [3 + item * 5 % 7 for item in range(SIZE)]
PROFITS = [10 + item * 17 % 23 for item in range(SIZE)]


class Knapsack(Problem):
    fault = String("what is wrong", default="")
    size, objective, maximise, partial, local_reach = SIZE, "profit", True, True, 2
    best_known = (123, "a guess")

    def packed(self, order: Order) -> list[int]:
        room, packed = CAPACITY, []
        for item in order:
            if WEIGHTS[item] <= room:
                room -= WEIGHTS[item]
                packed.append(item)
        return packed

    def cost(self, order: Order) -> int:
        return sum(PROFITS[item] for item in self.packed(order))

    def move_cost(self, order: Order, cost: int, move: Move) -> int:
        return cost + self.cost(move.applied_to(order)) - self.cost(order)

    def upper_bound(self) -> int:
        return 125

    def decode(self, order: Order) -> Any:
        if self.fault == "decode":
            raise ValueError("no words")
        return {"packed": set(self.packed(order))}

    def near_items(self) -> list[list[int]]:
        steps = (1, 5, 0 if self.fault == "near" else 7)
        return [[(item + step) % SIZE for step in steps] for item in range(SIZE)]

    def move_table(self, kind: MoveKind) -> MoveTable | None:
        return Swaps(self) if kind == MoveKind.SWAP else None


class Swaps(MoveTable):
    def __init__(self, problem: Knapsack) -> None:
        self.problem = problem

    def fill(self, order: Order) -> Any:
        print("a table is filled")
        cost, places = self.problem.cost, range(SIZE)
        return [[cost(Move(MoveKind.SWAP, a, b).applied_to(order)) - cost(order) for b in places] for a in places]

    def mend(self, order: Order, move: Move) -> Any:
        return [[1] * SIZE] * SIZE if self.problem.fault == "table" else self.fill(order)


class Recall(Constructor):
    def construct(self) -> Order:
        order = list(self.state.get("order") or range(self.instance.size))
        turn = (1 + self.state.get("accepted", 0)) % len(order)
        return order[turn:] + order[:turn]

    def learn_order(self, candidate: Solution) -> None:
        self.state["order"] = candidate.order

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        self.state["accepted"] = self.state.get("accepted", 0) + accepted


class Rebuild(Search):
    maker = Slot(Constructor, "makes an order", name="maker")
    removal = Slot(Removal, "takes items out", default="random")
    insertion = Slot(Insertion, "puts them back", default="greedy")
    rough = Slot(Runner, "searches the partial order", default="descent", name="rough")
    fine = Slot(Runner, "searches the whole order", default="none", name="fine")

    def start(self, solution: Solution) -> None:
        print("it stands for", self.host.decode(list(range(self.instance.size))))

    def step(self) -> bool:
        order = self.maker.construct()
        print("it made", *order)
        removed = self.removal.remove(order, 3)
        partial = [item for item in order if item not in removed]
        order = self.insertion.insert(self.rough.improve(Solution(partial, self.host.cost(partial))).order, removed)
        found = self.fine.improve(Solution(order, self.host.cost(order)))
        best = self.host.best().cost
        self.maker.teach(best, best, found, found.cost == best)
        return True


serve(Knapsack, Recall, Rebuild)
