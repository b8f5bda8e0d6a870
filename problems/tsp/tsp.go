// Package tsp is the travelling salesman problem, symmetric or not, read from the files
// of TSPLIB. An order costs the length of the closed tour through its cities.
//
// This file is all that a problem needs. The costs of moves and the near cities only add speed.
package tsp

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/published"
	"example.com/mh/problems/internal/tour"
)

var (
	//go:embed best_known.csv
	bestKnown string
	//go:embed template.tsp
	template []byte
)

// Component declares the problem "tsp".
func Component() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem,
		Name: "tsp",
		Help: "Finds a short closed tour through all cities.",
		Params: []framework.Param{
			{Name: problem.InstanceSetting, Type: framework.Path, Required: true, Help: "A file in the format of TSPLIB, of type TSP or ATSP."},
		},
		New: load,
		Domain: framework.Domain{
			Recognise: recognise,
			Solve:     "solve-tsp.hcl",
			Template:  func() (framework.File, error) { return framework.File{Name: "cities.tsp", Data: template}, nil },
		},
	}
}

// tourMoves are 2-opt and Or-opt.
const tourMoves = "reverse,shift,block_shift"

type salesman struct {
	instance framework.Instance
	*cities
	near func() [][]int
}

func load(env framework.Env) (any, error) {
	file, err := env.File(problem.InstanceSetting)
	if err != nil {
		return nil, err
	}
	return newSalesman(file)
}

func newSalesman(file framework.File) (*salesman, error) {
	content, err := read(file)
	if err != nil {
		return nil, err
	}
	c := &content.cities
	c.tabulate()
	s := &salesman{cities: c, near: sync.OnceValue(c.nearLists), instance: framework.Instance{
		Name:      strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)),
		Objective: "length", Size: c.count, Partial: true, Warnings: content.warnings, Temperature: c.temperature(),
		Facts: map[string]any{
			"symmetric": c.symmetric, problem.NounFact: "city", problem.PluralFact: "cities",
			problem.DrawnMovesFact: tourMoves, problem.ScannedMovesFact: tourMoves,
		},
	}}
	if c.matrix != nil {
		s.instance.Data = map[string]framework.Array{"distances": {Shape: []int{c.count, c.count}, Values: c.matrix}}
	}
	return s, nil
}

func (s *salesman) Instance() *framework.Instance { return &s.instance }

// Cost also takes a partial order, whose tour leaves the other cities out.
func (s *salesman) Cost(order framework.Order) (length int64) {
	if len(order) == 0 {
		return 0
	}
	previous := order[len(order)-1]
	for _, city := range order {
		length += s.distance(previous, city)
		previous = city
	}
	return length
}

// NearItems implements [framework.NearLister].
func (s *salesman) NearItems() [][]int { return s.near() }

// Reach implements [framework.Localised].
func (s *salesman) Reach() int { return 1 }

// TourMatrix implements [tour.Problem].
func (s *salesman) TourMatrix() (tour.Matrix, error) {
	if s.count > tour.MaxItems {
		return tour.Matrix{}, fmt.Errorf("it takes at most %d cities, and the instance has %d", tour.MaxItems, s.count)
	}
	appendRow := func(costs []int64, from int) []int64 {
		for to := range s.count {
			costs = append(costs, s.distance(from, to))
		}
		return costs
	}
	return tour.Matrix{Symmetric: s.symmetric, AppendRow: appendRow}, nil
}

// BestKnown implements [framework.Benchmark].
func (s *salesman) BestKnown() (cost int64, source string, ok bool) {
	cost, ok = published.Lookup(bestKnown, s.fingerprint())
	return cost, "the optimum in TSPLIB, as kept in pdrozdowski/TSPLib.Net 5cb1449 (2022)", ok
}
