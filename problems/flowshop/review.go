package flowshop

import (
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/flowshop/internal/bound"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/text"
)

var (
	_ problem.Reviewer   = (*Problem)(nil)
	_ problem.Restricted = (*Problem)(nil)
)

// Review returns warnings about the plan of an order, for mh's commands.
func (p *Problem) Review(order framework.Order, searched bool) []string {
	jobs := p.expand(order)
	warnings := []string{p.reviewPauses(jobs), p.reviewFrozen(jobs)}
	if searched && p.hasDefaultObjective && len(jobs) > 1 {
		warnings = append(warnings, p.reviewDueDates(), p.reviewWeights())
	}
	return slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" })
}

// reviewPauses names the jobs that may not wait, but stand still while the shop is closed.
func (p *Problem) reviewPauses(jobs []int) string {
	m := p.whole
	if m.Variant != model.NoWait || p.dates == nil {
		return ""
	}
	var paused []string
	completions, _ := m.Completions(jobs)
	for position, job := range jobs {
		if end := completions[position]; p.dates.Pauses(end-workOf(m, job), end) {
			paused = append(paused, m.JobName(job))
		}
	}
	if paused == nil {
		return ""
	}
	return fmt.Sprintf("no_wait counts working time only, so these jobs wait half done while the shop is closed: %s; open those hours with --shifts, or give the jobs a later Release", text.List(paused))
}

// reviewFrozen names the frozen jobs that would end sooner without the others.
func (p *Problem) reviewFrozen(jobs []int) string {
	if p.replan.frozen == 0 {
		return ""
	}
	var delayed []string
	together, _ := p.whole.Completions(jobs)
	alone, _ := p.whole.Completions(jobs[:p.replan.frozen])
	for position, end := range alone {
		if together[position] > end {
			delayed = append(delayed, p.whole.JobName(jobs[position]))
		}
	}
	if delayed == nil {
		return ""
	}
	return fmt.Sprintf("--freeze keeps places in the sequence, not times, and later jobs delay these frozen ones: %s; --problem jobshop can hold their times", text.List(delayed))
}

func (p *Problem) reviewDueDates() string {
	const advice = "the flowtime, which is minimised unless --objective says otherwise, ignores the due dates"
	switch {
	case p.dropsDueDates:
		return advice + "; to meet them, give --from and --objective tardiness"
	case p.whole.Due != nil:
		return advice + "; to meet them, give --objective tardiness or --objective late_jobs"
	}
	return ""
}

func (p *Problem) reviewWeights() string {
	if weights := p.whole.Weights; weights == nil || slices.Min(weights) == slices.Max(weights) {
		return ""
	}
	return "the flowtime, which is minimised unless --objective says otherwise, ignores the weights; to count them, give --objective weighted_flowtime or weighted_tardiness"
}

// Restriction tells mh's commands among which plans a bound holds, where a planner's
// shop may have better ones. A benchmark's optimum is always meant among those.
func (p *Problem) Restriction(order framework.Order) (among, advice string) {
	m := p.whole
	isPlanned := m.HasParallel() || m.Skips != nil || p.dates != nil && m.Machines > 1
	// This bound holds for any plan.
	if !isPlanned || m.Variant != model.Standard || p.Cost(order)/m.Factors()[0] <= bound.General(m)/m.Factors()[0] {
		return "", ""
	}
	return "plans that follow from one sequence of the jobs", "--problem jobshop gives each machine its own sequence, and may do better"
}
