package testrun

import (
	"fmt"
	"strings"

	"example.com/mh/framework"
)

// UseOn is [Use] on a given problem.
func UseOn[C any](t T, problem framework.Problem, block string, use func(component C, env framework.Env)) {
	t.Helper()
	role, _, _ := strings.Cut(block, " ")
	holder := Search("holder", []framework.Slot{{Role: framework.Role(role)}}, func(env framework.Env) {
		use(framework.Child[C](env, framework.Role(role)), env)
	})
	given := framework.Component{Role: framework.RoleProblem, Name: "given", New: func(framework.Env) (any, error) { return problem, nil }}
	Solve(t, Request(fmt.Sprintf("problem \"given\" {}\nsearch \"holder\" {\n%s\n}", block)), Options(t, given, holder))
}

// WithNear returns the [Plain] problem with a list of near items for each item.
func WithNear(near [][]int) framework.Problem { return nearLister{plain{Size: len(near)}, near} }

type nearLister struct {
	plain
	near [][]int
}

func (n nearLister) NearItems() [][]int { return n.near }

// Line returns the problem of the shortest path through points on a line, starting at 0. It
// costs partial orders too.
func Line(points ...int64) framework.Problem {
	return line{&framework.Instance{Size: len(points), Partial: true}, points}
}

type line struct {
	instance *framework.Instance
	points   []int64
}

func (l line) Instance() *framework.Instance { return l.instance }

func (l line) Cost(order framework.Order) (length int64) {
	var at int64
	for _, item := range order {
		length += max(l.points[item]-at, at-l.points[item])
		at = l.points[item]
	}
	return length
}
