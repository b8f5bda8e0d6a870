# Tabu search over swaps, with a random tenure and aspiration.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "tabu_search" {
  constructor "neh" {}
  neighbourhood "swap" {}
  memory "tabu" {
    length     = ceil(problem.jobs / 2)
    max_length = problem.jobs
    aspiration = true
  }
}
