package engine

// A spacer is unused memory that keeps the components of two threads out of each
// other's cache lines. Go puts small objects of one size side by side, and threads
// that write to the same line slow each other by up to a half. Components cannot
// know of this, so a team allocates spacers around each member's objects.
type spacer []any

const (
	// cacheLine allows for processors that fetch lines in pairs.
	cacheLine = 128
	// From this size on, Go aligns objects to lines.
	alignedSize = 512
	wordSize    = 8
)

// grow allocates a line's worth of objects of every small size, both with
// pointers and without, which Go keeps apart.
func (s *spacer) grow() {
	for size := wordSize; size < alignedSize; size += wordSize {
		for filled := 0; filled < cacheLine; filled += size {
			*s = append(*s, &make([]byte, size)[0], &make([]*byte, size/wordSize)[0])
		}
	}
}
