package pass

// A Shortlist collects the best children of some parents.
type Shortlist struct {
	// Cutoff is the highest key that is still wanted. A tree need not add, or
	// even score, a child above it.
	Cutoff int

	children []Child
	scratch  []Child
	keep     int
	_        [64]byte // keeps two threads' lists off one cache line
}

func (s *Shortlist) reset(keep, cutoff int) {
	s.children, s.keep, s.Cutoff = s.children[:0], keep, cutoff
}

// Add lists a child. It must come after those of earlier parents, and its key
// must be at most [MaxKey].
func (s *Shortlist) Add(key, parent, branch int) {
	s.children = append(s.children, newChild(key, parent, branch))
}

// Trim is called after each parent. It drops the worst children once there are
// too many.
func (s *Shortlist) Trim() {
	if len(s.children) > 2*s.keep {
		s.trim()
	}
}

func (s *Shortlist) trim() {
	s.scratch = append(s.scratch[:0], s.children...)
	last := nth(s.scratch, s.keep-1)
	s.children = s.children[:filter(s.children, s.children, last)]
	s.Cutoff = last.Key() - 1 // a later child loses a tie
}

// filter copies the children up to last, in order, and returns how many. The
// destination needs one spare entry unless it is the source.
func filter(to, from []Child, last Child) (count int) {
	for _, child := range from {
		to[count] = child
		if child <= last {
			count++
		}
	}
	return count
}

// nth returns the child of the given rank, from 0, and reorders children. It is
// quickselect with a partition that has no branch to mispredict.
func nth(children []Child, rank int) Child {
	for {
		end := len(children) - 1
		children[end/2], children[end] = children[end], children[end/2]
		pivot, below := children[end], 0
		for index, child := range children[:end] {
			children[index], children[below] = children[below], child
			if child < pivot {
				below++
			}
		}
		switch {
		case rank < below:
			children = children[:below]
		case rank > below:
			children, rank = children[below:end], rank-below-1
		default:
			return pivot
		}
	}
}
