package tree

// Padding is unused memory that keeps the components of two threads out of each
// other's cache lines. Go puts small objects of one size side by side, and threads
// that write to the same line slow each other by up to a half. Components cannot
// know of this, so a team allocates padding around each member's objects.
type padding []any

const (
	// cacheLine allows for processors that fetch lines in pairs.
	cacheLine = 128
	// From this size on, Go aligns objects to lines.
	alignedSize = 512
	wordSize    = 8
	// A search has allocated its scratch space after this many calls.
	callsThatAllocate = 2
)

// grow allocates a line's worth of objects of every small size, both with
// pointers and without, which Go keeps apart.
func (p *padding) grow() {
	for size := wordSize; size < alignedSize; size += wordSize {
		for filled := 0; filled < cacheLine; filled += size {
			*p = append(*p, &make([]byte, size)[0], &make([]*byte, size/wordSize)[0])
		}
	}
}

// pad allocates padding for member k. To bound the memory, it does so for a few
// members a core only.
func (t *team) pad(k int) {
	if t.parent.cores > 1 && k < 4*t.parent.cores {
		t.members[k].padding.grow()
	}
}
