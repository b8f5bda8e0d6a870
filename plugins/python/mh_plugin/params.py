"""Parameters. Each is a class attribute of a component, and reads as its value."""

from __future__ import annotations

import builtins
import math
from typing import ClassVar, Generic, Sequence, TypeVar, cast

from .model import File

T = TypeVar("T")


class Param(Generic[T]):
    """Declares a parameter. One without a default is required."""

    type: ClassVar[str]
    _holds: ClassVar[tuple[builtins.type, ...]] = ()
    choices: Sequence[str] = ()
    bounds: tuple[float, float] | None = None

    def __init__(self, help: str, *, default: T | None = None) -> None:
        if default is not None and not isinstance(default, self._holds):
            raise TypeError(f"the default of {type(self).__name__}({help!r}) cannot be {default!r}")
        self.help = help
        self.default = default

    def __get__(self, component: object, owner: object = None) -> T:
        # A component's own attribute of the same name holds the value, and comes
        # first. This method only tells type checkers what that value is.
        return cast(T, self)


class _Number(Param[T]):
    def __init__(
        self, help: str, *, default: T | None = None, minimum: float = -math.inf, maximum: float = math.inf
    ) -> None:
        super().__init__(help, default=default)
        if (minimum, maximum) != (-math.inf, math.inf):
            self.bounds = (minimum, maximum)


class Int(_Number[int]):
    """A whole number."""

    type = "int"
    _holds = (int,)


class Float(_Number[float]):
    """A number."""

    type = "float"
    _holds = (int, float)


class Cost(_Number[float]):
    """A number that users type in the objective's units, and that reads as a cost."""

    type = "cost"
    _holds = (int, float)


class Bool(Param[bool]):
    """True or false."""

    type = "bool"
    _holds = (bool,)


class String(Param[str]):
    """Text; one of choices, if there are any."""

    type = "string"
    _holds = (str,)

    def __init__(self, help: str, *, default: str | None = None, choices: Sequence[str] = ()) -> None:
        super().__init__(help, default=default)
        self.choices = choices


class Path(Param[File]):
    """Names a file, relative to the configuration, and reads as its content."""

    type = "path"

    def __init__(self, help: str) -> None:
        super().__init__(help)
