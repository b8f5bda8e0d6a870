# The flowshop's own searches, each on an island, so that a checkpoint holds all their states.

problem "flowshop" {
  instance  = "shop-families.json"
  objective = "makespan"
  variant   = var.variant
}

variable "variant" { default = "blocking" }

stop { evaluations = 60000 }

constructor "earliest_due_date" {}

search "islands" {
  count    = 3
  interval = 1000

  search "beam" { when = var.variant == "blocking" }
  search "tour" { when = var.variant == "no_wait" }
  search "branch_and_bound" {}
  search "iterated_local_search" {
    mutation "batch_rebuild" {}
    search "batch_descent" {}
  }
}

search "iterated_greedy" {}
