// Package cached tracks the order that an evaluator's tables describe, so that
// only the part of them that a change reaches is computed again.
package cached

// Margin is the number of entries before and after an [Order]'s jobs that vector code may read.
// Each holds a valid job number.
const Margin = 32

// An Order is a private copy of the last order seen.
type Order struct {
	// Jobs has room to grow by at least Margin.
	Jobs []int
	// Heads and Tails count the leading and the trailing jobs for which the evaluator's tables are up
	// to date. The evaluator raises them as it computes, and Follow lowers them.
	Heads, Tails int
	// buffer holds Jobs and both margins.
	buffer []int
}

// NewOrder returns an empty order with room for the given number of jobs.
func NewOrder(jobs int) Order {
	buffer := make([]int, jobs+2*Margin)
	return Order{Jobs: buffer[Margin:Margin], buffer: buffer}
}

// Enclose writes boundary before the first job and after the last.
func (o *Order) Enclose(boundary int) {
	o.buffer[Margin-1], o.buffer[Margin+len(o.Jobs)] = boundary, boundary
}

// At points at the job at a position, which may lie in a margin.
func (o *Order) At(position int) *int { return &o.buffer[Margin+position] }

// Follow makes o a copy of order, and lowers Heads and Tails to the jobs that stay the same.
func (o *Order) Follow(order []int) {
	o.Heads = commonPrefix(o.Jobs[:min(o.Heads, len(order))], order)
	if o.Tails > 0 {
		limit := min(o.Tails, len(order))
		o.Tails = commonSuffix(o.Jobs[len(o.Jobs)-limit:], order[len(order)-limit:])
	}
	o.Jobs = o.Jobs[:len(order)]
	copy(o.Jobs[o.Heads:], order[o.Heads:])
}

func commonPrefix(a, b []int) int {
	b = b[:len(a)]
	for position, job := range a {
		if job != b[position] {
			return position
		}
	}
	return len(a)
}

func commonSuffix(a, b []int) int {
	b = b[:len(a)]
	for position := len(a) - 1; position >= 0; position-- {
		if a[position] != b[position] {
			return len(a) - 1 - position
		}
	}
	return len(a)
}
