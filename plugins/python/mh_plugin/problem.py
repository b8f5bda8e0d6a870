"""The role of a problem."""

from __future__ import annotations

import operator
import os
import time
from abc import ABC, abstractmethod
from typing import Any, ClassVar, Mapping, Sequence

from .component import Declared, declared_params
from .model import Array, File, Instance, Move, MoveKind, Order, plain

# A batch of moves is cut short after this many seconds, so that mh can watch the clock.
_BATCH_SECONDS = 0.005


class MoveTable(ABC):
    """The change of cost by every move of one kind with a length of 1, kept for one search.

    Both methods return n rows of n whole numbers, by from_position and to_position: lists, or a NumPy array. Of swaps
    and reversals, only those with from_position below to_position are read.
    """

    @abstractmethod
    def fill(self, order: Order) -> Any:
        """Compute the table of an order."""

    def mend(self, order: Order, move: Move) -> Any:
        """Update the table. Order is that of the last call, after the move."""
        return self.fill(order)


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
    maximise: bool = False
    """The highest value is wanted. All methods here, and `best_known`, still give and take the user's own values."""
    partial: bool = False
    """`cost` takes orders of only some items too. Otherwise mh puts the missing items after the others."""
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
    """The best published cost and its source, for reports."""
    local_reach: int = 0
    """For a problem in which a move changes little far away: how many items it disturbs on each side of a place
    where two items have become neighbours, 1 for a tour. A descent then tries the moves of those items only."""
    solve_config: ClassVar[str] = ""
    """What `mh solve` runs: the name of a shipped configuration, or the text of one. By default, a general one."""
    template_file: ClassVar[File | None] = None
    """The small instance that `mh template` writes for a user to edit, such as File("cities.txt", b"0 0")."""

    def __init__(self, params: Mapping[str, object] | None = None) -> None:
        """Make the problem as mh does. Subclasses override `setup`, not this."""
        self._configure(params, decimals=0)

    @abstractmethod
    def cost(self, order: Order) -> int:
        """Return the cost of an order, a whole number. It is minimised, unless `maximise` is set.

        Every faster way must give the same.
        """

    def decode(self, order: Order) -> Any:
        """Return what an order stands for, such as routes or a packed set, in values that JSON can hold.

        Sets, dataclasses and NumPy arrays will do too. Results show it as the solution, in place of the order.
        """
        return None

    def move_cost(self, order: Order, cost: int, move: Move) -> int | None:
        """Return the cost after a move on order, whose own cost is given, or None if there is no faster way."""
        return None

    def move_costs(self, order: Order, cost: int, moves: Sequence[Move]) -> Sequence[int]:
        """Return the costs after as many leading moves as it likes. Override this to cost a batch with NumPy."""
        costs = []
        by_insertion, deadline = self.offers("insertion_costs"), time.monotonic() + _BATCH_SECONDS
        for k, move in enumerate(moves):
            moved = self.move_cost(order, cost, move)
            if moved is None and by_insertion and _are_insertions(moves[k:k + 2]):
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

    def upper_bound(self) -> int | None:
        """Return a value that no order is above. It takes the place of `lower_bound` if `maximise` is set."""
        return None

    def near_items(self) -> Sequence[Sequence[int]] | None:
        """Return a few other items for each item, the nearest first. Moves then put items beside near ones only."""
        return None

    def move_table(self, kind: MoveKind) -> MoveTable | None:
        """Return a new table for moves of a kind, or None. Searches that look at all moves at each step read it."""
        return None

    def offers(self, method: str) -> bool:
        """Say whether the subclass defines one of the optional methods."""
        defined = getattr(type(self), method)
        return callable(defined) and defined is not getattr(Problem, method)

    def describe(self) -> Instance:
        """Return what components know of the problem."""
        if not hasattr(self, "size"):
            raise TypeError(f"{type(self).__name__} has no size; set self.size, the number of items, in setup")
        # A parameter of that name is the problem's own affair, as any other is.
        maximised = "maximise" not in declared_params(type(self)) and bool(self.maximise)
        if maximised and self.offers("lower_bound"):
            raise TypeError(f"{type(self).__name__} is maximised, so its bound is upper_bound, not lower_bound")
        file = getattr(self, "instance", None)
        name = os.path.basename(file.name) + (file.part and "#" + file.part) if isinstance(file, File) else self.name
        return Instance(
            size=operator.index(self.size), name=name, objective=self.objective, names=list(map(str, self.names)),
            decimals=plain(self.decimals), temperature=plain(self.temperature), data=self.arrays,
            facts={name: plain(fact) for name, fact in self.facts.items()}, maximise=maximised,
        )


def _are_insertions(moves: Sequence[Move]) -> bool:
    """Say whether two moves shift one item to successive positions. mh asks `insertion_costs` about such moves."""
    start, end = moves[0].from_position, moves[0].to_position
    return list(moves) == [Move(MoveKind.SHIFT, start, end), Move(MoveKind.SHIFT, start, end + 1)]
