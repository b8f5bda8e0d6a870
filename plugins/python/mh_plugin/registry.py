"""The classes that a plugin serves, and the problem that it has loaded."""

from __future__ import annotations

import dataclasses
from typing import Any, Sequence

from . import wire
from .calls import explain
from .component import Declared
from .model import Instance
from .problem import Problem
from .problem_calls import ProblemCaller


class Registry:
    """Finds a class by its role and name, and holds the instance or the problem that the host has sent."""

    def __init__(self, classes: Sequence[type[Declared]]) -> None:
        self.classes = classes
        self._by_name: dict[tuple[str, str], Any] = {(each.role, each.name): each for each in classes}
        self._instance = Instance(size=0)
        self.problem: Problem | None = None

    def load(self, request: Any) -> Any:
        """Answer a LoadRequest."""
        if request.HasField("instance"):
            self._instance = wire.instance(request.instance)
            return wire.message("LoadResponse")
        try:
            problem = self.problem = self.make_problem(request.node)
            self._instance = problem.describe()
            return wire.loaded(problem)
        except (Exception, SystemExit) as error:
            return wire.message("LoadResponse", error=self.explain(error))

    def make_problem(self, node: Any) -> Problem:
        """Return the problem that a Node describes."""
        problem: Problem = self.find(node)(wire.params(node))
        return problem

    def explain(self, error: BaseException) -> str:
        """Report an exception from a component or the problem, and return what the host is told of it."""
        return explain(error)

    def problem_caller(self) -> ProblemCaller:
        """Return what makes the calls of the problem on a new connection or stream."""
        return ProblemCaller(self.problem, self._instance.maximise)

    def instance(self, create: Any) -> Instance:
        """Return the instance for a new component. The host estimates a temperature that the problem leaves at 0."""
        return dataclasses.replace(self._instance, temperature=self._instance.temperature or create.temperature)

    def find(self, node: Any) -> Any:
        """Return the class that a Node names."""
        return self._by_name[node.role, node.name.rpartition(".")[2]]
