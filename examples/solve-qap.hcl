# What `mh solve` runs for the quadratic assignment problem.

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

search "islands" {
  count = var.islands

  search "tabu_search" {
    neighbourhood "swap" {}
    memory "robust_tabu" {}
  }
}
