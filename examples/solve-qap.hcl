# What `mh solve` runs for the quadratic assignment problem: a population of solutions,
# each improved by a short robust tabu search.

variable "islands" {
  description = "The searches that run side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 4
}

problem "qap" {}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  n = problem.size

  # Where a few entries outweigh the rest, good solutions lie in a few wide valleys, and
  # many short searches find them. Uniform entries reward long searches with a short tenure.
  structured = problem.dominance > 1

  # Two random orders are about n²/3 apart.
  near = ceil(local.n * local.n / 40)
}

search "islands" {
  count    = var.islands
  interval = 200 * local.n * local.n * local.n

  search "genetic_local_search" {
    crossover_rate   = 1
    improve_children = true
    min_distance     = local.near

    distance "position" {}
    recombinator "cycle" {}

    population "diverse" {
      size         = local.structured ? 12 : 6
      min_distance = local.near

      distance "position" {}
      selection "uniform" {}
    }

    mutation "random_moves" {
      moves = ceil(local.n / (local.structured ? 2 : 4))

      neighbourhood "swap" {}
    }

    search "tabu_search" {
      iterations = local.n * (local.structured ? 2 : 30)

      neighbourhood "swap" {}
      memory "robust_tabu" {
        length     = 0
        max_length = ceil(local.n * (local.structured ? 2 : 0.5))
      }
    }
  }
}
