// Package qap is the quadratic assignment problem, read from the files of QAPLIB. An order
// puts item order[i] at place i, and costs the sum of A[i][j]·B[order[i]][order[j]].
//
// This file is all that a problem needs. The swap costs and their table only add speed.
package qap

import (
	_ "embed"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/published"
)

var (
	//go:embed best_known.csv
	bestKnown string
	//go:embed template.dat
	template []byte
)

// Component declares the problem "qap".
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleProblem,
		Name:   "qap",
		Help:   "Assigns items to places so that the sum of flow times distance is least.",
		Source: "Koopmans and Beckmann (1957)",
		Params: []framework.Param{
			{Name: problem.InstanceSetting, Type: framework.Path, Required: true, Help: "A file in the format of QAPLIB: n, then two matrices of n by n."},
		},
		New: load,
		Domain: framework.Domain{
			Recognise: recognise,
			Solve:     "solve-qap.hcl",
			Template:  func() (framework.File, error) { return framework.File{Name: "places.dat", Data: template}, nil },
		},
	}
}

type assignment struct {
	instance framework.Instance
	a, b     matrix
	terms    []term
}

func load(env framework.Env) (any, error) {
	file, err := env.File(problem.InstanceSetting)
	if err != nil {
		return nil, err
	}
	a, b, err := read(file)
	if err != nil {
		return nil, err
	}
	return newAssignment(strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)), a, b), nil
}

func newAssignment(name string, a, b matrix) *assignment {
	shape := []int{a.n, a.n}
	return &assignment{a: a, b: b, terms: termsOf(a, b), instance: framework.Instance{
		Name: name, Objective: "cost", Size: a.n,
		Facts: map[string]any{"dominance": max(a.dominance(), b.dominance()), problem.DrawnMovesFact: "swap", problem.ScannedMovesFact: "swap"},
		Data:  map[string]framework.Array{"a": {Shape: shape, Values: a.values}, "b": {Shape: shape, Values: b.values}},
	}}
}

func (q *assignment) Instance() *framework.Instance { return &q.instance }

func (q *assignment) Cost(order framework.Order) (cost int64) {
	for i, item := range order {
		a, b := q.a.row(i), q.b.row(item)
		for j, other := range order {
			cost += a[j] * b[other]
		}
	}
	return cost
}

// BestKnown implements [framework.Benchmark].
func (q *assignment) BestKnown() (cost int64, source string, ok bool) {
	cost, ok = published.Lookup(bestKnown, published.Fingerprint(q.a.values, q.b.values))
	return cost, "QAPLIB, as kept in didoudiaz/QAP-instances 3cfd4f2 (2021)", ok
}
