# Ruiz and Stützle's iterated greedy.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "iterated_greedy" {
  removals = problem.objective == "makespan" ? 4 : 7
  constructor "neh" { when = problem.name == "flowshop" }
  search "descent" {}
  acceptance "metropolis" {}
}
