package branching

import (
	"math/bits"
	"slices"
)

const (
	// dominancePeriod is the number of levels between two searches for dominated
	// nodes. Their descendants are dominated too, so few escape for long.
	dominancePeriod = 4
	// maxCompared is the most nodes that each is compared with.
	maxCompared    = 24
	dominanceBytes = 3 * 4
)

// dominance is a hash table of the nodes of a level, by their open jobs. Links
// are node indices plus one, and 0 ends a chain.
type dominance struct {
	heads, links []int32
	buckets      []int32 // by node
}

// ruleOutDominated rules out nodes for which another has the same open jobs and
// the same setups ahead, and is at least as good.
func (t *prefixTree[T]) ruleOutDominated() {
	d, workers := &t.dominance, t.settings.Workers
	d.heads, d.links, d.buckets = sized(d.heads, t.settings.Width), sized(d.links, t.settings.Width), sized(d.buckets, t.settings.Width)
	workers.Ranges(t.nodes, func(_, first, end int) {
		clear(d.heads[first:end])
		for node := first; node < end; node++ {
			bucket, _ := bits.Mul64(hash(t.set(node), t.lastClass(node)), uint64(t.nodes))
			d.buckets[node] = int32(bucket)
		}
	})
	// Each bucket sees its nodes in order, however the buckets are shared out.
	parts := min(workers.Threads, 1+t.nodes/1024)
	workers.Each(parts, func(_, part int) {
		first, end := int32(t.nodes*part/parts), int32(t.nodes*(part+1)/parts)
		for node, bucket := range d.buckets[:t.nodes] {
			if node%1024 == 0 && workers.Stopped() {
				return
			}
			if uint32(bucket-first) < uint32(end-first) && !t.prefixes[node].ruledOut {
				t.insert(node, &d.heads[bucket])
			}
		}
	})
}

func hash(set []uint64, class int) uint64 {
	sum := uint64(class) * 0x94d049bb133111eb
	for _, word := range set {
		sum = (sum ^ word ^ word>>32) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	return sum * 0xbf58476d1ce4e5b9
}

// insert compares a node with those of a chain, and adds it if it survives.
func (t *prefixTree[T]) insert(node int, head *int32) {
	links, link := t.dominance.links, head
	for tries := 0; *link != 0 && tries < maxCompared; tries++ {
		other := int(*link - 1)
		switch {
		case !slices.Equal(t.set(node), t.set(other)) || t.lastClass(node) != t.lastClass(other):
			link = &links[other]
		case t.dominates(other, node):
			t.prefixes[node].ruledOut = true
			return
		case t.dominates(node, other):
			t.prefixes[other].ruledOut, *link = true, links[other]
		default:
			link = &links[other]
		}
	}
	links[node], *head = *head, int32(node+1)
}

// dominates reports whether any completion of b costs at least as much as the same completion of a.
// Both have the same open jobs. Let lag be the most by which a machine is free later after a than
// after b. No open job ends more than lag later, so a dominates if it is cheaper by at least
// lag·(the open jobs' weight). For the makespan, lag must be 0.
func (t *prefixTree[T]) dominates(a, b int) bool {
	saved := t.prefixes[b].cost - t.prefixes[a].cost
	if saved < 0 {
		return false
	}
	var lag int64
	other := t.front(b)
	for machine, free := range t.front(a) {
		lag = max(lag, int64(free)-int64(other[machine]))
	}
	high, low := bits.Mul64(uint64(lag), uint64(max(t.prefixes[a].openWeight, 1)))
	return high == 0 && low <= uint64(saved)
}

// lastClass returns the class of a node's last job, as far as setups depend on it.
func (t *prefixTree[T]) lastClass(node int) int {
	if !t.hasSetupsBetweenJobs() {
		return 0
	}
	return t.SetupClass(int(t.prefixes[node].last))
}
