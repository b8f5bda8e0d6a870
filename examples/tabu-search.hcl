# Tabu search over swaps, or the moves that the problem names, with a random tenure and aspiration.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "tabu_search" {
  constructor "neh" { when = problem.name == "flowshop" }
  neighbourhood "swap" { when = problem.scanned_moves == "" }
  memory "tabu" {
    length     = ceil(problem.size / 2)
    max_length = problem.size
    aspiration = true
  }
}
