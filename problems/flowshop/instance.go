package flowshop

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

const releaseNote = "flowtime counts each job from time 0, not from its release time; the best order is the same"

// describe returns what components may know of a problem.
func describe(m *model.Model, kernel string, from source) *framework.Instance {
	meanTime, notes := m.MeanTime(), from.notes
	if m.Release != nil && (m.Objective == model.Flowtime || m.Objective == model.WeightedFlowtime) {
		notes = append(notes, releaseNote)
	}
	facts := m.Facts()
	facts["instances"] = from.instances
	return &framework.Instance{
		Name:        from.name,
		Objective:   string(m.Objective),
		Size:        m.Jobs,
		Names:       m.JobNames,
		Decimals:    m.CostDecimals(),
		Unit:        m.Unit,
		Temperature: float64(meanTime*m.MeanWeight()) * warmth(m),
		Facts:       facts,
		Data:        m.Data(),
		Notes:       notes,
		Warnings:    from.warnings,
		Kernel:      kernel,
	}
}

// warmth returns the temperature in mean processing times. A delay moves the
// makespan once, the flowtime once for each later job, and the tardiness only
// for the later jobs that are late.
func warmth(m *model.Model) float64 {
	switch {
	case m.Objective == model.Makespan:
		return 0.05
	case m.Objective.Tardy():
		return 0.015 * float64(m.Jobs)
	}
	return 0.03 * float64(m.Jobs)
}
