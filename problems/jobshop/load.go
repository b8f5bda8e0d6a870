package jobshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/jobshop/internal/bestknown"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/format/draft"
)

// load reads the instance, and makes its problem.
func load(params framework.Params, flowshop flowtable.Reader) (*Problem, error) {
	d, err := read(params, flowshop)
	if err != nil {
		return nil, err
	}
	p, err := newProblem(d.Book.Name, d.Shop, d.Objectives)
	if err != nil {
		return nil, err
	}
	instance := p.instance
	instance.Notes = slices.Concat(d.Account.Notes(), instance.Notes)
	instance.Warnings = slices.Concat(d.Account.Warnings(), instance.Warnings)
	instance.Facts["instances"] = d.Instances
	if d.StartsNow() {
		instance.Settings["from"] = d.Clock.From.Format(calendar.Layout)
	}
	return p, nil
}

func read(params framework.Params, flowshop flowtable.Reader) (*draft.Draft, error) {
	settings, err := plant.SettingsOf(params)
	if err != nil {
		return nil, err
	}
	options := format.Options{
		Settings: settings,
		Flowshop: func() (*flowtable.Table, error) { return flowshop.Read(params, settings) },
	}
	if params.String("format") != "auto" {
		options.Format = params.String("format")
	}
	file, err := params.File("instance")
	if err == nil {
		return format.Read(file, options)
	}
	// There is no such file, but the flowshop generates some instances from their names.
	table, err := options.Flowshop()
	if err != nil {
		return nil, err
	}
	return format.ReadFlowshop(table)
}

// BestKnown returns the lowest published makespan, if the shop is one of the public
// instances and the makespan is all that is asked for.
func (p *Problem) BestKnown() (cost int64, source string, ok bool) {
	if !p.model.Plain() {
		return 0, "", false
	}
	entry, ok := bestknown.Find(p.model.Shop)
	return entry.Makespan, entry.Source, ok
}
