"""The symmetric travelling salesman problem, from a TSPLIB file with coordinates."""

from __future__ import annotations

import math
import re

from mh_plugin import Move, MoveKind, Order, Path, Problem, serve

# Each EDGE_WEIGHT_TYPE rounds the Euclidean distance in its own way.
ROUNDINGS = {"EUC_2D": lambda d: int(d + 0.5), "CEIL_2D": math.ceil, "ATT": lambda d: math.ceil(d / math.sqrt(10))}


class Tour(Problem):
    """Finds the shortest round trip through all cities."""

    instance = Path("A TSPLIB file whose EDGE_WEIGHT_TYPE is EUC_2D, CEIL_2D or ATT.")
    objective = "length"

    def setup(self) -> None:
        head, _, body = self.instance.data.decode().partition("NODE_COORD_SECTION")
        header = dict(re.findall(r"(\w+)[ \t]*:[ \t]*(\S+)", head))
        kind = header.get("EDGE_WEIGHT_TYPE", "missing")
        if header.get("TYPE", "TSP") != "TSP" or kind not in ROUNDINGS:
            raise ValueError(f"{self.instance.name} must be a TSP whose EDGE_WEIGHT_TYPE is one of {list(ROUNDINGS)}")
        rows = [line.split() for line in body.partition("EOF")[0].splitlines() if line.strip()]
        if str(len(rows)) != header.get("DIMENSION") or any(len(row) != 3 for row in rows):
            raise ValueError(f"{self.instance.name} must have DIMENSION lines, each with a city's number, x and y")
        points = [(float(x), float(y)) for _, x, y in rows]
        self.size, self.names = len(rows), [row[0] for row in rows]
        self.facts = {"cities": self.size}
        self.distances: list[list[int]] = [[ROUNDINGS[kind](math.dist(a, b)) for b in points] for a in points]

    def cost(self, order: Order) -> int:
        return sum(self.distances[order[k - 1]][order[k]] for k in range(self.size))

    def move_cost(self, order: Order, cost: int, move: Move) -> int | None:
        """Reversing a stretch, a 2-opt move, changes two edges only. Any other move is costed in full."""
        first, last = sorted((move.from_position, move.to_position))
        if move.kind != MoveKind.REVERSE or last - first == self.size - 1:
            return None
        before, start, end, after = order[first - 1], order[first], order[last], order[(last + 1) % self.size]
        d = self.distances
        return cost + d[before][end] + d[start][after] - d[before][start] - d[end][after]


if __name__ == "__main__":
    serve(Tour)
