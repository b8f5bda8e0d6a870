# What `mh solve` runs for a job shop. docs/jobshop.md says how the numbers were chosen.

variable "islands" {
  description = "The populations that evolve side by side; unless --evaluations is given, mh solve runs one a thread."
  type        = number
  default     = 2
}

problem "jobshop" {}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "10s" : null
}

locals {
  # The cap holds the memory down on the largest shops.
  populations = min(var.islands, max(1, floor(150000 / problem.operations)))

  # About how many moves the tabu searches of one island can make.
  moves = run.evaluations != null ? run.evaluations / local.populations : coalesce(run.time, 10) * (problem.flexible ? 1.5e8 : 4.5e8) / (problem.operations + 150)

  # More moves go partly to more members, and partly to longer tabu searches.
  members  = min(100, max(2, floor(0.2 * pow(local.moves / problem.operations, 0.44))))
  patience = ceil(0.6 * pow(local.moves, 0.37) * pow(problem.operations, 0.5))
}

constructor "most_work_remaining" { when = problem.plain }

search "islands" {
  when     = problem.plain && !problem.staged
  count    = local.populations
  topology = "complete"
  interval = ceil(local.moves / 20)

  search "genetic_local_search" {
    crossover_rate   = 1
    improve_children = true
    min_distance     = 10

    population "converging" {
      size = local.members
      constructor "most_work_remaining" { noise = 0.5 }
      selection "uniform" {}
      distance "disjunctive" {}
    }
    distance "disjunctive" {}
    recombinator "blend" {}
    mutation "random_moves" {
      moves = 20
      neighbourhood "critical" {}
    }
    search "critical_tabu" {
      patience = local.patience
      tenure   = problem.flexible ? 3 : 4
    }
  }
}

# Order books. docs/order-books.md says how the numbers were chosen.

locals {
  book   = (!problem.plain || problem.staged) && !problem.all_pinned
  replan = local.book && problem.replan
  ties   = problem.objectives != problem.objective

  # With changeovers, and above all with due dates too, it pays to let orders overtake each other.
  least_for_sequence = problem.has_setups ? 0.6 : 0.8
  most_for_sequence  = problem.has_setups && contains(["tardiness", "weighted_tardiness"], problem.objective) ? 0.6 : 0.9

  # The shares of the limit. The larger the shop, the less annealing can do.
  repair_share   = problem.replan ? 0.25 : 0
  changes_share  = problem.replan ? 0.1 : 0
  ties_share     = local.ties ? 0.04 : 0
  free_share     = 1 - local.repair_share - 2 * local.changes_share - local.ties_share
  dispatch_share = local.free_share * (problem.staged ? 0.03 : min(0.8, 0.05 + problem.operations / 20000))
  sequence_share = local.free_share * (problem.staged ? min(local.most_for_sequence, local.least_for_sequence + problem.operations / 15000) : 0)
  anneal_share   = local.free_share - local.dispatch_share - local.sequence_share

  # The moves that an island makes between two exchanges.
  book_interval = ceil(1e8 / (problem.operations + 500))
}

# A replan first mends the earlier plan, and changes an operation only where that pays.
search "islands" {
  when     = local.replan
  count    = var.islands
  topology = "none"
  interval = local.book_interval

  search "route_annealing" {
    heat        = 1
    change_cost = 0.3
  }

  stop {
    time        = run.time == null ? null : run.time * local.repair_share
    evaluations = run.evaluations == null ? null : ceil(run.evaluations * local.repair_share)
  }
}

search "route_annealing" {
  when = local.replan
  rank = 2

  stop {
    time        = run.time == null ? null : run.time * local.changes_share
    evaluations = run.evaluations == null ? null : ceil(run.evaluations * local.changes_share)
  }
}

search "islands" {
  when     = local.book
  count    = var.islands
  topology = "none"
  interval = local.book_interval

  search "tuned_dispatch" {}

  stop {
    time        = run.time == null ? null : run.time * local.dispatch_share
    evaluations = run.evaluations == null ? null : ceil(run.evaluations * local.dispatch_share)
  }
}

search "islands" {
  when     = problem.staged
  count    = var.islands
  topology = "none"
  interval = local.book_interval

  search "sequence_annealing" {}

  stop {
    time        = run.time == null ? null : run.time * local.sequence_share
    evaluations = run.evaluations == null ? null : ceil(run.evaluations * local.sequence_share)
  }
}

search "islands" {
  when     = local.book
  count    = var.islands
  topology = "none"
  interval = local.book_interval

  search "route_annealing" {
    heat       = problem.staged ? 0.5 : 1.5
    final_heat = problem.staged ? 0.05 : 0.1
  }

  stop {
    time        = run.time == null || local.free_share == 1 ? null : run.time * local.anneal_share
    evaluations = run.evaluations == null || local.free_share == 1 ? null : ceil(run.evaluations * local.anneal_share)
  }
}

# What need not have moved goes back.
search "route_annealing" {
  when = local.replan
  rank = 2

  stop {
    time        = run.time == null ? null : run.time * local.changes_share
    evaluations = run.evaluations == null ? null : ceil(run.evaluations * local.changes_share)
  }
}

search "route_annealing" {
  when = local.book && local.ties
  rank = problem.replan && problem.objective != "promise" ? 3 : 2
  heat = 1
}

search "none" { when = problem.all_pinned }
