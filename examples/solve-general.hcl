# What `mh solve` runs for a problem that brings no configuration of its own.

variable "islands" {
  description = "The local searches that run side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 4
}

# --problem replaces this block.
problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

search "islands" {
  count    = var.islands
  topology = "complete"
  interval = 50000

  search "stochastic" {
    neighbourhood "union" {
      neighbourhood "shift" {}
      neighbourhood "swap" {}
      neighbourhood "reverse" {}
      neighbourhood "block_shift" {}
    }
    acceptance "annealing" {}
  }
}
