# The paper's method with one part left out, to see what that part adds.

extends = "yamada-reeves.hcl"

variable "without" {
  description = "The part to leave out. A population of one has no second parent, and so no MSXF."
  default     = "nothing"
  choices     = ["nothing", "tabu", "representative", "msxf", "population"]
}

# The limit holds unless --time or --evaluations gives another.
stop {
  time = run.evaluations == null ? "3s" : null
}

locals {
  small  = false # The settings of Table II, at every size.
  fusion = !contains(["msxf", "population"], var.without)
}

search "genetic_local_search" {
  generations = null # Until the limit.

  population "steady_state" {
    size = var.without == "population" ? 1 : 30
  }

  search "stochastic" {
    neighbourhood "representative" { when = var.without != "representative" }
    neighbourhood "shift" { when = var.without == "representative" }
    memory "tabu" { when = var.without != "tabu" }
  }

  recombinator "msxf" { when = local.fusion }
  mutation "msmf" { when = local.fusion }
}
