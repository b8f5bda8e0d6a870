package tree

import (
	"math/bits"
	"slices"
)

const (
	// dominancePeriod is the number of levels between two searches for dominated
	// nodes. Their descendants are dominated too, so few escape for long.
	dominancePeriod = 4
	// maxRivals is the number of nodes that each is compared with.
	maxRivals      = 24
	dominanceBytes = 3 * 4
)

// dominance is a hash table of the nodes of a level, by their open jobs. Links
// are node indices plus one, and 0 ends a chain.
type dominance struct {
	heads, links []int32
	buckets      []int32 // by node
}

// ruleOutDominated rules out nodes for which another has the same open jobs and
// is at least as good.
func (t *flowtime[T]) ruleOutDominated() {
	d, workers := &t.dominance, t.settings.Workers
	d.heads, d.links, d.buckets = sized(d.heads, t.settings.Width), sized(d.links, t.settings.Width), sized(d.buckets, t.settings.Width)
	workers.Ranges(t.nodes, func(_, first, end int) {
		clear(d.heads[first:end])
		for node := first; node < end; node++ {
			bucket, _ := bits.Mul64(hash(t.set(node)), uint64(t.nodes))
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
			if uint32(bucket-first) < uint32(end-first) && t.scores[node] != ruledOut {
				t.challenge(node, &d.heads[bucket])
			}
		}
	})
}

func hash(set []uint64) (sum uint64) {
	for _, word := range set {
		sum = (sum ^ word ^ word>>32) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	return sum * 0xbf58476d1ce4e5b9
}

// challenge compares a node with those of a chain, and adds it if it survives.
func (t *flowtime[T]) challenge(node int, head *int32) {
	links, link := t.dominance.links, head
	for tries := 0; *link != 0 && tries < maxRivals; tries++ {
		rival := int(*link - 1)
		switch {
		case !slices.Equal(t.set(node), t.set(rival)):
			link = &links[rival]
		case t.dominates(rival, node):
			t.scores[node] = ruledOut
			return
		case t.dominates(node, rival):
			t.scores[rival], *link = ruledOut, links[rival]
		default:
			link = &links[rival]
		}
	}
	links[node], *head = *head, int32(node+1)
}

// dominates reports whether a stays as cheap as b even if each open job is
// delayed by the most that a's front lags behind b's.
func (t *flowtime[T]) dominates(a, b int) bool {
	lead := t.prefixes[b].cost - t.prefixes[a].cost
	if lead < 0 {
		return false
	}
	var lag int64
	other := t.front(b)
	for machine, free := range t.front(a) {
		lag = max(lag, int64(free)-int64(other[machine]))
	}
	return lag*t.prefixes[a].openWeight <= lead
}
