# What `mh solve` runs for a problem that brings no configuration of its own:
# annealing that learns which moves pay, and sets its own temperature.

variable "islands" {
  description = "The searches that run side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = null
}

# --problem replaces this block.
problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  # Islands divide the evaluations, so there are several only if each gets plenty.
  plenty  = max(1000000, 500 * problem.size * problem.size)
  islands = run.evaluations == null ? 4 : max(1, min(4, floor(run.evaluations / local.plenty)))
}

search "islands" {
  count    = coalesce(var.islands, local.islands)
  topology = "complete"
  interval = 20000

  search "stochastic" {
    batch = 16

    neighbourhood "adaptive" {
      neighbourhood "shift" {}
      neighbourhood "swap" {}
      neighbourhood "reverse" {}
      neighbourhood "block_shift" {}
      neighbourhood "block_shift" {
        min_length = 5
        max_length = 30
      }
      neighbourhood "nearby" { distance = 5 }
      neighbourhood "rejoin" { move = "shift" }
      neighbourhood "rejoin" { move = "block_shift" }
      neighbourhood "rejoin" { move = "reverse" }
    }
    acceptance "adaptive_annealing" {}
  }
}
