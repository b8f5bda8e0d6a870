# The paper's configuration, with a recombinator in Python in place of MSXF.

plugin "crossover" {
  command = ["python3", "plugin.py"]
}

problem "flowshop" {
  instance  = "ta031"
  objective = "flowtime"
}

locals {
  small = problem.jobs <= 20
  steps = local.small ? 1000 : 10000
  count = local.small ? "accepted" : "candidates"
}

search "genetic_local_search" {
  generations    = 700
  crossover_rate = 0.5
  min_distance   = floor(problem.jobs / 4)

  population "steady_state" {
    size = local.small ? 5 : 30
    constructor "random" {}
    selection "inverse_rank" {}
  }

  search "stochastic" {
    steps = local.steps
    count = local.count
    neighbourhood "representative" {}
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
    memory "tabu" { length = 7 }
  }

  recombinator "crossover.precedence_preserving" { switch_rate = 0.2 }

  mutation "msmf" {
    steps = local.steps
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
  }
}
