# GRASP: a randomised greedy construction and a descent, again and again.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "restart" {
  constructor "randomised_greedy" {}

  search "descent" {
    neighbourhood "union" {
      neighbourhood "shift" {}
      neighbourhood "swap" { when = !contains(["flowshop", "tsp"], problem.name) }
      neighbourhood "reverse" { when = problem.name == "tsp" }
    }
  }
}
