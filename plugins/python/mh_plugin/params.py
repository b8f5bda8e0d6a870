"""Parameters and slots. Each is a class attribute of a component, and reads as its value."""

from __future__ import annotations

import builtins
import math
from typing import Any, Callable, ClassVar, Generic, List, Sequence, TypeVar, cast

from .model import File, plain

T = TypeVar("T")


class Param(Generic[T]):
    """Declares a parameter. One without a default is required."""

    type: ClassVar[str]
    _holds: ClassVar[tuple[builtins.type, ...]] = ()
    choices: Sequence[str] = ()
    repeated = False
    bounds: tuple[float, float] | None = None

    def __init__(self, help: str, *, default: T | None = None) -> None:
        default = plain(default)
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
            self.bounds = (plain(minimum), plain(maximum))


class Int(_Number[int]):
    """A whole number."""

    type = "int"
    _holds = (int,)


class Rounds(Param[int]):
    """The number of rounds after which a search ends.

    Left out of a block, it is endless if a limit is there to end the search, and its default if not.
    """

    type = "rounds"
    _holds = (int,)

    def __init__(self, help: str, *, default: int) -> None:
        super().__init__(help, default=default)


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


class Strings(Param[Sequence[str]]):
    """Any number of texts, given as a list; each one of choices, if there are any."""

    type = "string"
    _holds = (list, tuple)
    repeated = True

    def __init__(self, help: str, *, default: Sequence[str] | None = None, choices: Sequence[str] = ()) -> None:
        super().__init__(help, default=default)
        self.choices = choices


class Path(Param[File]):
    """Names a file, relative to the configuration, and reads as its content."""

    type = "path"

    def __init__(self, help: str) -> None:
        super().__init__(help)


class Slot(Generic[T]):
    """Holds a child of a role: a built-in, or a component of any plugin.

    It reads as an object with the methods of the role, or as None if it is empty. The role of a search is `Runner`.
    `default` names the component that fills it when no block does. A search in a `final` slot may use up what is
    left of its parent's limits. Slots of one role need a `name` each, which is then the type of their blocks.
    """

    many = False

    def __init__(
        self, role: Callable[..., T], help: str, *, default: str = "", final: bool = False, name: str = ""
    ) -> None:
        if not isinstance(getattr(role, "role", None), str):
            raise TypeError(f"a slot takes a role, such as Slot(Acceptance, ...), not {role!r}")
        self.role: str = getattr(role, "role")
        self.help, self.final, self.name = help, final, name
        self.defaults = [default] if default else []

    def __get__(self, component: object, owner: object = None) -> T:
        return cast(T, self)  # As in Param.


class Slots(Slot[List[T]]):
    """A slot that takes any number of blocks, and reads as a list."""

    many = True

    def __init__(
        self, role: Callable[..., T], help: str, *, default: Sequence[str] = (), final: bool = False, name: str = ""
    ) -> None:
        super().__init__(cast(Any, role), help, final=final, name=name)
        self.defaults = [default] if isinstance(default, str) else list(default)
