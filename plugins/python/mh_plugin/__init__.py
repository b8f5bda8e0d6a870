"""Write operators for mh in Python.

Subclass a role, declare parameters as class attributes, and call `serve`:

    class Threshold(Acceptance):
        '''Accepts whatever is at most a little worse.'''

        slack = Cost("the largest worsening", default=10, minimum=0)

        def accept(self, best: int, current: int, candidate: int) -> bool:
            return candidate - current <= self.slack

    serve(Threshold)

Only `serve` needs grpcio and protobuf, so a test can make a component directly.
The names in `__all__` are the interface; the modules behind them may change.
"""

from .component import Component
from .model import Array, File, Instance, Move, MoveKind, Order
from .params import Bool, Cost, Float, Int, Path, String
from .process import serve
from .rand import Rand
from .roles import Acceptance, Constructor, Distance, Memory, Mutation, Neighbourhood, Recombinator, Selection

__all__ = [
    "Acceptance", "Array", "Bool", "Component", "Constructor", "Cost", "Distance", "File", "Float", "Instance", "Int",
    "Memory", "Move", "MoveKind", "Mutation", "Neighbourhood", "Order", "Path", "Rand", "Recombinator", "Selection",
    "String", "serve",
]
