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
      when = problem.scanned_moves == "" # Otherwise the problem names its moves.
      neighbourhood "shift" {}
      neighbourhood "swap" { when = problem.name != "flowshop" }
    }
  }
}
