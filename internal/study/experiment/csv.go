package experiment

import (
	"slices"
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

// resultHeadings are those of the columns that every table of runs has.
var resultHeadings = []string{"config", "instance", "seed", "value", "seconds", "evaluations", "stopped_by", "objective", "size", "best_known", "error"}

func (r *Results) table() table.Table {
	var runs table.Table
	for _, heading := range resultHeadings {
		numeric := slices.Contains([]string{"seed", "value", "seconds", "evaluations", "best_known"}, heading)
		runs.Columns = append(runs.Columns, table.Column{Name: heading, Numeric: numeric})
	}
	levels := make([][]table.Cell, len(r.Configurations))
	for _, factor := range r.factors() {
		runs.Columns = append(runs.Columns, factor.Column)
		for configuration, level := range factor.levels {
			levels[configuration] = append(levels[configuration], table.Cell{Text: level})
		}
	}
	for configuration := range r.Configurations {
		for instance := range r.Instances {
			for seed := range r.Seeds() {
				if record := r.Records[Run{configuration, instance, seed}]; record != nil {
					runs.Rows = append(runs.Rows, append(row(record, r.Instances[instance]), levels[configuration]...))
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
