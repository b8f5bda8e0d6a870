"""What components of all roles share."""

from __future__ import annotations

import abc
import inspect
import re
from typing import Any, ClassVar, Iterable, Mapping

from .host import Host, NoHost
from .model import Figure, Instance, plain
from .params import Cost, Param, Slot
from .rand import Rand


def _members(component: type[Declared], kind: type) -> dict[str, Any]:
    members = {name: member for base in reversed(component.__mro__) for name, member in vars(base).items()}
    return {name: member for name, member in members.items() if isinstance(member, kind)}


def declared_params(component: type[Declared]) -> dict[str, Param[Any]]:
    """Return the parameters of a component, in the order of their declaration."""
    return _members(component, Param)


def declared_slots(component: type[Declared]) -> dict[str, Slot[Any]]:
    """Return the slots of a component, in the order of their declaration."""
    return _members(component, Slot)


class Declared(abc.ABC):
    """A class that a block of a configuration can name. The first paragraph of its docstring is its help."""

    role: ClassVar[str]
    name: ClassVar[str]
    """The label of its block. The default for a class LateAcceptance is late_acceptance."""
    source: ClassVar[str] = ""
    """The publication that it comes from."""
    _reserved: ClassVar[frozenset[str]] = frozenset()
    """The attributes that a parameter or a slot must not hide."""

    def __init_subclass__(cls) -> None:
        if "name" not in vars(cls):
            cls.name = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", cls.__name__).lower().lstrip("_")
        for name in [*declared_params(cls), *declared_slots(cls)]:
            if name in cls._reserved or name in ("role", "name", "source", "setup"):
                raise TypeError(f"{cls.__name__} cannot have a parameter called {name}, which its base class uses")

    def setup(self) -> None:
        """Prepare for the first call. A ValueError says why it cannot work as configured."""

    def _configure(self, params: Mapping[str, object] | None, decimals: int) -> None:
        given = dict(params or {})
        for name, param in declared_params(type(self)).items():
            value: Any = plain(given.pop(name, param.default))
            if value is None:
                raise TypeError(f"the parameter {name} is required")
            if isinstance(param, Cost):
                value *= 10**plain(decimals)
            elif param.repeated:
                value = list(filter(None, value.split("\n")) if isinstance(value, str) else value)
            setattr(self, name, value)
        for name, slot in declared_slots(type(self)).items():
            setattr(self, name, given.pop(name, [] if slot.many else None))
        if given:
            raise TypeError(f"there is no parameter {min(given)}")
        self.setup()


class Component(Declared):
    """One block of a configuration, of any role but problem.

    For a seed to give one result, also after a checkpoint, a component draws
    random numbers from `rand` alone, and keeps all that it remembers in `state`.
    """

    _reserved = frozenset({"instance", "rand", "state", "progress", "seconds_left"})

    instance: Instance
    rand: Rand
    state: dict[str, Any]
    """What it remembers between calls. It is saved as JSON, so tuples come back as lists and keys as strings."""
    host: Host = NoHost()
    """Gives costs, and keeps the limits."""
    progress: float | None
    """The share used, from 0 to 1, of the innermost time or evaluation limit, if there is one."""
    seconds_left: float
    """What the tightest time limit left when mh was last heard from; infinite if there is none."""

    def __init__(
        self, instance: Instance, params: Mapping[str, object] | None = None, seed: int = 1, host: Host | None = None
    ) -> None:
        """Make the component as mh does. Params holds the children too. Subclasses override `setup`, not this."""
        self.instance, self.rand, self.state = instance, Rand(seed), {}
        self.progress, self.seconds_left = None, float("inf")
        if host is not None:
            self.host = host
        self._configure(params, instance.decimals)

    def trace_figures(self) -> Iterable[Figure]:
        """Give figures for --trace. mh asks at any evaluation, even before the first call. Change nothing here."""
        return ()


def summary(component: type[Declared]) -> str:
    """Return the first paragraph of a component's docstring, on one line."""
    return " ".join(inspect.cleandoc(component.__doc__ or "").split("\n\n")[0].split())
