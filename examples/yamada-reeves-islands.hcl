# The paper's method on islands, which share the cores and exchange their best.

variable "islands" {
  description = "The number of populations."
  default     = 2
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

search "islands" {
  count    = var.islands
  interval = 10000000

  search "genetic_local_search" {
    generations    = run.time == null && run.evaluations == null ? 700 : null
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
}
