package flowshop

import "example.com/mh/framework"

// ProblemOf lets the external tests solve a drawn model.
var ProblemOf = problemOf

// Builtins is set by the external tests, since only they can import that list.
var Builtins func() framework.Registry
