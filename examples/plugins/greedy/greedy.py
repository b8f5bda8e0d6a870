"""Iterated greedy as a search in Python. mh computes the costs, with its vector kernels, and keeps the limits."""

from __future__ import annotations

from mh_plugin import Acceptance, Figure, Int, Rounds, Runner, Search, Slot, Solution, serve


class IteratedGreedy(Search):
    """Removes a few jobs, puts each back where it costs least, improves the result, and keeps it or not."""

    source = "Ruiz and Stützle (2007)"

    iterations = Rounds("How many times it does so.", default=1000)
    removals = Int("How many jobs it removes.", default=4, minimum=1)
    local_search = Slot(Runner, "Improves each rebuilt order.", default="descent")
    acceptance = Slot(Acceptance, "Judges each improved order.", default="metropolis")

    def start(self, solution: Solution) -> None:
        self.state = {"current": solution, "steps": 0}

    def step(self) -> bool:
        current = self.state["current"]
        if self.state["steps"] == 0:
            current = self.local_search.improve(current)
            self.acceptance.reset(current.cost)
        else:
            candidate = self.local_search.improve(self.rebuild(current))
            best = self.host.best().cost
            accepted = self.acceptance.accept(best, current.cost, candidate.cost)
            self.acceptance.learn(best, current.cost, candidate.cost, accepted)
            if accepted:
                current = candidate
        steps: int = self.state["steps"] + 1
        self.state = {"current": current, "steps": steps}
        return steps <= self.iterations

    def rebuild(self, solution: Solution) -> Solution:
        order = list(solution.order)
        removed = [order.pop(self.rand.below(len(order))) for _ in range(min(self.removals, len(order)))]
        for job in removed:
            position, _ = self.host.best_insertion(order, job)
            order.insert(position, job)
        return Solution(order, self.host.cost(order))

    def trace_figures(self) -> list[Figure]:
        return [Figure("current", self.state["current"].cost, is_cost=True)] if self.state else []


if __name__ == "__main__":
    serve(IteratedGreedy)
