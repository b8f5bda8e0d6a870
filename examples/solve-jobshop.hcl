# What `mh solve` runs for a job shop. docs/jobshop.md says how the numbers were chosen.

variable "islands" {
  description = "The populations that evolve side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 2
}

problem "jobshop" {}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  # About how many moves the tabu searches of one island can make.
  moves = run.evaluations != null ? run.evaluations / var.islands : coalesce(run.time, 10) * (problem.flexible ? 2e8 : 5e8) / (problem.operations + 150)

  # More moves go partly to more members, and partly to longer tabu searches.
  members  = min(100, max(2, floor(0.14 * pow(local.moves / problem.operations, 0.44))))
  patience = ceil(2 * pow(local.moves, 0.37) * pow(problem.operations, 0.5))
}

constructor "most_work_remaining" { when = problem.plain }

search "islands" {
  when     = problem.plain
  count    = var.islands
  topology = "complete"
  interval = ceil(local.moves / 20)

  search "genetic_local_search" {
    crossover_rate   = 1
    improve_children = true
    min_distance     = 10

    population "converging" {
      size = local.members
      constructor "most_work_remaining" { noise = 0.5 }
      selection "uniform" {}
      distance "disjunctive" {}
    }
    distance "disjunctive" {}
    recombinator "blend" {}
    mutation "random_moves" {
      moves = 20
      neighbourhood "critical" {}
    }
    search "critical_tabu" { patience = local.patience }
  }
}
