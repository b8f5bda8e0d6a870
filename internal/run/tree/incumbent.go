package tree

import (
	"fmt"
	"sync"

	"example.com/mh/framework"
)

// An incumbent is the best solution that any thread has found. Searches never read it, since it depends
// on the timing of threads. The engine reads it to save or abandon a run whose threads are still running.
type incumbent struct {
	mutex sync.Mutex
	best  framework.Solution
}

// KeepBest keeps a solution if it beats the best so far. It fails the run on an invalid
// order. Any goroutine may call it.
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
