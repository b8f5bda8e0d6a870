# What `mh solve` runs: beam search or annealing, then iterated greedy.

variable "memory_mib" {
  description = "The memory that the beam may take, in MiB."
  type        = number
  default     = 2048
}

variable "islands" {
  description = "The local searches that run side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 4
}

problem "flowshop" {
  instance = "ta101"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  makespan  = problem.objective == "makespan"
  flowtime  = problem.objective == "flowtime"
  tardiness = problem.objective == "tardiness" || problem.objective == "weighted_tardiness"
  # Vector kernels cost all moves of a job at once, in these shops only.
  vectors = problem.variant == "standard" && !problem.has_setups

  beam = local.vectors && !problem.has_release_times && !local.tardiness
  # Annealing needs more than a handful of jobs. For the makespan it pays only
  # where a job's neighbours matter most.
  anneal = !local.beam && problem.jobs > 10 && (!local.makespan || problem.variant == "no_wait" || problem.has_setups)

  # The share of the limit before iterated greedy takes over.
  first_share = local.anneal || local.makespan ? 0.75 : problem.jobs <= 75 ? 0.85 : 0.97
  # The fewer the jobs, the sooner several passes with varied guides beat a wide
  # one. Up to 20 jobs, a wide one is likely to end in a proof.
  size_share = local.makespan ? max(0.1, pow(problem.jobs / 700, 2)) : max(0.05, pow(problem.jobs / 135, 3))
  pass_share = problem.jobs <= 20 ? 1 : min(1, local.size_share)

  # The evaluations that an island makes between two exchanges.
  interval = 50000
}

constructor "neh" { when = !local.beam && !local.flowtime }

constructor "liu_reeves" {
  when  = !local.beam && local.flowtime
  tries = 1
}

# The first pass has width 1, and gives a good order at once.
search "beam" {
  when       = local.beam
  memory_mib = var.memory_mib
  max_share  = local.pass_share

  stop {
    time        = run.time == null ? null : run.time * local.first_share
    evaluations = run.evaluations == null ? null : run.evaluations * local.first_share
  }
}

search "islands" {
  when     = local.anneal
  count    = var.islands
  topology = "complete"
  interval = local.interval

  search "stochastic" {
    # Yamada and Reeves' neighbourhood.
    neighbourhood "representative" { when = local.vectors }
    neighbourhood "union" {
      when = !local.vectors
      neighbourhood "shift" {}
      neighbourhood "swap" {}
      neighbourhood "block_shift" {}
    }
    acceptance "annealing" {}
  }

  stop {
    time        = run.time == null ? null : run.time * local.first_share
    evaluations = run.evaluations == null ? null : run.evaluations * local.first_share
  }
}

search "islands" {
  count    = var.islands
  topology = "complete"
  interval = local.interval

  search "iterated_greedy" {
    # Five jobs have 120 orders, and need no more.
    iterations = problem.jobs <= 5 ? 1000 : null
    removals   = local.makespan ? 2 : 8
    polish     = local.makespan

    search "descent" {
      neighbourhood "union" { when = !local.makespan }
    }
  }
}
