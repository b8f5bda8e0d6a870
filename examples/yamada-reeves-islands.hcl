# The paper's method on islands, which share the cores and exchange their best.

extends = "yamada-reeves.hcl"

variable "islands" {
  description = "The number of populations."
  default     = 2
}

search "islands" {
  count    = var.islands
  interval = 10000000

  search "genetic_local_search" {
    generations = run.time == null && run.evaluations == null ? 700 : null
  }
}
