"""The problem and the components that one run takes from this process."""

from __future__ import annotations

from typing import Any

from mh_plugin import Component, Problem
from mh_plugin.model import plain
from mh_plugin.registry import Registry

from .problems import Scaled, with_whole_costs
from .result import Result

PLUGIN = "caller"
"""The name of the plugin that this process is to mh."""


class Served(Registry):
    """Keeps the first exception of the user's code, where a plugin's process would print it."""

    def __init__(
        self, problem: Problem | type[Problem] | None, components: list[type[Component]],
        repeatable: bool, has_fractions: bool = False,
    ) -> None:
        self._object = problem if isinstance(problem, Problem) else None
        self._repeatable, self._has_fractions = repeatable, has_fractions
        self.problem_class = _declaration(problem) if isinstance(problem, Problem) else problem
        self.error: BaseException | None = None
        components = list(dict.fromkeys(components))
        names = [(component.role, component.name) for component in components]
        for role, name in names:
            if names.count((role, name)) > 1:
                raise ValueError(f"two classes of the role {role} are named {name}; set the attribute name of one")
        super().__init__([*components, *filter(None, [self.problem_class])])

    def make_problem(self, node: Any) -> Problem:
        problem = super().make_problem(node) if self._object is None else self._object
        return with_whole_costs(problem, self._has_fractions, self._repeatable)

    def explain(self, error: BaseException) -> str:
        if self.error is None:
            self.error = error
        return type(error).__name__

    def make_exact(self, result: Result) -> None:
        """Give a result the problem's own value and solution, where mh has them rounded and as JSON."""
        if isinstance(self.problem, Scaled):
            result.value = plain(self.problem.problem.cost(list(result.order)))
        if self.problem is not None and self.problem.offers("decode"):
            result.solution = self.problem.decode(list(result.order))


def _declaration(problem: Problem) -> type[Problem]:
    """Return the class that declares an object to mh. It has no parameters, since the object is made already."""
    return type("Problem", (Problem,), {"__doc__": "The caller's problem.", "solve_config": problem.solve_config})
