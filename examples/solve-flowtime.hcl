# What `mh solve` runs for flowtime: beam search, then iterated greedy.

variable "memory_mib" {
  description = "The memory that the beam may take, in MiB."
  type        = number
  default     = 2048
}

variable "islands" {
  description = "The searches that run side by side after the beam; at least --threads keeps all busy."
  type        = number
  default     = 8
}

problem "flowshop" {
  instance  = "ta101"
  objective = "flowtime"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  # The beam knows the textbook flowshop only.
  textbook = problem.variant == "standard" && !problem.has_setups && !problem.has_release_times
  # Local search adds less, the more jobs there are.
  beam_share = problem.jobs <= 75 ? 0.75 : 0.95
}

# The first pass has width 1, and gives a good order at once.
search "beam" {
  when       = local.textbook
  memory_mib = var.memory_mib
  # With few jobs, several passes with varied guides beat a single wide one.
  max_share = problem.jobs <= 20 ? 1 : min(1, max(0.05, pow(problem.jobs / 200, 2)))

  stop {
    time        = run.time == null ? null : run.time * local.beam_share
    evaluations = run.evaluations == null ? null : run.evaluations * local.beam_share
  }
}

search "islands" {
  count    = var.islands
  topology = "complete"
  constructor "neh" { when = !local.textbook }

  search "iterated_greedy" {
    removals = 7
    search "descent" {
      neighbourhood "union" {}
    }
  }
}
