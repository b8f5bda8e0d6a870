# What `mh solve` runs. docs/solve.md says which search gets which shop, and why.

variable "memory_mib" {
  description = "The most memory that the beam may take, in MiB."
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

# The shop.
locals {
  makespan = problem.objective == "makespan"
  flowtime = problem.objective == "flowtime"
  no_wait  = problem.variant == "no_wait"
  simple   = problem.first_objective_simple
  ties     = problem.objectives != problem.objective

  # The beam grows the orders of such a shop from both ends.
  two_sided = local.makespan && problem.variant == "standard" && !problem.has_setups && !problem.has_release_times

  # Vector kernels cost all shifts of a job at once.
  vectors = local.simple && !local.no_wait
}

# The searches that it gets.
locals {
  exact = problem.jobs <= 10
  large = !local.exact

  tour    = local.large && local.simple && local.makespan && local.no_wait && !problem.has_release_times && problem.jobs <= 2000
  beam    = local.large && local.simple && (problem.variant == "standard" || problem.variant == "blocking")
  batches = local.large && local.vectors && local.makespan
  greedy  = local.large && local.simple && !local.tour && !local.batches
  planner = local.large && !local.simple
  anneal  = local.greedy && !local.beam

  # NEH would take too long, and keeping families together matters more.
  rules = local.planner || local.large && problem.has_setups && problem.families > 0 && problem.jobs > 200 && !local.beam && !local.tour

  # The share of the limit that is for the first objective.
  main_share = local.ties ? 0.9 : 1
  # The most that a constructor takes. With the shares below, it leaves some to every search.
  constructor_share = local.ties ? 0.08 : 0.2
  # The share of the limit that the beam or annealing takes.
  first_share = local.main_share * (local.anneal && local.ties ? 1 : local.anneal || local.makespan ? 0.75 : 0.97)
  # With a list of objectives, the search after it stops too, and leaves the rest to the tie-breakers.
  second_share = local.main_share - (local.beam || local.anneal ? local.first_share : 0)
  # For the makespan: the fewer the jobs, the sooner several passes with varied guides beat a
  # wide one. For sums a wide one is better, and up to 20 jobs it is likely to end in a proof.
  size_share = local.two_sided ? max(0.1, pow(problem.jobs / 700, 2)) : max(0.05, pow(problem.jobs / 135, 3))
  pass_share = !local.makespan || problem.jobs <= 20 ? 1 : min(1, local.size_share)

  # The evaluations that an island makes between two exchanges.
  interval = 50000
}

constructor "neh" {
  when      = local.exact || !local.beam && !local.tour && !local.rules && !local.flowtime
  max_share = local.constructor_share
}

constructor "priority_rules" {
  when      = local.rules
  max_share = local.constructor_share
}

constructor "liu_reeves" {
  when      = local.large && !local.beam && !local.rules && local.flowtime
  tries     = 1
  max_share = local.constructor_share
}

# A good order first, so that the proof can rule out more.
search "iterated_greedy" {
  when       = local.exact
  iterations = 20
}

search "branch_and_bound" { when = local.exact }

search "islands" {
  when     = local.tour
  count    = var.islands
  topology = "complete"
  interval = 2000000

  search "tour" {}

  stop {
    time        = run.time == null || !local.ties ? null : run.time * local.second_share
    evaluations = run.evaluations == null || !local.ties ? null : run.evaluations * local.second_share
  }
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
    first_objective_only = true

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

# Iterated greedy for the makespan, 16 jobs at a time.
search "islands" {
  when     = local.batches
  count    = var.islands
  topology = "complete"
  interval = 2000000

  search "iterated_local_search" {
    mutation "batch_rebuild" {}
    search "batch_descent" {}
    # Without idle time, local optima lie further apart.
    acceptance "metropolis" { temperature = problem.variant == "no_idle" ? 0.3 * problem.mean_time : null }
  }

  stop {
    time        = run.time == null || !local.ties ? null : run.time * local.second_share
    evaluations = run.evaluations == null || !local.ties ? null : run.evaluations * local.second_share
  }
}

search "islands" {
  when     = local.greedy && !(local.anneal && local.ties)
  count    = var.islands
  topology = "complete"
  interval = local.interval

  search "iterated_greedy" {
    removals = local.makespan ? 2 : 8
    polish   = local.makespan

    search "descent" {
      neighbourhood "union" { when = !local.makespan }
    }
  }

  stop {
    time        = run.time == null || !local.ties ? null : run.time * local.second_share
    evaluations = run.evaluations == null || !local.ties ? null : run.evaluations * local.second_share
  }
}

# The tie-breakers of a list: a search that never gives up any of the first objective.
search "islands" {
  when     = local.large && local.simple && local.ties
  count    = var.islands
  topology = "complete"
  interval = local.interval

  search "iterated_greedy" {
    acceptance "improving" {}
  }
}

# Parallel machines, skipped machines, machines' own hours, other objectives: annealing to the end.
search "islands" {
  when     = local.planner
  count    = var.islands
  topology = "complete"
  interval = max(200, floor(20000000 / (problem.jobs * problem.machines)))

  search "stochastic" {
    neighbourhood "union" {
      neighbourhood "nearby" {}
      neighbourhood "union" {
        neighbourhood "shift" {}
        neighbourhood "swap" {}
        neighbourhood "block_shift" {}
      }
    }
    acceptance "annealing" {}
  }

  stop {
    time        = run.time == null || !local.ties ? null : run.time * local.main_share
    evaluations = run.evaluations == null || !local.ties ? null : run.evaluations * local.main_share
  }
}

# Annealing ends too warm for the later objectives of a list.
search "stochastic" {
  when = local.planner && local.ties
  neighbourhood "union" {
    neighbourhood "nearby" {}
    neighbourhood "shift" {}
  }
  acceptance "improving" {}
}
