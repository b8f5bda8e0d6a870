"""The random stream of a component."""

from __future__ import annotations

from operator import index
from typing import Any, MutableSequence

_MASK = 2**64 - 1


class Rand:
    """SplitMix64. It draws the same numbers as the stream of a Go component."""

    def __init__(self, state: int) -> None:
        self.state = index(state) & _MASK

    def uint64(self) -> int:
        """Return 64 random bits."""
        z = self.state = (self.state + 0x9E3779B97F4A7C15) & _MASK
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & _MASK
        z = (z ^ z >> 27) * 0x94D049BB133111EB & _MASK
        return z ^ z >> 31

    def below(self, n: int) -> int:
        """Return a whole number from 0 to n-1."""
        if n < 1:
            raise ValueError(f"there is no whole number from 0 to {n - 1}")
        return self.uint64() * index(n) >> 64  # The product needs 128 bits, and NumPy's integers have 64.

    def random(self) -> float:
        """Return a number in [0, 1)."""
        return (self.uint64() >> 11) / 2.0**53

    def shuffle(self, items: MutableSequence[Any]) -> None:
        """Put items in a random order."""
        for last in range(len(items) - 1, 0, -1):
            other = self.below(last + 1)
            items[last], items[other] = items[other], items[last]
