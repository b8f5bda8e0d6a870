package flowshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/calendar"
)

const releaseNote = "flowtime counts each job from time 0, not from its release time; the best order is the same"

// describe returns what components may know of the problem. It completes the
// start, if there is one.
func (p *Problem) describe(from source, terms planning.Terms) *framework.Instance {
	m := p.model
	instance := &framework.Instance{
		Name:        from.name,
		Objective:   string(m.Objective),
		Size:        m.Jobs,
		Names:       m.JobNames,
		Decimals:    m.CostDecimals(),
		TieDigits:   m.TieDigits,
		Unit:        m.Unit,
		Temperature: temperature(m) * float64(m.Factors()[0]),
		Facts:       m.Facts(),
		Data:        m.Data(),
		Notes:       slices.Concat(from.Notes, terms.Notes(), p.replan.notes()),
		Warnings:    slices.Concat(from.Warnings, terms.Warnings(), p.replan.warnings),
		Kernel:      kernel.Portable,
		Settings:    map[string]string{"objective": m.ObjectiveList()},
	}
	instance.Facts["instances"] = from.Instances
	if m.Release != nil && (m.Objective == model.Flowtime || m.Objective == model.WeightedFlowtime) {
		instance.Notes = append(instance.Notes, releaseNote)
	}
	if m.Objective == model.LateJobs {
		instance.Unit = ""
	}
	if p.kernel != nil {
		instance.Kernel = p.kernel.Name
	}
	instance.Facts["first_objective_simple"] = m.Simple() || len(p.parts) > 0
	if len(p.parts) > 0 {
		first := p.parts[0]
		instance.Kernel, instance.Temperature = first.Kernel.Name, temperature(first.Model)*float64(first.Factor)
	}
	if terms.StartsNow {
		instance.Settings["from"] = terms.Dates.From.Format(calendar.Layout)
	}
	if p.replan.start != nil {
		instance.Start = p.completeStart()
	}
	return instance
}

// temperature returns the size of a worsening, in the first objective, that a
// search should accept now and then. A delay moves a maximum once, the flowtime
// once for each later job, and the tardiness only for the later jobs that are late.
// A model that is not simple counts at most 100 jobs, since a search of a larger
// one has too few evaluations to cool down from more.
func temperature(m *model.Model) float64 {
	delay, jobs := float64(m.MeanTime()*m.MeanWeight()), float64(m.Jobs)
	if !m.Simple() {
		jobs = min(jobs, 100)
	}
	switch m.Objective {
	case model.LateJobs:
		return 0.075
	case model.SetupTime:
		return m.MeanSetups() * 0.15
	case model.Makespan, model.MaxTardiness:
		return delay * 0.05
	case model.Tardiness, model.WeightedTardiness:
		return delay * float64(0.015*jobs)
	}
	return delay * float64(0.03*jobs)
}
