"""Turns functions and objects into problems whose costs are whole numbers, as mh needs them."""

from __future__ import annotations

import math
import random
import time
from numbers import Integral
from typing import Any, Callable, Sequence

from mh_plugin import Order, Problem
from mh_plugin.model import plain

# So many orders are sampled. A run that cannot be repeated anyway spends at most so many seconds on that.
_SAMPLES, _SAMPLE_SECONDS = 12, 0.1
# The smallest sample value keeps this many digits. If all are 0 or infinite, _TYPICAL stands for it.
_DIGITS, _TYPICAL = 14, 1e4
_MAX_DECIMALS = 36
# Costs are proportional to values up to _LINEAR. Beyond it each doubling adds _PER_DOUBLING, so that even the
# largest values keep their order and fit into 64 bits.
_LINEAR, _PER_DOUBLING, _INFINITE = 2**60, 2**48, 2**61

_FAST_METHODS = ("move_cost", "move_costs", "insertion_costs", "move_table")
_KEPT_ATTRIBUTES = ("objective", "partial", "unit", "names", "facts", "arrays", "notes", "warnings", "local_reach")


class NeedsDecimals(Exception):
    """A problem whose sample values were all integers has returned a fraction."""


class Wrapped(Problem):
    """A cost function, or any object that has `size` and `cost`, as a Problem."""

    name = "problem"

    def __init__(self, size: int, cost: Callable[[Order], Any], maximise: bool, source: object) -> None:
        """Take whatever else a Problem may have from the attributes of source."""
        self.size, self.maximise, self._cost = size, maximise, cost
        self._decode = getattr(source, "decode", None)
        for name in _KEPT_ATTRIBUTES:
            setattr(self, name, getattr(source, name, getattr(Problem, name)))

    def cost(self, order: Order) -> Any:
        return self._cost(order)

    def decode(self, order: Order) -> Any:
        return self._decode(order) if self._decode else None

    def offers(self, method: str) -> bool:
        return method == "decode" and self._decode is not None


class Scaled(Problem):
    """Multiplies the values of a problem by a power of ten, and rounds them."""

    def __init__(self, problem: Problem, decimals: int | None) -> None:
        """Decimals is None for a problem that is expected to give integers only."""
        self.problem, self._integers, self.decimals = problem, decimals is None, decimals or 0
        self._scale = 10**self.decimals
        for name in _KEPT_ATTRIBUTES:
            setattr(self, name, getattr(problem, name))
        described = problem.describe()
        self.size, self.maximise = described.size, described.maximise
        self.temperature = described.temperature * self._scale
        setattr(self, "name", described.name)
        if problem.best_known is not None:
            self.best_known = (self._scaled(problem.best_known[0]), problem.best_known[1])

    def cost(self, order: Order) -> int:
        return self._scaled(self.problem.cost(order))

    def lower_bound(self) -> int | None:
        bound = self.problem.lower_bound()
        return None if bound is None else self._scaled(bound)

    def upper_bound(self) -> int | None:
        bound = self.problem.upper_bound()
        return None if bound is None else self._scaled(bound)

    def decode(self, order: Order) -> Any:
        return self.problem.decode(order)

    def near_items(self) -> Sequence[Sequence[int]] | None:
        return self.problem.near_items()

    def offers(self, method: str) -> bool:
        return method not in _FAST_METHODS and self.problem.offers(method)

    def _scaled(self, value: Any) -> int:
        if type(value) is not int:
            value = _checked(value)
            if self._integers and _is_fraction(value):
                raise NeedsDecimals
        scaled = value * self._scale
        if -_LINEAR <= scaled <= _LINEAR:
            return int(round(scaled))
        beyond = _PER_DOUBLING * (math.log2(abs(value)) + math.log2(self._scale / _LINEAR))
        size = _LINEAR + round(min(beyond, _INFINITE - _LINEAR))
        return size if value > 0 else -size


def with_whole_costs(problem: Problem, has_fractions: bool, repeatable: bool) -> Problem:
    """Return the problem as mh is to see it. It is sampled, to choose a scale."""
    if problem.describe().size < 1 or problem.decimals:
        return problem
    values = _sample(problem, math.inf if repeatable else _SAMPLE_SECONDS)
    fast = [method for method in _FAST_METHODS if problem.offers(method)]
    if fast and not any(map(_is_fraction, values)):
        return problem
    integers = not has_fractions and all(isinstance(value, int) for value in values)
    scaled = Scaled(problem, None if integers else _decimals(values))
    # mh's own estimate would take too long for a slow problem, and one infinite value would spoil it.
    if not scaled.temperature and (len(values) < _SAMPLES or not integers):
        scaled.temperature = max(1.0, min(_temperature(values) * 10**scaled.decimals, _LINEAR))
    scaled.warnings = [*scaled.warnings, *(
        f"{method} is not used, because the costs are not whole numbers; round them, and set decimals"
        for method in fast
    )]
    return scaled


def _sample(problem: Problem, seconds: float) -> list[float]:
    """Return the values of a random order, and of those that random shifts make of it one after the other."""
    generator, deadline = random.Random(1), time.monotonic() + seconds
    order = generator.sample(range(problem.size), problem.size)
    values: list[float] = []
    while len(values) < 2 or len(values) < _SAMPLES and time.monotonic() < deadline:
        values.append(_checked(problem.cost(list(order))))
        order.insert(generator.randrange(problem.size), order.pop(generator.randrange(problem.size)))
    return values


def _decimals(values: Sequence[float]) -> int:
    typical = min((abs(value) for value in values if 0 < abs(value) < math.inf), default=_TYPICAL)
    return max(0, min(_DIGITS - 1 - math.floor(math.log10(typical)), _MAX_DECIMALS))


def _temperature(values: Sequence[float]) -> float:
    """Return a twentieth of the mean change between finite values, as mh does."""
    finite = [value for value in values if abs(value) < math.inf]
    changes = [abs(after - before) for before, after in zip(finite, finite[1:])]
    return sum(changes) / len(changes) / 20 if changes else 0.0


def _checked(value: Any) -> float:
    """Return a number of any type as an int or a float."""
    value = plain(value)
    if isinstance(value, Integral):
        return int(value)
    if not hasattr(value, "__float__"):
        advice = "; is a return statement missing?" if value is None else ""
        raise TypeError(f"cost returned {value!r}, which is not a number{advice}")
    if math.isnan(value):
        raise ValueError("cost returned NaN; for an order that is not allowed, return a penalty or infinity")
    return float(value)


def _is_fraction(value: float) -> bool:
    return isinstance(value, float) and math.isfinite(value) and not value.is_integer()
