# What `mh solve` runs for the other objectives: iterated greedy.

variable "islands" {
  description = "The searches that run side by side; at least --threads keeps all busy."
  type        = number
  default     = 8
}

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
  constructor "neh" {}

  search "iterated_greedy" {
    removals = 7
    search "descent" {
      neighbourhood "union" {}
    }
  }
}
