package flowshop

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/plant"
)

// Reader returns the reader of the flowshop's instances, for the job shop to solve them.
func Reader() flowtable.Reader { return flowtable.Reader{Params: layoutParams(), Read: readTable} }

func readTable(params framework.Params, settings plant.Settings) (*flowtable.Table, error) {
	from, err := load(params)
	if err != nil {
		return nil, err
	}
	settings.HasFirstSetups = params.String("first_setup") == "diagonal"
	p, err := planning.NewPlant(from.Result, planning.Settings{Settings: settings, Name: from.name})
	if err != nil {
		return nil, err
	}
	s := from.Shop
	table := &flowtable.Table{
		Plant: p, Instances: from.Instances, Times: s.Times, Skips: s.Skips,
		Due: plant.Dated{Times: s.Due, Cells: from.DueAt}, Release: plant.Dated{Times: s.Release, Cells: from.ReleaseAt},
		Weights: s.Weights, WeightDecimals: s.WeightDecimals, Family: s.Family, FamilyNames: s.FamilyNames,
		Setups: s.Setups, FirstSetups: s.FirstSetups,
	}
	for job := range s.Jobs {
		table.JobNames = append(table.JobNames, s.JobName(job))
	}
	for _, note := range from.Notes {
		table.Account.Notef("%s", note)
	}
	for _, warning := range from.Warnings {
		table.Account.Warnf("%s", warning)
	}
	return table, nil
}
