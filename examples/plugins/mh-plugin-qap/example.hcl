# A search that suits the quadratic assignment problem: it swaps items, where the paper shifts them.

plugin "qap" {
  command = ["./mh-plugin-qap"] # made by go build
}

problem "qap.assignment" {
  instance = "offices.dat"
}

# It makes 700 generations or, given --time, as many as fit.
search "genetic_local_search" {
  crossover_rate   = 1
  improve_children = true

  population "steady_state" { size = 20 }
  distance "position" {}
  recombinator "cycle" {}

  mutation "random_moves" {
    neighbourhood "swap" {}
  }

  search "stochastic" {
    steps = 20 * problem.size * problem.size
    neighbourhood "swap" {}
    acceptance "adaptive_metropolis" { uphill_ratio = 0.02 }
  }
}
