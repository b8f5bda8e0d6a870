variable "removals" { default = 2 }
variable "polish" { default = false }

search "iterated_greedy" {
  removals = var.removals
  polish   = var.polish
}
