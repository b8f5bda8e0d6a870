package distance

import "example.com/mh/framework"

// Precedence counts the pairs of items that two orders put the other way round,
// from 0 to n(n-1)/2. It is Kendall's tau distance, and takes O(n log n).
func Precedence() framework.Component {
	return framework.Component{
		Role:   framework.RoleDistance,
		Name:   "precedence",
		Help:   "Counts the pairs of items that two orders put the other way round.",
		Source: "Kendall (1938)",
		New: func(env framework.Env) (any, error) {
			n := env.Instance().Size
			return &precedence{positions: make([]int, n), counts: make([]int32, n+1)}, nil
		},
	}
}

type precedence struct {
	positions []int
	// counts is a Fenwick tree over the positions in b that have been passed.
	counts []int32
}

func (p *precedence) Distance(a, b framework.Order) (inversions int64) {
	b.Positions(p.positions)
	clear(p.counts)
	for passed, item := range a {
		inversions += int64(passed)
		for k := p.positions[item]; k > 0; k &= k - 1 {
			inversions -= int64(p.counts[k])
		}
		for k := p.positions[item] + 1; k < len(p.counts); k += k & -k {
			p.counts[k]++
		}
	}
	return inversions
}

// CountsInversions lets MSXF and MSMF work out what a move does to this distance.
func (*precedence) CountsInversions() {}
