search "stochastic" {
  acceptance "always" {}
}
