# Adaptive large neighbourhood search: it learns which removals and insertions pay.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

# As published, it has no local search. Where an insertion disturbs every item after it, as in an
# assignment, it needs one.
locals {
  insertion_suits = contains(["flowshop", "tsp"], problem.name)
}

search "iterated_local_search" {
  constructor "randomised_greedy" {}

  mutation "ruin_recreate" {
    removal "random" {}
    removal "worst" {}
    removal "related" {}
    removal "stretch" {}

    insertion "greedy" {}
    insertion "regret" {}
  }

  search "none" { when = local.insertion_suits }
  search "descent" {
    when = !local.insertion_suits
    neighbourhood "union" { when = problem.scanned_moves == "" }
  }

  acceptance "annealing" {}
}
