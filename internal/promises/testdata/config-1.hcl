# All of the language, and every component that has state.

variable "rule" {
  description = "Chooses a block."
  type        = string
  default     = "annealing"
  choices     = ["annealing", "threshold"]
}

variable "length" {
  default = 4
  range   = [1, 20]
  integer = true
  log     = true
}

problem "flowshop" {
  instance  = "shop-1.csv"
  objective = "flowtime"
  variant   = "standard"
  format    = "csv"
  rows      = "jobs"
}

locals {
  facts = [problem.size, problem.jobs, problem.machines, problem.mean_time, problem.instances, problem.objective, problem.variant]
  extra = problem.has_setups || problem.has_release_times || problem.has_due_dates || problem.has_weights
  size  = max(2, min(5, abs(floor(sqrt(problem.jobs)) + ceil(log(8, 2)) - round(pow(1.1, 2)))))
  known = contains(["flowtime"], problem.objective)
}

stop {
  time        = run.time
  evaluations = coalesce(run.evaluations, 30000)
  stall       = 1e9
  target      = 0.5
}

constructor "liu_reeves" {}

search "sequence" {
  search "beam" {
    stop { evaluations = 100 }
  }

  search "islands" {
    interval = 500

    search "genetic_local_search" {
      population "steady_state" { size = local.size }
      search "stochastic" {
        steps = 20
        neighbourhood "representative" {}
        memory "tabu" { length = var.length }
      }
      recombinator "msxf" { steps = 20 }
      mutation "msmf" { steps = 20 }
    }

    search "genetic_local_search" {
      population "generational" { size = local.size }
      search "tabu_search" {
        iterations = 2
        memory "visited" {}
      }
      recombinator "order" {}
    }

    search "genetic_local_search" {
      generations = "unlimited"
      population "diverse" { size = local.size }
      search "descent" {}
      mutation "adaptive" {}
    }

    search "stochastic" {
      acceptance "annealing" { when = var.rule == "annealing" }
      acceptance "threshold" { when = var.rule == "threshold" }
    }

    search "iterated_greedy" {
      constructor "neh" {}
      acceptance "late_acceptance" { length = 3 }
    }

    search "iterated_local_search" {
      acceptance "great_deluge" { margin = null }
    }

    search "restart" {
      search "variable_neighbourhood" {
        stop { stall = 300 }
      }
    }
  }
}
