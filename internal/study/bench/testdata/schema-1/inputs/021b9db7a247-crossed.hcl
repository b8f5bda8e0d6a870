plugin "crossover" {
  command = ["python3", "plugin.py"]
}

search "genetic_local_search" {
  recombinator "crossover.precedence_preserving" {}
}
