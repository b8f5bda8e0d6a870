# A planner's workbook with all its sheets, in a file that extends another.

extends = "simulated-annealing.hcl"

problem "flowshop" {
  instance = "shop-plan.xlsx"
  closed   = ["Welding 2=2027-01-05 08:00-12:00"]
}

stop {
  time        = null
  evaluations = 3000
}

constructor "priority_rules" {}

search "stochastic" {
  neighbourhood "nearby" {}
}
