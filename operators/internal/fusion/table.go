package fusion

import "example.com/mh/framework"

// A shiftTable holds the change in precedence distance from a guide that each shift
// of an order makes, and counts the shifts of each change.
//
// Items are numbered by their position in the guide, so the distance is the number
// of inversions. Gap g lies before position g. For the mover m, the item that is shifted,
//
//	height(m, g) = m + (items before g that are greater than m) - (those that are smaller)
//
// and shifting m from position p to gap g changes the distance by
// height(m, g) - height(m, p). Swapping two neighbours changes the heights of the
// gap between them only, and only for the m between their numbers.
type shiftTable struct {
	n int
	// items is the order, and positions its inverse.
	items, positions []int
	// heights holds height(m, g) at m·(n+1) + g. Each lies from 0 to n-1.
	heights []uint16
	// histograms counts each mover's gaps by height. Zeros lie on both sides of each
	// mover's counts, so that any change can be looked up.
	histograms []uint16
	// origins holds for each mover the index in histograms of its own gap's height.
	origins []int
}

// group is how many changes are counted at once, in the lanes of two uint64s.
const group = 8

func newShiftTable(n int) *shiftTable {
	t := &shiftTable{n: n, items: make([]int, n), positions: make([]int, n), origins: make([]int, n)}
	t.heights, t.histograms = make([]uint16, n*(n+1)), make([]uint16, t.histogramAt(n))
	return t
}

// histogramAt returns the index in histograms of a mover's height 0.
func (t *shiftTable) histogramAt(mover int) int {
	padding := t.n + 2*group
	return padding + mover*(t.n+padding)
}

func (t *shiftTable) heightsOf(mover int) []uint16 {
	return t.heights[mover*(t.n+1):][:t.n+1]
}

// reset fills the table for t.items.
func (t *shiftTable) reset() {
	clear(t.histograms)
	for mover := range t.n {
		heights, histograms, height := t.heightsOf(mover), t.histograms[t.histogramAt(mover):], mover
		for gap := range heights {
			if gap > 0 && t.items[gap-1] != mover {
				height += passing(mover, t.items[gap-1])
			}
			heights[gap] = uint16(height)
			histograms[height]++
		}
	}
	t.setOrigins(0, t.n)
}

func (t *shiftTable) setOrigins(first, end int) {
	for position := first; position < end; position++ {
		mover := t.items[position]
		t.positions[mover] = position
		t.origins[mover] = t.histogramAt(mover) + int(t.heightsOf(mover)[position])
	}
}

// shift follows a move, as a chain of swaps.
func (t *shiftTable) shift(move framework.Move) {
	for gap := move.From + 1; gap <= move.To; gap++ {
		t.swapAt(gap)
	}
	for gap := move.From; gap > move.To; gap-- {
		t.swapAt(gap)
	}
	t.setOrigins(move.Span())
}

func (t *shiftTable) swapAt(gap int) {
	left, right := t.items[gap-1], t.items[gap]
	t.items[gap-1], t.items[gap] = right, left
	low, high, step := min(left, right), max(left, right), passing(left, right)
	t.raise(low, low+1, gap, step)
	t.raise(low+1, high, gap, 2*step)
	t.raise(high, high+1, gap, step)
}

// raise changes the height of one gap for the movers from first up to end.
func (t *shiftTable) raise(first, end, gap, by int) {
	heights, histograms := t.heights, t.histograms
	at, histogram, stride := first*(t.n+1)+gap, t.histogramAt(first), t.histogramAt(1)-t.histogramAt(0)
	for range end - first {
		height := int(heights[at])
		heights[at] = uint16(height + by)
		histograms[histogram+height]--
		histograms[histogram+height+by]++
		at, histogram = at+t.n+1, histogram+stride
	}
}

// count returns how many pairs of a mover and a gap have each change from first on.
func (t *shiftTable) count(first int) (counts [group]int) {
	histograms := t.histograms
	// 64 counts of at most n/2 + 2 each cannot overflow a lane.
	for origins := t.origins; len(origins) > 0; {
		some := origins[:min(len(origins), 64)]
		var low, high uint64
		for _, origin := range some {
			c := (*[group]uint16)(histograms[origin+first : origin+first+group])
			low += uint64(c[0]) | uint64(c[1])<<16 | uint64(c[2])<<32 | uint64(c[3])<<48
			high += uint64(c[4]) | uint64(c[5])<<16 | uint64(c[6])<<32 | uint64(c[7])<<48
		}
		for k := range group / 2 {
			counts[k] += int(uint16(low >> (16 * k)))
			counts[group/2+k] += int(uint16(high >> (16 * k)))
		}
		origins = origins[len(some):]
	}
	return counts
}

// gaps returns how many gaps give a mover a change.
func (t *shiftTable) gaps(mover, change int) int { return int(t.histograms[t.origins[mover]+change]) }

// find returns the pair with the given index among those with a change.
func (t *shiftTable) find(change, index int) (mover, gap int) {
	histograms := t.histograms
	for k, origin := range t.origins {
		count := int(histograms[origin+change])
		if index < count {
			mover = k
			break
		}
		index -= count
	}
	wanted := t.origins[mover] - t.histogramAt(mover) + change
	return mover, indexOfNth(t.heightsOf(mover), wanted, index)
}

// indexOfNth returns where a height occurs after n earlier occurrences. There must be that many.
// Neighbouring heights differ by at most 1, so one that is d away from the wanted rules out d gaps.
func indexOfNth(heights []uint16, wanted, n int) int {
	gap := -1
	for range n + 1 {
		for skip := 1; skip > 0; {
			gap += skip
			skip = max(int(heights[gap])-wanted, wanted-int(heights[gap]))
		}
	}
	return gap
}
