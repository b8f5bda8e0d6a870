# The paper's first stage: stochastic local search among representatives.

problem "flowshop" {
  instance = "ta031"
}

# With a time or evaluation limit it runs until that, else for as many steps as
# the local searches of the whole method make together.
search "stochastic" {
  steps = run.time == null && run.evaluations == null ? (problem.size <= 20 ? 350000 : 3500000) : null
  neighbourhood "representative" {}
  acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }
}
