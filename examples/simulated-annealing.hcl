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
    when = problem.drawn_moves == "" # Otherwise the problem names its moves.
    neighbourhood "shift" {}
    neighbourhood "swap" {}
  }
  acceptance "annealing" {}
}
