package tsp

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

func drawTour(t *rapid.T) (*salesman, framework.Order) {
	n := rapid.IntRange(1, 8).Draw(t, "n")
	c := &cities{count: n, symmetric: rapid.Bool().Draw(t, "symmetric"), matrix: rapid.SliceOfN(rapid.Int64Range(0, 1e6), n*n, n*n).Draw(t, "matrix")}
	for from := range n {
		c.matrix[from*n+from] = 0
		for to := 0; c.symmetric && to < from; to++ {
			c.matrix[from*n+to] = c.matrix[to*n+from]
		}
	}
	return &salesman{cities: c}, rapid.Permutation(framework.Identity(n)).Draw(t, "order")
}

func TestEveryMoveCostsWhatItsTourDoes(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s, order := drawTour(t)
		n, costs := len(order), []int64{0}
		for k := range n * n * n {
			for _, kind := range []framework.MoveKind{framework.Shift, framework.Swap, framework.Reverse} {
				move, moved := framework.Move{Kind: kind, From: k % n, To: k / n % n, Length: k / n / n}, slices.Clone(order)
				if move.Check(n) != nil {
					continue
				}
				move.Apply(moved)
				first, end := move.Span()
				done := s.MoveCosts(framework.Solution{Order: order, Cost: s.Cost(order)}, []framework.Move{move}, costs)
				if done == 0 && end-first < n || done == 1 && costs[0] != s.Cost(moved) {
					t.Fatalf("%+v: %d done at %d, want %d", move, done, costs[0], s.Cost(moved))
				}
			}
		}
	})
}

func TestEveryInsertionCostsWhatItsTourDoes(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s, order := drawTour(t)
		size := rapid.IntRange(0, len(order)-1).Draw(t, "size")
		first := rapid.IntRange(0, size).Draw(t, "first")
		costs := make([]int64, size+1-first)
		s.InsertionCosts(order[:size], order[size], first, costs)
		for k, cost := range costs {
			if want := s.Cost(slices.Insert(slices.Clone(order[:size]), first+k, order[size])); cost != want {
				t.Fatalf("position %d costs %d, want %d", first+k, cost, want)
			}
		}
	})
}

func TestTheTreeFindsTheNearestCities(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		coordinate := rapid.Map(rapid.IntRange(0, 20), func(x int) float64 { return float64(100 * x) })
		place := rapid.Map(rapid.SliceOfN(coordinate, 3, 3), func(x []float64) point { return point(x) })
		points := rapid.SliceOfN(place, 30, 60).Draw(t, "points")
		c := &cities{count: len(points), points: points, metric: metrics["EUC_3D"]}
		for from, list := range c.nearLists() {
			var got, all []int64
			for _, to := range list {
				got = append(got, c.distance(from, to))
			}
			for to := range points {
				all = append(all, c.distance(from, to))
			}
			slices.Sort(all)
			if want := all[1 : 1+listLength]; !slices.Equal(got, want) || slices.Contains(list, from) {
				t.Fatalf("city %d lists %v at %v, want %v", from, list, got, want)
			}
		}
	})
}
