"""The roles that a Python component can play. None computes costs: mh checks and costs what they return."""

from __future__ import annotations

from abc import abstractmethod
from typing import Iterable

from .component import Component
from .model import Move, Order


class Constructor(Component):
    """Makes a first solution."""

    role = "constructor"

    @abstractmethod
    def construct(self) -> Order:
        """Return a permutation of the instance's items."""


class Neighbourhood(Component):
    """Offers moves."""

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


class Mutation(Component):
    """Perturbs one solution."""

    role = "mutation"

    @abstractmethod
    def mutate(self, order: Order, other: Order) -> Order:
        """Return order changed. Other is a second parent or the best solution so far, and may equal order."""

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        """Hear of the solution that grew from the last call."""


class Recombinator(Component):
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
