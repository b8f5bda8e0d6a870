"""Measures what a call of the Python library takes beyond its search. Run it where the wheel is installed."""

from __future__ import annotations

import statistics
import time
from typing import Callable

import mh

CALLS = 20


class Descent(mh.Acceptance):
    def accept(self, best: int, current: int, candidate: int) -> bool:
        return candidate <= current


# Each search has 10 evaluations, so that nearly all of the time is the call's own.
CASES: dict[str, Callable[[], mh.Result]] = {
    "a function": lambda: mh.solve(cost=lambda order: order[0] / 3, size=50, evaluations=10),
    "a component": lambda: mh.run("yamada-reeves", "ta001", swap={"stochastic.acceptance": Descent}, evaluations=10),
    "a small shop": lambda: mh.solve("ta001", evaluations=10),
    "a large shop": lambda: mh.solve("ta111", evaluations=10),
}


def seconds(call: Callable[[], mh.Result]) -> float:
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


if __name__ == "__main__":
    for name, case in CASES.items():
        first, *later = [seconds(case) for _ in range(1 + CALLS)]
        print(f"{name:13} first {first:.3f} s, then median {statistics.median(later):.3f} s, most {max(later):.3f} s")
