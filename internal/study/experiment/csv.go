package experiment

import (
	"strconv"
	"strings"

	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/table"
)

// ResultsFile names the table of runs in a folder.
const ResultsFile = "results.csv"

// Collect reads the results, and brings the table of runs up to date.
func (f *Folder) Collect() (results *Results, err error) {
	err = f.Locked(func() error {
		results, err = f.Results()
		if err != nil {
			return err
		}
		return atomicfile.Write(f.Path(ResultsFile), []byte(results.table().CSV()))
	})
	return results, err
}

func (r *Results) table() table.Table {
	runs := table.Table{Columns: []table.Column{
		{Name: "config"}, {Name: "instance"}, {Name: "seed", Numeric: true}, {Name: "value", Numeric: true},
		{Name: "seconds", Numeric: true}, {Name: "evaluations", Numeric: true}, {Name: "stopped_by"},
		{Name: "objective"}, {Name: "size"}, {Name: "best_known", Numeric: true}, {Name: "error"},
	}}
	for configuration := range r.Configurations {
		for instance := range r.Instances {
			for seed := range r.Seeds() {
				if record := r.Records[Run{configuration, instance, seed}]; record != nil {
					runs.Rows = append(runs.Rows, row(record, r.Instances[instance]))
				}
			}
		}
	}
	return runs
}

func row(record *Record, instance Instance) (cells []table.Cell) {
	for _, text := range []string{
		record.Config, record.Instance, strconv.FormatInt(record.Seed, 10), string(record.Value),
		strconv.FormatFloat(record.Seconds, 'f', 6, 64), strconv.FormatInt(record.Evaluations, 10), record.StoppedBy,
		instance.Objective, instance.Class(), instance.BestKnown, strings.Join(strings.Fields(record.Error), " "),
	} {
		cells = append(cells, table.Cell{Text: text})
	}
	return cells
}
