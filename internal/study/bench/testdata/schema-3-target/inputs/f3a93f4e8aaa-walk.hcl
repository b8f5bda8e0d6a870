search "stochastic" {}
