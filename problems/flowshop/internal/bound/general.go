package bound

import (
	"math"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// General bounds any model, simple or not, in one pass over its operations. No job
// ends sooner than it would alone in a shop that never closes, and no stage does
// its work faster than with all its machines busy.
func General(m *model.Model) (bound int64) {
	type stage struct{ start, work, after int64 }
	stages, completions := make([]stage, m.Machines), make([]int64, m.Jobs)
	for index := range stages {
		stages[index] = stage{start: math.MaxInt64, after: math.MaxInt64}
	}
	for job := range completions {
		clock, after := m.ReleaseOf(job), int64(0)
		for _, time := range m.Job(job) {
			after += time
		}
		for index, time := range m.Job(job) {
			if s := &stages[index]; !m.Skipped(job, index) {
				clock, after = max(clock, m.ReadyOf(index)), after-time
				*s = stage{min(s.start, clock), s.work + time, min(s.after, after)}
				clock += time
			}
		}
		completions[job] = clock
	}
	for rank, objective := range m.Objectives() {
		value := objective.Value(m.Due, m.Weights, framework.Identity(m.Jobs), completions, 0)
		for index, s := range stages {
			if copies := int64(m.Copies(index)); objective == model.Makespan && s.work > 0 {
				value = max(value, s.start+(s.work-1)/copies+1+s.after)
			}
		}
		bound += m.Factors()[rank] * value
	}
	return bound
}
