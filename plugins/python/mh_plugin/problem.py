"""The role of a problem."""

from __future__ import annotations

import operator
import os
import time
from abc import abstractmethod
from typing import ClassVar, Mapping, Sequence

from .component import Declared
from .model import Array, File, Instance, Move, Order, plain

# A batch of moves is cut short after this many seconds, so that mh can watch the clock.
_BATCH_SECONDS = 0.005


class Problem(Declared):
    """An instance with an objective. A subclass sets `size`, as a rule in `setup`, and defines `cost`.

    Its parameter `instance`, if it has one, is what INSTANCE on the command line replaces. Several threads may call
    a problem, so its methods change nothing. All attributes but `size` are optional.
    """

    role = "problem"
    _reserved = frozenset({"cost", "names", "facts", "arrays", "notes", "warnings", "best_known", "describe", "offers"})

    size: int
    """The number of items."""
    objective: str = "cost"
    """What the cost measures."""
    decimals: int = 0
    """The scale: a cost of 1234 with 2 decimals is the value 12.34."""
    unit: str = ""
    names: Sequence[str] = ()
    """The user's own name of each item."""
    temperature: float = 0.0
    """The size, as a cost, of a worsening that a search should accept now and then. Left at 0, it is estimated."""
    facts: Mapping[str, int | float | bool | str] = {}
    """What a configuration knows as problem.NAME."""
    arrays: Mapping[str, Array] = {}
    """What components know as instance.data."""
    notes: Sequence[str] = ()
    """How the instance was read, for the user."""
    warnings: Sequence[str] = ()
    """Readings that may be wrong, each with the setting that settles it. They are never left out."""
    best_known: tuple[int, str] | None = None
    """The lowest published cost and its source, for reports."""
    solve_config: ClassVar[str] = ""
    """What `mh solve` runs: the name of a shipped configuration, or the text of one. By default, a general one."""
    template_file: ClassVar[File | None] = None
    """The small instance that `mh template` writes for a user to edit, such as File("cities.txt", b"0 0")."""

    def __init__(self, params: Mapping[str, object] | None = None) -> None:
        """Make the problem as mh does. Subclasses override `setup`, not this."""
        self._configure(params, decimals=0)

    @abstractmethod
    def cost(self, order: Order) -> int:
        """Return the cost of an order, a whole number to be minimised. Every faster way must give the same."""

    def move_cost(self, order: Order, cost: int, move: Move) -> int | None:
        """Return the cost after a move on order, whose own cost is given, or None if there is no faster way."""
        return None

    def move_costs(self, order: Order, cost: int, moves: Sequence[Move]) -> Sequence[int]:
        """Return the costs after as many leading moves as it likes. Override this to cost a batch with NumPy."""
        costs = []
        by_insertion, deadline = self.offers("insertion_costs"), time.monotonic() + _BATCH_SECONDS
        for move in moves:
            moved = self.move_cost(order, cost, move)
            if moved is None and by_insertion:
                break
            costs.append(self.cost(move.applied_to(order)) if moved is None else moved)
            if time.monotonic() > deadline:
                break
        return costs

    def insertion_costs(self, partial: Order, item: int) -> Sequence[int]:
        """Return the cost of a partial order with item put at each position, from 0 to its length.

        If a problem defines this, its `cost` must take partial orders too.
        """
        raise NotImplementedError

    def lower_bound(self) -> int | None:
        """Return a cost that no order is below. A run that reaches it ends as optimal."""
        return None

    def offers(self, method: str) -> bool:
        """Say whether the subclass defines one of the optional methods."""
        return getattr(type(self), method) is not getattr(Problem, method)

    def describe(self) -> Instance:
        """Return what components know of the problem."""
        if not hasattr(self, "size"):
            raise TypeError(f"{type(self).__name__} has no size; set self.size, the number of items, in setup")
        file = getattr(self, "instance", None)
        name = os.path.basename(file.name) + (file.part and "#" + file.part) if isinstance(file, File) else self.name
        return Instance(
            size=operator.index(self.size), name=name, objective=self.objective, names=list(map(str, self.names)),
            decimals=plain(self.decimals), temperature=plain(self.temperature), data=self.arrays,
            facts={name: plain(fact) for name, fact in self.facts.items()},
        )
