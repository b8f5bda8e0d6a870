# A MAX-MIN ant system: each ant's order descends, and the best ones lay the trails.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "restart" {
  constructor "pheromone" {}

  search "descent" {
    neighbourhood "union" {
      when = problem.scanned_moves == "" # Otherwise the problem names its moves.
      neighbourhood "shift" {}
      neighbourhood "swap" { when = problem.name != "flowshop" }
    }
  }
}
