# The paper's second stage: the local search of section 4, with a tabu list.

extends = "yamada-reeves-section-4.hcl"

search "stochastic" {
  memory "tabu" { length = 7 }
}
