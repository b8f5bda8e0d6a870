// Package branching holds the branching schemes of the flowshop beam: what a node is, how its
// children are ranked, and when it is ruled out. A node of the prefix tree is the start of an
// order. A node of the two-sided tree, for the makespan without blocking, setups or release times,
// is a start and an end. The jobs that a node has yet to place are open. A guide is a formula that
// ranks nodes; docs/guides.md gives them.
//
// Ranking is approximate and runs in 16-bit lanes. Costs, bounds and dominance
// are exact, in the narrowest integer that holds every time of the model.
//
// Products of floats are wrapped in float64(), which stops the compiler from
// fusing them with a sum on some processors only.
package branching

import (
	"math"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/model"
)

// A Tree is a [pass.Tree] whose leaves are orders.
type Tree interface {
	pass.Tree
	// Guides returns the guides that may suit the shop, the likeliest first.
	Guides() []Coefficients
	// Reset goes back to the root.
	Reset(settings Settings)
	// Order returns the order that the branches lead to. If they end above a
	// leaf, the open jobs fill the rest.
	Order(branches []int) framework.Order
	// Bound returns a cost that no order is below. It is the least lower bound among the nodes of a
	// level before which the pass dropped none, or the cost to beat if that is lower.
	Bound() int64
}

// Settings describes a pass.
type Settings struct {
	Workers pass.Workers
	// Width is the most nodes that a level will have.
	Width int
	// Known is the cost to beat. The two-sided tree rules out the nodes that cannot
	// beat it by more than Gain, so a proof then covers only the costs below Known-Gain.
	Known, Gain int64
	// Guide ranks the nodes.
	Guide Coefficients
	// Noise, unless nil, varies the guide at random.
	Noise *framework.Rand
}

// timeInt is the type in which nodes store times.
type timeInt interface{ uint16 | int32 | int64 }

// New returns the tree of a simple model of the standard or the blocking variant.
func New(m *model.Model, vectors bool) Tree {
	switch timeBytes(m) {
	case 2:
		return newTree[uint16](m, vectors)
	case 4:
		return newTree[int32](m, vectors)
	}
	return newTree[int64](m, vectors)
}

func newTree[T timeInt](m *model.Model, vectors bool) Tree {
	if IsTwoSided(m) {
		return newTwoSided[T](newInstance(m), vectors)
	}
	return newPrefixTree[T](newInstance(m), vectors)
}

// timeBytes is the size of the narrowest timeInt that holds every time of a model.
func timeBytes(m *model.Model) int {
	switch {
	case m.Horizon <= math.MaxUint16:
		return 2
	case m.Horizon <= math.MaxInt32:
		return 4
	}
	return 8
}

// NodeBytes is the memory that a model's tree takes for each node of the width.
// It holds two levels.
func NodeBytes(m *model.Model) int {
	front, set := m.Machines*timeBytes(m), 8*lanes.Groups(m.Jobs)
	if IsTwoSided(m) {
		return 2 * (partialBytes + 3*front + set)
	}
	return 2*(prefixBytes+front+set) + dominanceBytes
}

// IsTwoSided reports whether a model's orders grow from both ends.
func IsTwoSided(m *model.Model) bool {
	return m.Objective == model.Makespan && ruleOf(m) == lanes.Plain
}

func ruleOf(m *model.Model) lanes.Rule {
	switch {
	case m.Variant == model.Blocking:
		return lanes.Blocking
	case m.HasSetups() || m.Release != nil:
		return lanes.Delayed
	}
	return lanes.Plain
}

// sized returns a slice of the given length, which is slice if that has room.
// The content is undefined.
func sized[E any](slice []E, length int) []E {
	if cap(slice) < length {
		return make([]E, length)
	}
	return slice[:length]
}

// private returns a slice that shares no cache line with the next one made, so
// that a thread can write to it at full speed.
func private[E any](length int) []E {
	return make([]E, length, length+64)
}

// row returns the entries of one node in a slice that has size for each.
func row[E any](slice []E, node, size int) []E {
	return slice[node*size:][:size]
}
