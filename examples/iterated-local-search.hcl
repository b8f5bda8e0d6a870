# Iterated local search with the moves of routing, 2-opt and Or-opt. It runs on any
# problem, and is fast on one that lists near items and is localised, as a tour is.

problem "flowshop" {
  instance = "ta031"
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

search "iterated_local_search" {
  # The kick moves a stretch. On a tour, a single reversal cannot undo that.
  mutation "random_moves" {
    moves = 1

    neighbourhood "block_shift" {
      min_length = 1
      max_length = 50
    }
  }

  search "descent" {
    neighbourhood "union" {
      neighbourhood "reverse" {}
      neighbourhood "block_shift" {
        min_length = 1
        max_length = 3
      }
    }
  }
}
