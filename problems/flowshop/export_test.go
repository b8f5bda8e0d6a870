package flowshop

// ProblemOf lets the external tests solve a drawn model.
var ProblemOf = problemOf
