"""What a run has found."""

from __future__ import annotations

import csv
import io
import re
from datetime import datetime
from functools import cached_property
from typing import Any

# These columns of a schedule hold numbers. Names stay text, even if they look like numbers.
_NUMBER_COLUMNS = frozenset({
    "position", "step", "turn", "machine_number", "start", "end", "setup_start", "setup_end", "leave", "wait_end",
    "work", "setup_work", "release", "due", "tardiness", "weight",
})
_DATE_COLUMNS = frozenset(name + "_at" for name in _NUMBER_COLUMNS)
# mh puts an apostrophe before a name that a spreadsheet would take for a formula.
_FORMULA_GUARD = re.compile(r"^'(?= *[-=+@\t\r])")


class Result:
    """The best order of a run, with what is known about it."""

    def __init__(self, data: dict[str, Any], trace: str = "", schedule: str = "", chart: str = "") -> None:
        self.data = data
        """All that `mh --json` prints. Its `order` counts from 1."""
        self.value: float = data["value"]
        """The value of `order` by the objective."""
        self.order: list[int] = [item - 1 for item in data.get("order", ())]
        """The items, counted from 0."""
        self.names: list[str] | None = data.get("names")
        """The names of the items in that order, if they have any."""
        self.solution: Any = data.get("solution")
        """What the problem's `decode` makes of the order, or None."""
        self.evaluations: int = data["evaluations"]
        self.seconds: float = data["seconds"]
        self.stopped_by: str = data["stopped_by"]
        """finished, optimal, time, evaluations, target, stall, interrupt or error."""
        self.chart = chart or None
        """A shop's Gantt chart, as SVG."""
        self._trace, self._schedule = trace, schedule

    @cached_property
    def trace(self) -> list[dict[str, Any]]:
        """The course of the run: rows with `seconds`, `evaluations`, `best`, `current` and the components' figures."""
        return [{name: _number(cell) for name, cell in row.items()} for row in _rows(self._trace)]

    @cached_property
    def schedule(self) -> list[dict[str, Any]]:
        """A shop's operations: rows with `job`, `machine`, `start`, `end` and more. Other problems have none."""
        return [{name: _typed(name, cell) for name, cell in row.items()} for row in _rows(self._schedule)]

    def __repr__(self) -> str:
        order = ", ".join(map(str, self.order[:20])) + (", ..." if len(self.order) > 20 else "")
        return (f"Result(value={self.value}, order=[{order}], evaluations={self.evaluations}, "
                f"stopped_by={self.stopped_by!r})")

    def _repr_svg_(self) -> str | None:
        """Return what a notebook shows. With None it shows the text."""
        return self.chart


def _rows(table: str) -> csv.DictReader[str]:
    return csv.DictReader(io.StringIO(table, newline=""))


def _number(cell: str) -> float | None:
    if not cell:
        return None
    return int(cell) if cell.lstrip("-").isdigit() else float(cell)


def _typed(column: str, cell: str) -> object:
    if column in _NUMBER_COLUMNS:
        return _number(cell)
    if column in _DATE_COLUMNS:
        return datetime.fromisoformat(cell) if cell else None
    return cell == "true" if column == "frozen" else _FORMULA_GUARD.sub("", cell)
