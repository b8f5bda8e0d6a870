package recombinator

import "example.com/mh/framework"

// A filler is the scratch space of a crossover that keeps some items of the first
// parent in place, and takes the others in the order of the second.
type filler struct {
	rand *framework.Rand
	// kept is indexed by item.
	kept []bool
}

func newFiller(env framework.Env) filler {
	return filler{env.Rand(), make([]bool, env.Instance().Size)}
}

// inherit keeps the items of first at the positions that keep picks. It fills
// the other positions with the other items as second has them, going round both
// orders from the position start.
func (f filler) inherit(child, first, second framework.Order, start int, keep func(position int) bool) {
	n := len(child)
	for position, item := range first {
		child[position], f.kept[item] = item, keep(position)
	}
	source := start
	for k := range n {
		if position := (start + k) % n; !f.kept[first[position]] {
			for f.kept[second[source%n]] {
				source++
			}
			child[position] = second[source%n]
			source++
		}
	}
}

// cuts draws a stretch of at least one of n positions.
func cuts(rand *framework.Rand, n int) (first, end int) {
	a, b := rand.IntN(n), rand.IntN(n)
	return min(a, b), max(a, b) + 1
}
