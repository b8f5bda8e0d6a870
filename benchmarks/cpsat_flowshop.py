"""Minimise the makespan of a flowshop with parallel machines, with OR-Tools' CP-SAT.

Each operation is an interval, and each stage a cumulative constraint whose capacity is its number of machines. A stage
may take the jobs in any sequence, so the optimum can lie below that of mh, which searches one order for all stages.
"""

from __future__ import annotations

import argparse
import csv
from dataclasses import dataclass

from ortools.sat.python import cp_model


@dataclass
class Shop:
    times: list[list[int]]
    """The processing times, by job and stage."""
    machines: list[int]
    """The number of machines in each stage."""


def read(path: str) -> Shop:
    """Read what problems/flowshop/internal/shoptest/generate writes. Due dates do not bear on the makespan."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file))
    if len(rows) < 3 or rows[0][-1:] != ["Due (min)"] or rows[-1][:1] != ["Number of machines"]:
        raise ValueError("it is not a generated shop without families")
    machines = [int(cell) for cell in rows[-1][1:]]
    times = [[int(cell) for cell in row[1:-1]] for row in rows[1:-1]]
    for line, job in enumerate(times, 2):
        if len(job) != len(machines):
            raise ValueError(f"line {line} has {len(job)} times for {len(machines)} stages")
    return Shop(times, machines)


def build(shop: Shop) -> cp_model.CpModel:
    model = cp_model.CpModel()
    horizon = sum(sum(times) for times in shop.times)
    makespan = model.NewIntVar(0, horizon, "makespan")
    stages: list[list[cp_model.IntervalVar]] = [[] for _ in shop.machines]
    for job, times in enumerate(shop.times):
        previous_end = 0
        for stage, time in enumerate(times):
            start = model.NewIntVar(0, horizon, f"start {job} {stage}")
            stages[stage].append(model.NewFixedSizeIntervalVar(start, time, f"operation {job} {stage}"))
            model.Add(start >= previous_end)
            previous_end = start + time
        model.Add(makespan >= previous_end)
    for operations, machines in zip(stages, shop.machines):
        model.AddCumulative(operations, [1] * len(operations), machines)
    model.Minimize(makespan)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shop", help="a CSV file from the generator")
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    try:
        shop = read(args.shop)
    except (OSError, ValueError) as error:
        parser.error(f"{args.shop}: {error}")

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = args.seconds
    solver.parameters.num_workers = args.threads
    solver.parameters.random_seed = args.seed
    status = solver.Solve(build(shop))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise SystemExit(f"{args.shop}: CP-SAT found no schedule; its status is {solver.StatusName(status)}")
    print(f"makespan    {solver.ObjectiveValue():.0f}")
    print(f"bound       {solver.BestObjectiveBound():.0f}")
    print(f"stopped by  {'optimal' if status == cp_model.OPTIMAL else 'time'}")


if __name__ == "__main__":
    main()
