"""The capacitated vehicle routing problem, from a CVRPLIB file. An order is one long tour, which is cut into routes."""

from __future__ import annotations

import math
import re

from mh_plugin import Order, Path, Problem, serve


class Routes(Problem):
    """Finds the shortest routes from a depot that serve every customer and overload no vehicle."""

    instance = Path("A CVRPLIB file whose EDGE_WEIGHT_TYPE is EUC_2D.")
    objective = "distance"
    facts = {"item_noun": "customer"}
    partial = True

    def setup(self) -> None:
        name, (head, *parts) = self.instance.name, re.split(r"(\w+)_SECTION|EOF", self.instance.data.decode())
        header = dict(re.findall(r"(\w+)[ \t]*:[ \t]*(\S+)", head))
        if header.get("EDGE_WEIGHT_TYPE") != "EUC_2D" or "CAPACITY" not in header or "DISTANCE" in header:
            raise ValueError(f"{name} must have a CAPACITY, the EDGE_WEIGHT_TYPE EUC_2D, and no limit on DISTANCE")
        sections = dict(zip(parts[::2], parts[1::2]))

        def rows(section: str, width: int) -> dict[int, list[float]]:
            lines = [line.split() for line in sections.get(section, "").splitlines() if line.strip()]
            if str(len(lines)) != header.get("DIMENSION") or any(len(line) != width for line in lines):
                raise ValueError(f"{name}: {section}_SECTION must have DIMENSION lines of {width} numbers")
            return {int(line[0]): list(map(float, line[1:])) for line in lines}

        points, demands = rows("NODE_COORD", 3), rows("DEMAND", 2)
        depots = [int(word) for word in sections.get("DEPOT", "1").split() if word != "-1"]
        if len(depots) != 1 or depots[0] not in points or points.keys() != demands.keys():
            raise ValueError(f"{name} must have one depot, and both a place and a demand for each node")
        self.nodes = [node for node in points if node != depots[0]]
        self.size, self.names = len(self.nodes), list(map(str, self.nodes))
        self.capacity, self.demands = float(header["CAPACITY"]), [demands[node][0] for node in self.nodes]
        for node, demand in zip(self.nodes, self.demands):
            if demand > self.capacity:
                raise ValueError(f"{name}: the demand of node {node} is above the capacity")
        places = [points[node] for node in self.nodes + depots]  # The depot comes last.
        self.distances = [[int(math.dist(a, b) + 0.5) for b in places] for a in places]

    def split(self, order: Order) -> tuple[int, list[int]]:
        """Cut the order into routes at the least cost. Return that cost, and the start of the route to each end."""
        least, starts = [0] + [2**62] * len(order), [0] * (len(order) + 1)
        distances, demands, depot = self.distances, self.demands, self.distances[-1]
        for start in range(len(order)):
            room, length, from_last = self.capacity, least[start], depot
            for end, customer in enumerate(order[start:], start + 1):
                room -= demands[customer]
                if room < 0:
                    break
                length += from_last[customer]
                from_last = distances[customer]
                if length + depot[customer] < least[end]:
                    least[end], starts[end] = length + depot[customer], start
        return least[-1], starts

    def cost(self, order: Order) -> int:
        return self.split(order)[0]

    def decode(self, order: Order) -> list[list[int]]:
        """Return the routes, by the file's numbers of the nodes and without the depot."""
        starts, end = self.split(order)[1], len(order)
        routes = []
        while end > 0:
            routes.append([self.nodes[customer] for customer in order[starts[end]:end]])
            end = starts[end]
        return routes[::-1]


if __name__ == "__main__":
    serve(Routes)
