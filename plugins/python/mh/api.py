"""The functions solve and run."""

from __future__ import annotations

import contextlib
import math
import os
import re
import secrets
import tempfile
import warnings
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Callable, Mapping, Protocol, Sequence, SupportsFloat, Type, Union

from mh_plugin import Component, Order, Problem
from mh_plugin.listener import Listener

from . import program
from .errors import Error, RunWarning
from .flags import flags
from .problems import NeedsDecimals, Wrapped
from .result import Result
from .served import PLUGIN, Served

# A string is the text of a configuration, and not a file's name, if it has a line end, a block or a setting.
_CONFIG_TEXT = re.compile(r'[\n{]|=\s*"')
# A target with a fraction is eased by this share, so that a value equal to it meets it however it is rounded.
_TOLERANCE = 1e-10


class ProblemLike(Protocol):
    """A Problem, or any other object with a size and a cost."""

    @property
    def size(self) -> int: ...

    def cost(self, __order: Order) -> SupportsFloat: ...


File = Union[str, "os.PathLike[str]"]
AnyProblem = Union[ProblemLike, Type[Problem]]
Swaps = Mapping[str, Union[str, Type[Component], None]]


def solve(
    instance: File | AnyProblem | None = None, *, cost: Callable[[Order], SupportsFloat] | None = None,
    size: int | None = None, maximise: bool = False, time: float | str | timedelta | None = None,
    evaluations: float | None = None, seed: int = 1, swap: Swaps | None = None, **options: Any,
) -> Result:
    """Find the best order that mh can, in 10 s unless there is another limit.

    Args:
        instance: A file, a name such as "ta001", or a problem: an object or a subclass of `Problem`.
        cost: In place of a problem: gives the value of a list that holds each of 0 to size - 1 once.
        size: The number of items that cost orders.
        maximise: The highest value of cost is wanted.
        time: The limit in seconds.
        evaluations: The limit in candidates. With it alone, a seed gives the same result again.
        seed: The seed of all random numbers.
        swap: The component for each path: a class, the name of a built-in, or None to remove the block.
        options: `decode` and `names` for cost; `components`, the classes that a configuration names;
            and any flag of `mh solve`, such as objective="makespan", target=100 or start=result.

    Ctrl-C ends the run early, with the best result so far. An exception in your own code is raised again here.
    Any other failure is an `Error`.
    """
    return _search(None, instance, dict(
        options, cost=cost, size=size, maximise=maximise, time=time, evaluations=evaluations, seed=seed, swap=swap,
    ))


def run(
    config: File, instance: File | AnyProblem | None = None, *, cost: Callable[[Order], SupportsFloat] | None = None,
    size: int | None = None, maximise: bool = False, time: float | str | timedelta | None = None,
    evaluations: float | None = None, seed: int = 1, swap: Swaps | None = None, **options: Any,
) -> Result:
    """Run a configuration: a file, the name of a shipped one, or its text. The other arguments are those of `solve`."""
    return _search(os.fspath(config), instance, dict(
        options, cost=cost, size=size, maximise=maximise, time=time, evaluations=evaluations, seed=seed, swap=swap,
    ))


def _search(config: str | None, instance: Any, options: dict[str, Any]) -> Result:
    file = os.fspath(instance) if isinstance(instance, (str, os.PathLike)) else None
    problem = _take_problem(None if file is not None else instance, options)
    if config is None and file is None and problem is None and not options.get("problem"):
        raise TypeError("solve needs a file, a problem, or cost and size")
    if file == "-":
        raise Error("the library reads no instance from standard input")
    target = options.get("target")
    if problem is not None and isinstance(target, float) and math.isfinite(target) and not target.is_integer():
        options["target"] = target + abs(target) * (-_TOLERANCE if problem.maximise is True else _TOLERANCE)
    components = _take_components(options)
    repeatable = options["time"] is None and (config is not None or options["evaluations"] is not None)
    served = Served(problem, components, repeatable)
    outcome = _execute(config, file, served, options)
    if isinstance(served.error, NeedsDecimals):
        served = Served(problem, components, repeatable, has_fractions=True)
        outcome = _execute(config, file, served, options)
    return _conclude(outcome, served.error)


def _take_problem(given: Any, options: dict[str, Any]) -> Problem | type[Problem] | None:
    """Return the problem that this process is to serve, and remove from options what describes it."""
    cost, size, maximise = options.pop("cost"), options.pop("size"), options.pop("maximise")
    maximise = options.pop("maximize", maximise)
    if sum(each is not None for each in (given, cost, options.get("problem"))) > 1:
        raise TypeError("give either a problem or cost, and only one")
    if options.get("problem") is not None and not isinstance(options["problem"], str):
        given = options.pop("problem")
    if cost is not None:
        if not callable(cost) or size is None:
            raise TypeError("cost must be a function of an order, and needs size, the number of items")
        extras = {name: options.pop(name) for name in ("decode", "names", "objective", "unit") if name in options}
        return Wrapped(size, cost, bool(maximise), SimpleNamespace(**extras))
    if maximise or size is not None and not isinstance(given, type):
        raise TypeError("size and maximise go with cost; a problem has them as attributes")
    options["size"] = size  # A class may have a parameter of that name.
    if given is None or isinstance(given, Problem) or isinstance(given, type) and issubclass(given, Problem):
        return given
    if isinstance(given, type) or not (hasattr(given, "size") and hasattr(given, "cost")):
        raise TypeError(f"want a file, a Problem, or an object with size and cost, not {given!r:.80}; "
                        "for a function, write cost=function, size=n")
    return Wrapped(given.size, given.cost, getattr(given, "maximise", getattr(given, "maximize", False)), given)


def _take_components(options: dict[str, Any]) -> list[type[Component]]:
    """Return the classes that this process is to serve, and put their names into the swaps."""
    swaps = options["swap"] or {}
    classes = [*options.pop("components", ()), *(each for each in swaps.values() if not isinstance(each or "", str))]
    for each in classes:
        if not (isinstance(each, type) and issubclass(each, Component) and hasattr(each, "role")):
            raise TypeError(f"a component is a subclass of a role such as mh.Acceptance, not {each!r:.80}; "
                            "give the class, and its parameters in set={PATH: VALUE}")
    options["swap"] = {
        path: f"{PLUGIN}.{each.name}" if each in classes else each or "none" for path, each in swaps.items()
    }
    return classes


def _execute(config: str | None, file: str | None, served: Served, options: Mapping[str, Any]) -> program.Outcome:
    with tempfile.TemporaryDirectory(prefix="mh-") as name:
        folder = Path(os.path.abspath(name))
        arguments = _arguments(config, file, served, options, folder)
        if not served.classes:
            return program.execute(arguments, folder, "")
        secret = secrets.token_hex(16)
        with contextlib.closing(Listener(served, str(folder), secret, single_threaded=False)) as listener:
            outcome = program.execute(arguments, folder, f"{listener.network}|{secret}|{listener.address}")
    if outcome.result is not None and served.error is None and not listener.was_busy:
        served.make_exact(outcome.result)
    return outcome


def _arguments(
    config: str | None, file: str | None, served: Served, options: Mapping[str, Any], folder: Path
) -> Sequence[str]:
    if config is not None and _CONFIG_TEXT.search(config) and not os.path.isfile(config):
        (folder / "configuration").write_text(config, encoding="utf-8")
        config = str(folder / "configuration")
    arguments = ["solve" if config is None else "run"]
    if served.classes:
        # With one thread, the user's code is never called twice at a time. A later flag overrides this one.
        arguments += [f"--plugin={PLUGIN}", "--threads=1"]
    if served.problem_class is not None:
        arguments.append(f"--problem={PLUGIN}.{served.problem_class.name}")
    return [*arguments, *flags(options, folder), "--", *(each for each in (config, file) if each is not None)]


def _conclude(outcome: program.Outcome, error: BaseException | None) -> Result:
    """Return the result after its warnings, or raise what has ended the run."""
    code, result, messages, interrupted = outcome
    if isinstance(error, KeyboardInterrupt) and result is not None:
        result.stopped_by = "interrupt"
        return result
    if error is not None:
        vars(error)["mh_result"] = result
        raise error
    if result is None and interrupted:
        raise KeyboardInterrupt
    failure = None
    if result is None or "error" in result.data:
        failure = Error(messages.pop() if messages else f"mh has ended with the exit code {code}", result)
    for message in messages:
        warnings.warn(message, RunWarning, stacklevel=4)
    if failure is not None:
        raise failure
    assert result is not None
    return result
