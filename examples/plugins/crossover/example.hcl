# The paper's configuration, with a recombinator in Python in place of MSXF.

extends = "yamada-reeves.hcl"

plugin "crossover" {
  command = ["python3", "plugin.py"]
}

search "genetic_local_search" {
  recombinator "crossover.precedence_preserving" { switch_rate = 0.2 }
}
