"""Minimise the makespan of a job shop or a flexible job shop with OR-Tools' CP-SAT.

Each operation is an interval, with an optional interval for each of its machines if it has a choice. The intervals of
one machine may not overlap.
"""

from __future__ import annotations

import argparse
from collections import defaultdict

from ortools.sat.python import cp_model

Operation = dict[int, int]
"""The time on each machine that can do it."""


def read(path: str) -> list[list[Operation]]:
    """Read the routes of a file in the standard layout, or in the flexible one if its name ends in .fjs."""
    with open(path, encoding="utf-8") as file:
        header, *rows = [line.split() for line in file if line.strip() and not line.startswith("#")]
    if len(rows) != int(header[0]):
        raise ValueError(f"it has {len(rows)} rows for {header[0]} jobs")
    routes = []
    for row in rows:
        numbers = [int(word) for word in row]
        if path.endswith(".fjs"):
            routes.append(flexible_route(numbers))
        else:
            routes.append([{machine: time} for machine, time in zip(numbers[::2], numbers[1::2], strict=True)])
    return routes


def flexible_route(numbers: list[int]) -> list[Operation]:
    route, at = [], 1
    while at < len(numbers):
        pairs = numbers[at + 1:at + 1 + 2 * numbers[at]]
        route.append(dict(zip(pairs[::2], pairs[1::2], strict=True)))
        at += 1 + 2 * numbers[at]
    if len(route) != numbers[0] or at != len(numbers):
        raise ValueError(f"a row does not hold the {numbers[0]} operations that it announces")
    return route


def build(routes: list[list[Operation]]) -> cp_model.CpModel:
    model = cp_model.CpModel()
    horizon = sum(max(operation.values()) for route in routes for operation in route)
    makespan = model.NewIntVar(0, horizon, "makespan")
    machines: dict[int, list[cp_model.IntervalVar]] = defaultdict(list)
    for route in routes:
        previous_end = 0
        for operation in route:
            start, end = model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, "")
            length = model.NewIntVarFromDomain(cp_model.Domain.FromValues(list(operation.values())), "")
            whole = model.NewIntervalVar(start, length, end, "")
            model.Add(start >= previous_end)
            previous_end = end
            if len(operation) == 1:
                machines[next(iter(operation))].append(whole)
                continue
            chosen = {machine: model.NewBoolVar("") for machine in operation}
            model.AddExactlyOne(chosen.values())
            for machine, time in operation.items():
                model.Add(length == time).OnlyEnforceIf(chosen[machine])
                machines[machine].append(model.NewOptionalFixedSizeIntervalVar(start, time, chosen[machine], ""))
        model.Add(makespan >= previous_end)
    for intervals in machines.values():
        model.AddNoOverlap(intervals)
    model.Minimize(makespan)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shop", help="a benchmark file")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    try:
        routes = read(args.shop)
    except (OSError, ValueError) as error:
        parser.error(f"{args.shop}: {error}")

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = args.seconds
    solver.parameters.num_workers = args.threads
    solver.parameters.random_seed = args.seed
    status = solver.Solve(build(routes))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise SystemExit(f"{args.shop}: CP-SAT found no schedule; its status is {solver.StatusName(status)}")
    print(f"makespan    {solver.ObjectiveValue():.0f}")
    print(f"bound       {solver.BestObjectiveBound():.0f}")
    print(f"stopped by  {'optimal' if status == cp_model.OPTIMAL else 'time'}")


if __name__ == "__main__":
    main()
