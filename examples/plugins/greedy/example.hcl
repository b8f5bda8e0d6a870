# The shipped iterated greedy, with its search in Python. A seed gives the same order.

extends = "iterated-greedy.hcl"

plugin "greedy" {
  command = ["python3", "greedy.py"]
}

search "greedy.iterated_greedy" {
  removals = problem.objective == "makespan" ? 4 : 7
  constructor "neh" {}
  search "descent" {}
  acceptance "metropolis" {}
}
