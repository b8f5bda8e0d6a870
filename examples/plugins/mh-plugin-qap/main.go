// Command mh-plugin-qap is an example of a problem in a plugin: the quadratic
// assignment problem, which every built-in search can then solve.
//
// An order p assigns item p[i] to place i, at the cost Σ A[i][j] · B[p[i]][p[j]].
package main

import (
	"path/filepath"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/plugins/sdk"
)

func main() {
	sdk.Serve(assignment())
}

func assignment() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem,
		Name: "assignment",
		Help: "Assigns items to places so that the sum of flow times distance is least.",
		Params: []framework.Param{
			{Name: "instance", Type: framework.Path, Required: true, Help: "A file in the format of QAPLIB: n, then two matrices of n by n."},
		},
		New: func(env framework.Env) (any, error) {
			file, err := env.File("instance")
			if err != nil {
				return nil, err
			}
			n, a, b, err := read(file)
			if err != nil {
				return nil, err
			}
			return newProblem(strings.TrimSuffix(filepath.Base(file.Name), ".dat"), n, a, b), nil
		},
	}
}

type problem struct {
	instance framework.Instance
	// a and b hold the matrices by row, and aT and bT by column.
	a, b, aT, bT [][]int64
}

func newProblem(name string, n int, a, b []int64) *problem {
	p := &problem{instance: framework.Instance{
		Name: name, Objective: "cost", Size: n,
		// With the fact "jobs", a configuration that was written for the flowshop needs no change.
		Facts: map[string]any{"jobs": n},
		Data:  map[string]framework.Array{"a": {Shape: []int{n, n}, Values: a}, "b": {Shape: []int{n, n}, Values: b}},
	}}
	p.a, p.aT = rowsAndColumns(a, n)
	p.b, p.bT = rowsAndColumns(b, n)
	return p
}

func rowsAndColumns(matrix []int64, n int) (rows, columns [][]int64) {
	rows, columns = make([][]int64, n), make([][]int64, n)
	for k, value := range matrix {
		rows[k/n], columns[k%n] = append(rows[k/n], value), append(columns[k%n], value)
	}
	return rows, columns
}

func (p *problem) Instance() *framework.Instance { return &p.instance }

// Cost is all that a problem must offer. The evaluator only adds speed.
func (p *problem) Cost(order framework.Order) int64 {
	var cost int64
	for i, item := range order {
		a, b := p.a[i], p.b[item]
		for j, other := range order {
			cost += a[j] * b[other]
		}
	}
	return cost
}
