package flowshop

import (
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/taillard"
)

// bestKnown returns the lowest published value of one of Taillard's instances, which
// may be nil: the flowtime in the standard variant, or the makespan in any but no_idle.
func bestKnown(reference *taillard.Instance, m *model.Model) (cost int64, source string, ok bool) {
	if reference == nil || !m.Simple() {
		return 0, "", false
	}
	switch makespan := m.Objective == model.Makespan; {
	case m.Variant == model.Standard && m.Objective == model.Flowtime:
		return reference.BestFlowtime, taillard.FlowtimeSource, true
	case m.Variant == model.Standard && makespan:
		return reference.BestMakespan, taillard.MakespanSource, true
	case m.Variant == model.NoWait && makespan:
		return reference.BestNoWait, taillard.NoWaitSource, true
	case m.Variant == model.Blocking && makespan:
		return reference.BestBlocking, taillard.BlockingSource, true
	}
	return 0, "", false
}
