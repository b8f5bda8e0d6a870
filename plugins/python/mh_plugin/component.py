"""What components of all roles share."""

from __future__ import annotations

import abc
import inspect
import re
from typing import Any, ClassVar, Mapping

from .model import Instance
from .params import Cost, Param
from .rand import Rand


class Component(abc.ABC):
    """One block of a configuration. The first paragraph of a subclass's docstring is its help.

    For a seed to give one result, also after a checkpoint, a component draws
    random numbers from `rand` alone, and keeps all that it remembers in `state`.
    """

    role: ClassVar[str]
    name: ClassVar[str]
    """The label of its block. The default for a class LateAcceptance is late_acceptance."""
    source: ClassVar[str] = ""
    """The publication that it comes from."""

    instance: Instance
    rand: Rand
    state: dict[str, Any]
    """What it remembers between calls. It is saved as JSON, so tuples come back as lists and keys as strings."""
    progress: float | None
    """The share used, from 0 to 1, of the innermost time or evaluation limit, if there is one."""
    seconds_left: float
    """What the tightest time limit left when the call began; infinite if there is none."""

    def __init_subclass__(cls) -> None:
        if "name" not in vars(cls):
            cls.name = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", cls.__name__).lower()
        for name in declared_params(cls):
            if name in Component.__annotations__ or hasattr(Component, name):
                raise TypeError(f"{cls.__name__} cannot have a parameter called {name}, which every component uses")

    def __init__(self, instance: Instance, params: Mapping[str, object] | None = None, seed: int = 1) -> None:
        """Make the component as mh does. Subclasses override `setup`, not this."""
        self.instance, self.rand, self.state = instance, Rand(seed), {}
        self.progress, self.seconds_left = None, float("inf")
        given = dict(params or {})
        for name, param in declared_params(type(self)).items():
            value: Any = given.pop(name, param.default)
            if value is None:
                raise TypeError(f"the parameter {name} is required")
            setattr(self, name, value * 10**instance.decimals if isinstance(param, Cost) else value)
        if given:
            raise TypeError(f"there is no parameter {min(given)}")
        self.setup()

    def setup(self) -> None:
        """Prepare for the first call. A ValueError says why the component cannot work as configured."""


def declared_params(component: type[Component]) -> dict[str, Param[Any]]:
    """Return the parameters of a component, in the order of their declaration."""
    members = {name: member for base in reversed(component.__mro__) for name, member in vars(base).items()}
    return {name: member for name, member in members.items() if isinstance(member, Param)}


def summary(component: type[Component]) -> str:
    """Return the first paragraph of a component's docstring, on one line."""
    return " ".join(inspect.cleandoc(component.__doc__ or "").split("\n\n")[0].split())
