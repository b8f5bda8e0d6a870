# Simulated annealing, with its cooling fitted to the limit.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "stochastic" {
  neighbourhood "union" {
    neighbourhood "shift" {}
    neighbourhood "swap" {}
  }
  acceptance "annealing" {}
}
