# Yamada and Reeves' genetic local search (1998), with the paper's settings.
#
# docs/method.md maps each block to the paper, and lists where it departs.

variable "count" {
  description = "What L1 counts in the local search, at every size: accepted, as figure 2 does, or candidates."
  type        = string
  default     = null
}

problem "flowshop" {
  instance  = "ta031"
  objective = "flowtime"
}

locals {
  small = problem.size <= 20         # Table I; larger instances are set as in Table II
  steps = local.small ? 1000 : 10000 # L1

  # Figure 2 counts accepted moves. Counting candidates is several times cheaper,
  # so above 20 jobs it is the default.
  count = coalesce(var.count, local.small ? "accepted" : "candidates")
}

search "genetic_local_search" {
  generations    = 700                     # L2
  crossover_rate = 0.5                     # P_X
  min_distance   = floor(problem.size / 4) # d_min

  population "steady_state" {
    size = local.small ? 5 : 30 # P
    constructor "random" {}
    selection "inverse_rank" {}
  }

  # Sections 3 to 5: stochastic local search among representatives, with a tabu list.
  search "stochastic" {
    steps = local.steps
    count = local.count
    neighbourhood "representative" {}
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
    memory "tabu" { length = 7 }
  }

  # Section 6.1: a short search from one parent towards the other.
  recombinator "msxf" {
    steps = local.steps
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
  }

  # Section 6.2: away from the other, when they are nearer than min_distance.
  mutation "msmf" {
    steps = local.steps
    acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
  }
}
