# The paper's search, unchanged, on the quadratic assignment problem.

plugin "qap" {
  command = ["./mh-plugin-qap"] # made by go build
}

problem "qap.assignment" {
  instance = "offices.dat"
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

  recombinator "msxf" {
    steps = local.steps
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
  }

  mutation "msmf" {
    steps = local.steps
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
  }
}
