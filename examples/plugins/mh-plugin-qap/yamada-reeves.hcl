# The paper's search, unchanged, on the quadratic assignment problem.

extends = "yamada-reeves.hcl" # the shipped one

plugin "qap" {
  command = ["./mh-plugin-qap"] # made by go build
}

problem "qap.assignment" {
  instance = "offices.dat"
}
