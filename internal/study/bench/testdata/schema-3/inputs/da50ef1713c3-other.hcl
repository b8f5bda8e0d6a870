problem "other" {}

search "descent" {}
