"""What components work on: orders, moves, solutions and the instance."""

from __future__ import annotations

import array
import enum
import functools
from dataclasses import dataclass, field
from typing import Any, Iterable, Iterator, List, Mapping, NamedTuple, Sequence

Order = List[int]
"""A permutation of the items 0 to n-1."""

UNKNOWN = 2**63 - 1
"""The cost of a candidate that was not evaluated because a limit had been met. It is worse than every real cost."""


def plain(value: Any) -> Any:
    """Return a NumPy scalar as Python's int, float or bool, and anything else as it is."""
    return value.item() if getattr(value, "shape", None) == () and hasattr(value, "item") else value


class MoveKind(enum.IntEnum):
    """How a move changes an order."""

    SHIFT = 0
    """Take out the block at from_position, and put it back so that it starts at to_position."""
    SWAP = 1
    """Exchange the blocks at the two positions, which must not overlap."""
    REVERSE = 2
    """Turn round the items between the two positions, both included."""


class Move(NamedTuple):
    """A small change to an order. The two positions differ."""

    kind: MoveKind
    from_position: int
    to_position: int
    length: int = 1

    def applied_to(self, order: Order) -> Order:
        """Return a copy of order with the move made."""
        moved = list(order)
        source = slice(self.from_position, self.from_position + self.length)
        target = slice(self.to_position, self.to_position + self.length)
        if self.kind == MoveKind.SHIFT:
            del moved[source]
            moved[self.to_position:self.to_position] = order[source]
        elif self.kind == MoveKind.SWAP:
            moved[source], moved[target] = order[target], order[source]
        else:
            first, last = sorted((self.from_position, self.to_position))
            moved[first:last + 1] = reversed(order[first:last + 1])
        return moved


@dataclass(frozen=True)
class Solution:
    """An order with its cost. It can be unpacked as a pair, and kept in a component's state."""

    order: Order
    cost: int

    def __iter__(self) -> Iterator[Any]:
        return iter((self.order, self.cost))


class Array:
    """A table of whole numbers, of any dimension, in row-major order.

    `numpy.asarray(array)` gives a read-only view of it, of the type int64, without a copy.
    """

    def __init__(self, shape: Sequence[int], values: Iterable[int]) -> None:
        self.shape = shape
        self._storage = memoryview(array.array("q", values)).toreadonly()

    @property
    def __array_interface__(self) -> dict[str, Any]:
        return {"version": 3, "shape": tuple(self.shape), "typestr": "=i8", "data": self._storage}

    @functools.cached_property
    def values(self) -> Sequence[int]:
        """All values, as one list."""
        return self._storage.tolist()

    def rows(self) -> list[list[int]]:
        """Split the values along the first dimension."""
        width = len(self._storage) // self.shape[0]
        return [self._storage[row * width:(row + 1) * width].tolist() for row in range(self.shape[0])]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Array) and (list(self.shape), self._storage) == (list(other.shape), other._storage)

    def __repr__(self) -> str:
        return f"Array(shape={self.shape!r}, values={self.values!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Array, (self.shape, self.values)


@dataclass(frozen=True)
class Instance:
    """What a component may know of the problem."""

    size: int
    """The number of items."""
    name: str = ""
    objective: str = ""
    names: Sequence[str] = ()
    """The user's own name of each item, if there are any."""
    decimals: int = 0
    """The scale: a cost of 1234 with 2 decimals is the value 12.34."""
    temperature: float = 1.0
    """The size, as a cost, of a worsening that a search should accept now and then."""
    facts: Mapping[str, int | float | bool | str] = field(default_factory=dict)
    """What a configuration knows as problem.NAME."""
    data: Mapping[str, Array] = field(default_factory=dict)
    """The instance's numbers, by names that the problem chooses."""
    maximise: bool = False
    """The user wants the highest value. Components still minimise: the costs that they see are minus the values."""


class File(NamedTuple):
    """The content of a path that was typed as NAME or NAME#PART."""

    name: str
    data: bytes
    part: str = ""


class Figure(NamedTuple):
    """A number that a component adds to the trace of a run."""

    name: str
    """Lower-case words joined by underscores. A search gives the cost of its current solution as "current"."""
    value: float
    is_cost: bool = False
    """It is a cost or a difference of costs, which users see in their units."""
