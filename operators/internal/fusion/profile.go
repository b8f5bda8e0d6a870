package fusion

import "example.com/mh/framework"

// A profile knows what every shift of an order does to its precedence distance
// from a guide, and how many shifts do the same.
//
// Items are named by their position in the guide, so the distance is the number
// of inversions. For one item, the mover, walk along the order, a step up for
// each greater item and a step down for each smaller one. Shifting the mover to
// a gap changes the distance by the height there less the height where it stands.
// Swapping two neighbours alters one gap only, and only for the movers that lie
// between them in the guide, which is why a profile is cheap to keep current.
type profile struct {
	n int
	// items is the order, and positions its inverse.
	items, positions []int
	// heights holds n+1 gaps for each mover. Its walk starts at the height mover,
	// and so stays from 0 to n-1.
	heights []uint16
	// tallies counts each mover's gaps by height. Zeros lie on both sides of each
	// mover's counts, so that any change can be looked up.
	tallies []uint16
	// anchors holds for each mover the index in tallies of the height where it stands.
	anchors []int
}

// group is how many changes are counted at once, in the lanes of a uint64.
const group = 4

func newProfile(n int) *profile {
	p := &profile{n: n, items: make([]int, n), positions: make([]int, n), anchors: make([]int, n)}
	p.heights, p.tallies = make([]uint16, n*(n+1)), make([]uint16, p.tally(n))
	return p
}

// tally returns the index in tallies of a mover's height 0.
func (p *profile) tally(mover int) int {
	padding := p.n + 2*group
	return padding + mover*(p.n+padding)
}

func (p *profile) walk(mover int) []uint16 {
	return p.heights[mover*(p.n+1):][:p.n+1]
}

// reset profiles p.items.
func (p *profile) reset() {
	clear(p.tallies)
	for mover := range p.n {
		walk, tallies, height := p.walk(mover), p.tallies[p.tally(mover):], mover
		for gap := range walk {
			if gap > 0 && p.items[gap-1] != mover {
				height += passing(mover, p.items[gap-1])
			}
			walk[gap] = uint16(height)
			tallies[height]++
		}
	}
	p.anchor(0, p.n)
}

func (p *profile) anchor(first, end int) {
	for position := first; position < end; position++ {
		mover := p.items[position]
		p.positions[mover] = position
		p.anchors[mover] = p.tally(mover) + int(p.walk(mover)[position])
	}
}

// shift follows a move, as a chain of swaps.
func (p *profile) shift(move framework.Move) {
	for gap := move.From + 1; gap <= move.To; gap++ {
		p.swapAt(gap)
	}
	for gap := move.From; gap > move.To; gap-- {
		p.swapAt(gap)
	}
	p.anchor(move.Span())
}

func (p *profile) swapAt(gap int) {
	left, right := p.items[gap-1], p.items[gap]
	p.items[gap-1], p.items[gap] = right, left
	low, high, step := min(left, right), max(left, right), passing(left, right)
	p.raise(low, low+1, gap, step)
	p.raise(low+1, high, gap, 2*step)
	p.raise(high, high+1, gap, step)
}

// raise changes the height of one gap for the movers from first up to end.
func (p *profile) raise(first, end, gap, by int) {
	heights, tallies := p.heights, p.tallies
	at, tally, stride := first*(p.n+1)+gap, p.tally(first), p.tally(1)-p.tally(0)
	for range end - first {
		height := int(heights[at])
		heights[at] = uint16(height + by)
		tallies[tally+height]--
		tallies[tally+height+by]++
		at, tally = at+p.n+1, tally+stride
	}
}

// count returns how many pairs of a mover and a gap have each change from first on.
func (p *profile) count(first int) (counts [group]int) {
	// 64 tallies of at most n/2 + 2 each cannot overflow a lane.
	for anchors := p.anchors; len(anchors) > 0; {
		some := anchors[:min(len(anchors), 64)]
		var lanes uint64
		for _, anchor := range some {
			t := (*[group]uint16)(p.tallies[anchor+first : anchor+first+group])
			lanes += uint64(t[0]) | uint64(t[1])<<16 | uint64(t[2])<<32 | uint64(t[3])<<48
		}
		for k := range counts {
			counts[k] += int(uint16(lanes >> (16 * k)))
		}
		anchors = anchors[len(some):]
	}
	return counts
}

// find returns the pair with the given index among those with a change.
func (p *profile) find(change, index int) (mover, gap int) {
	tallies := p.tallies
	for k, anchor := range p.anchors {
		tally := int(tallies[anchor+change])
		if index < tally {
			mover = k
			break
		}
		index -= tally
	}
	walk, wanted := p.walk(mover), p.anchors[mover]-p.tally(mover)+change
	for {
		// A walk goes by single steps, so it needs as many as it is off.
		off := int(walk[gap]) - wanted
		off = max(off, -off)
		if index += (off - 1) >> 63; index < 0 { // Counts down at each match, without a branch.
			return mover, gap
		}
		gap += max(off, 1)
	}
}
