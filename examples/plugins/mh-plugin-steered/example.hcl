# The paper's configuration, with its three acceptance rules from a plugin in Go.

extends = "yamada-reeves.hcl"

plugin "steered" {
  command = ["./mh-plugin-steered"] # made by go build
}

search "genetic_local_search" {
  search "stochastic" {
    acceptance "steered.metropolis" { uphill_ratio = 0.1 }
  }

  recombinator "msxf" {
    acceptance "steered.metropolis" { uphill_ratio = 0.1 }
  }

  mutation "msmf" {
    acceptance "steered.metropolis" { uphill_ratio = 0.1 }
  }
}
