# What `mh solve` runs for the travelling salesman.

variable "islands" {
  description = "The searches that run side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 4
}

problem "tsp" {}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  seconds = run.time != null ? run.time : run.evaluations != null ? run.evaluations / 20e6 : 10

  # The tour search needs a matrix, and about (n/1000)² seconds to overtake local search.
  enough_time = problem.size <= 1500 || local.seconds >= problem.size * problem.size / 1e6
  tour        = problem.size <= 5000 && (local.enough_time || !problem.symmetric)
}

search "islands" {
  when     = local.tour
  count    = var.islands
  topology = "none"

  search "tour" {}
}

search "islands" {
  when     = !local.tour
  count    = var.islands
  topology = "complete"

  constructor "nearest_neighbour" {}

  search "iterated_local_search" {
    mutation "random_moves" {
      moves = 1

      neighbourhood "block_shift" {
        min_length = 1
        max_length = 50
      }
    }

    search "descent" {
      neighbourhood "union" {
        neighbourhood "reverse" {}
        neighbourhood "block_shift" {
          min_length = 1
          max_length = 3
        }
      }
    }
  }
}
