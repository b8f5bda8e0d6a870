"""Write operators, searches and problems for mh in Python.

Subclass a role, declare parameters as class attributes, and call `serve`:

    class Threshold(Acceptance):
        '''Accepts whatever is at most a little worse.'''

        slack = Cost("the largest worsening", default=10, minimum=0)

        def accept(self, best: int, current: int, candidate: int) -> bool:
            return candidate - current <= self.slack

    serve(Threshold)

Only `serve` needs grpcio and protobuf, or else the wheel mh-solver, so a test can make a component directly.
The names in `__all__` are the interface; the modules behind them may change.
"""

from .component import Component
from .host import Host, LocalHost
from .model import UNKNOWN, Array, Figure, File, Instance, Move, MoveKind, Order, Solution
from .params import Bool, Cost, Float, Int, Path, Rounds, Slot, Slots, String, Strings
from .problem import MoveTable, Problem
from .process import serve
from .rand import Rand
from .roles import (
    Acceptance, Constructor, Distance, Insertion, Memory, Mutation, Neighbourhood, Population, Recombinator, Removal,
    Runner, Search, Selection,
)

__all__ = [
    "UNKNOWN", "Acceptance", "Array", "Bool", "Component", "Constructor", "Cost", "Distance", "Figure", "File", "Float",
    "Host", "Insertion", "Instance", "Int", "LocalHost", "Memory", "Move", "MoveKind", "MoveTable", "Mutation",
    "Neighbourhood", "Order", "Path", "Population", "Problem", "Rand", "Recombinator", "Removal", "Rounds", "Runner",
    "Search", "Selection", "Slot", "Slots", "Solution", "String", "Strings", "serve",
]
