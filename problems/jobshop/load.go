package jobshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/jobshop/internal/bestknown"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/replan"
)

// load reads the instance, and makes its problem.
func load(params framework.Params, flowshop flowtable.Reader) (*jobShop, error) {
	d, err := read(params, flowshop)
	if err != nil {
		return nil, err
	}
	p, err := newPlannedProblem(params, d.Book.Name, d.Shop, d.Objectives, progressOf(d))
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

// progressOf returns what a replan needs to know beside the shop.
func progressOf(d *draft.Draft) replan.Book {
	return replan.Book{
		Stated: d.SaidOpen, NoRemaining: d.NoRemaining, Cancelled: d.Cancelled, FamiliesAreOrders: d.FamiliesAreOrders(),
		LastFamily: d.LastFamilies(),
		SetupsFrom: func(resource int, family string) ([]int64, error) {
			return d.ChangeoversFrom(d.Shop.Resources[resource].Centre, family)
		},
	}
}

func read(params framework.Params, flowshop flowtable.Reader) (*draft.Draft, error) {
	options, err := optionsOf(params)
	if err != nil {
		return nil, err
	}
	options.Flowshop = func() (*flowtable.Table, error) { return flowshop.Read(params, options.Settings) }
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

func optionsOf(params framework.Params) (options format.Options, err error) {
	options.PerPiece, options.IsFlowshop = params.Bool("per_piece"), params.String("columns") != "" || params.String("rows") != "auto"
	if params.String("format") != "auto" {
		options.Format = params.String("format")
	}
	if options.Format == "tsv" {
		options.Cells.Separator = '\t'
	}
	if typed := params.String("range"); typed != "" {
		options.Cells.Range, err = sheet.ParseRange(typed)
		if err != nil {
			return options, input.Flag("--range", typed).Errorf("%w", err)
		}
	}
	options.Map, err = input.ParseMap(params.String("map"))
	if err != nil {
		return options, err
	}
	options.Settings, err = plant.SettingsOf(params)
	return options, err
}

// BestKnown returns the lowest published makespan, if the shop is one of the public
// instances and the makespan is all that is asked for.
func (p *jobShop) BestKnown() (cost int64, source string, ok bool) {
	if !p.model.Plain() {
		return 0, "", false
	}
	entry, ok := bestknown.Find(p.model.Shop)
	return entry.Makespan, entry.Source, ok
}
