package tree

import (
	"fmt"
	"sync"

	"example.com/mh/framework"
)

// An incumbent is the best solution that any thread has found. No search reads
// it, since it depends on the timing of threads. It is there for a run that is
// saved or given up while its threads are at work.
type incumbent struct {
	mutex sync.Mutex
	best  framework.Solution
}

// KeepBest makes a solution the tree's best, if it is. It fails the run on an
// invalid order. Any goroutine may call it.
func (t *Tree) KeepBest(solution framework.Solution) {
	t.incumbent.mutex.Lock()
	defer t.incumbent.mutex.Unlock()
	best := &t.incumbent.best
	if best.Order != nil && solution.Cost >= best.Cost {
		return
	}
	if err := solution.Order.Check(t.Instance.Size); err != nil {
		t.Halt.Raise(ByError, fmt.Errorf("a component made an invalid order: %w; --verify names it", err))
		return
	}
	best.Set(solution)
}

// Best returns a copy of the tree's best solution, whose order is nil if there
// is none. Any goroutine may call it.
func (t *Tree) Best() framework.Solution {
	t.incumbent.mutex.Lock()
	defer t.incumbent.mutex.Unlock()
	return t.incumbent.best.Clone()
}
