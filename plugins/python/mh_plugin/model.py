"""What components work on: orders, moves and the instance."""

from __future__ import annotations

import enum
from dataclasses import dataclass, field
from typing import List, Mapping, NamedTuple, Sequence

Order = List[int]
"""A permutation of the items 0 to n-1."""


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
class Array:
    """A table of any dimension, in row-major order."""

    shape: Sequence[int]
    values: Sequence[int]

    def rows(self) -> list[list[int]]:
        """Split the values along the first dimension."""
        width = len(self.values) // self.shape[0]
        return [list(self.values[row * width:(row + 1) * width]) for row in range(self.shape[0])]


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


class File(NamedTuple):
    """The content of a path that was typed as NAME or NAME#PART."""

    name: str
    data: bytes
    part: str = ""
