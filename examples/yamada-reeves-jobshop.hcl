# Yamada and Reeves' genetic local search on a job shop, for which its crossover was first made.
#
# The blocks are those of yamada-reeves.hcl. Only the moves and the distance are the job shop's.
# docs/jobshop.md says how it fares.

problem "jobshop" {}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  # The paper's 0.1. The rule steers to a tenth of this in a job shop, where most
  # shifts of an order change nothing, but that does not hold for critical moves.
  uphill_ratio = 1
}

search "genetic_local_search" {
  crossover_rate = 0.5          # P_X
  min_distance   = problem.jobs # d_min

  population "steady_state" {
    size = 10 # P
    constructor "most_work_remaining" { noise = 1 }
    selection "inverse_rank" {}
  }
  distance "disjunctive" {}

  search "stochastic" {
    steps = 5000 # L1
    neighbourhood "critical" {}
    acceptance "adaptive_metropolis" { uphill_ratio = local.uphill_ratio }
  }

  # A short search from one parent towards the other.
  recombinator "msxf" {
    steps = 1000
    neighbourhood "critical" {}
    distance "disjunctive" {}
    acceptance "adaptive_metropolis" { uphill_ratio = local.uphill_ratio }
  }

  # Away from the other, when they are nearer than min_distance.
  mutation "msmf" {
    steps = 1000
    neighbourhood "critical" {}
    distance "disjunctive" {}
    acceptance "adaptive_metropolis" { uphill_ratio = local.uphill_ratio }
  }
}
