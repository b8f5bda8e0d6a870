# A memetic algorithm: every child of a crossover descends to a local optimum.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "genetic_local_search" {
  crossover_rate   = 1
  improve_children = true

  population "diverse" {
    size = 40
    selection "tournament" {}
  }
  recombinator "similar_block" {}
  mutation "destroy_rebuild" {}
  search "descent" {}
}
