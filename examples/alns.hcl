# Adaptive large neighbourhood search: it learns which removals and insertions pay.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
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

  # As published, it has no local search. Try --swap iterated_local_search.search=descent.
  search "none" {}
  acceptance "annealing" {}
}
