package assignment

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

// total returns the cost of an assignment, or the largest number if a node follows itself.
func total(costs []int64, successors framework.Order) (sum int64) {
	for node, successor := range successors {
		if node == successor {
			return math.MaxInt64
		}
		sum += costs[node*len(successors)+successor]
	}
	return sum
}

func TestTheAuctionEndsAtTheOptimumAndBoundsItThroughout(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		random := framework.NewRand(rapid.Int64().Draw(t, "seed"), "costs")
		nodes, largest := 2+random.IntN(6), []int{0, 1, 9, 1000, 1 << 40, 1 << 59}[random.IntN(6)]
		costs := make([]int64, nodes*nodes)
		for arc := range costs {
			costs[arc] = int64(random.IntN(largest + 1))
		}
		optimum := testenv.LeastCost(nodes, func(successors framework.Order) int64 { return total(costs, successors) })
		a := New(nodes, costs)
		for more := true; more; more = a.Bid() {
			if bound := a.Bound(); bound > optimum {
				t.Fatalf("the bound %d is above the optimum %d", bound, optimum)
			}
		}
		if err := framework.Order(a.Successors()).Check(nodes); err != nil {
			t.Fatal(err)
		}
		// Shifted costs lose their low bits, on each arc.
		loss := int64(nodes) * (1<<a.shift - 1)
		if got := total(costs, a.Successors()); got-optimum > loss || optimum-a.Bound() > loss || largest < 1<<59 && loss > 0 {
			t.Fatalf("the assignment costs %d and the bound is %d, want %d", got, a.Bound(), optimum)
		}
	})
}
