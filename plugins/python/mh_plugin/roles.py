"""The roles that a component can play, apart from Problem. mh checks what they return."""

from __future__ import annotations

import inspect
from abc import ABC, abstractmethod
from typing import Iterable

from .component import Component
from .model import Move, Order, Solution


class Learner(Component):
    """A role that makes orders. Its parent tells it what became of each, and it may learn from that."""

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        """Hear the cost of the solution that grew from the last call, and the cost that this had to beat."""

    def learn_order(self, candidate: Solution) -> None:
        """See that solution, after any local search. This comes before `learn`."""

    def teach(self, best: int, current: int, candidate: Solution, accepted: bool) -> None:
        """Call `learn_order` and `learn`. A parent calls this on its child."""
        self.learn_order(candidate)
        self.learn(best, current, candidate.cost, accepted)


def learns_by(component: Component, method: str) -> bool:
    """Say whether a component has its own `learn` or `learn_order`, with the parameters of the one in Learner."""
    defined, model = getattr(type(component), method, None), getattr(Learner, method)
    if not callable(defined) or defined is model:
        return False
    try:
        inspect.signature(getattr(component, method)).bind(*list(inspect.signature(model).parameters)[1:])
    except TypeError:
        return isinstance(component, Mutation)  # There it is a mistake, which the call will show.
    return True


class Constructor(Learner):
    """Makes a first solution."""

    role = "constructor"

    @abstractmethod
    def construct(self) -> Order:
        """Return a permutation of the instance's items, even if a limit is met on the way."""


class Neighbourhood(Component):
    """Offers moves. It may define `learn`, as an acceptance rule does, to hear what became of its last proposal."""

    role = "neighbourhood"

    @abstractmethod
    def propose(self, order: Order) -> Iterable[Move]:
        """Draw no move, one or several, of which the search takes the best that is not forbidden."""

    @abstractmethod
    def scan(self, order: Order, position: int) -> Iterable[Move]:
        """Give the moves that start at a position. All positions together give the whole neighbourhood."""


class Acceptance(Component):
    """Says whether a candidate replaces the current solution. All arguments are costs."""

    role = "acceptance"

    def reset(self, start: int) -> None:
        """Hear of a search that starts at the given cost."""

    @abstractmethod
    def accept(self, best: int, current: int, candidate: int) -> bool:
        """Judge a candidate. This may draw random numbers, and changes nothing else."""

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        """Hear what became of a candidate."""


class Memory(Component):
    """Forbids moves, and learns from those made."""

    role = "memory"

    def reset(self, start: Order) -> None:
        """Hear of a search that starts at the given order."""

    @abstractmethod
    def forbids(self, best: int, current: Order, move: Move, candidate: int) -> bool:
        """Judge a move from current that leads to the cost candidate."""

    @abstractmethod
    def record(self, current: Order, move: Move) -> None:
        """Hear of a move just before it is made on current."""


class Mutation(Learner):
    """Perturbs one solution."""

    role = "mutation"

    @abstractmethod
    def mutate(self, order: Order, other: Order) -> Order:
        """Return order changed. Other is a second parent or the best solution so far, and may equal order."""


class Removal(Learner):
    """Chooses the items to take out of a solution."""

    role = "removal"

    @abstractmethod
    def remove(self, order: Order, count: int) -> list[int]:
        """Return count different items of order, from 1 to all of them."""


class Insertion(Learner):
    """Puts items back into a partial order."""

    role = "insertion"

    @abstractmethod
    def insert(self, partial: Order, items: list[int]) -> Order:
        """Return partial with all the items put in, even if a limit is met on the way."""


class Recombinator(Learner):
    """Makes a child of two parents."""

    role = "recombinator"

    @abstractmethod
    def recombine(self, first: Order, second: Order) -> Order:
        """Return the child."""


class Distance(Component):
    """Measures how far apart two orders are."""

    role = "distance"

    @abstractmethod
    def distance(self, first: Order, second: Order) -> int:
        """Return a number that is never negative, is symmetric, and is 0 for equal orders."""


class Selection(Component):
    """Picks parents."""

    role = "selection"

    @abstractmethod
    def select(self, costs: list[int]) -> tuple[int, int]:
        """Return two indices into costs, which is ascending. They differ unless there is one cost only."""


class Population(Component):
    """Holds solutions, and decides who enters and leaves."""

    role = "population"

    @abstractmethod
    def reset(self, start: Solution) -> None:
        """Fill the population anew, with start as one of its members."""

    @abstractmethod
    def parents(self) -> tuple[Solution, Solution]:
        """Pick two members."""

    @abstractmethod
    def offer(self, child: Solution) -> bool:
        """Let child in, or not, and say which."""


class Search(Component):
    """Improves a solution in steps. It need not keep its best one: mh sees every order that is costed.

    Once a limit has been met, its next question for a cost ends the call, so it need not ask whether to stop.
    """

    role = "search"

    @abstractmethod
    def start(self, solution: Solution) -> None:
        """Begin anew from a solution. A search inside another is started many times."""

    @abstractmethod
    def step(self) -> bool:
        """Do a short piece of work, and say whether any is left. A checkpoint is saved between two steps."""

    def adopt(self, migrant: Solution) -> None:
        """Take in a better solution from another island. By default the search starts again from it."""
        self.start(migrant)


class Runner(ABC):
    """A search in a slot, as its parent sees it: with its stop block, its constructor and its best solution."""

    role = "search"

    @abstractmethod
    def start(self, solution: Solution) -> None:
        """Begin the search anew. From a partial order, it searches the orders of those items alone."""

    @abstractmethod
    def advance(self, evaluations: int) -> bool:
        """Take whole steps, at least one, until the evaluations are spent. Say whether it can go on."""

    @abstractmethod
    def adopt(self, migrant: Solution) -> None:
        """Hand the search a solution from elsewhere."""

    @abstractmethod
    def best(self) -> Solution:
        """Return the best solution since the start, which is never worse than the start."""

    def improve(self, solution: Solution) -> Solution:
        """Run the search from a solution to its end, and return the best found."""
        self.start(solution)
        self.advance(2**63 - 1)
        return self.best()
