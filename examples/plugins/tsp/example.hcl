# Iterated 2-opt, made of built-in operators, on a problem in Python.

plugin "tsp" {
  command = ["python3", "tsp.py"]
}

problem "tsp.tour" {
  instance = "grid48.tsp"
}

# It makes 100 iterations or, given --time, as many as fit.
search "iterated_local_search" {
  iterations = run.time == null && run.evaluations == null ? 100 : null

  mutation "random_moves" {
    neighbourhood "block_shift" {}
  }

  search "descent" {
    neighbourhood "reverse" {}
  }
}
