package experiment

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Rival is another solver, whose results come from a CSV file of the user's.
type Rival struct {
	Name, Path string
	// Records holds its runs by the index of their instance, in the order of the file.
	// Each has only a value and its seconds, which are NaN if the file does not say.
	Records map[int][]*Record
}

// The headings that a file of results may give each of its columns.
var (
	solverHeadings   = []string{"solver", "config", "algorithm", "method"}
	instanceHeadings = []string{"instance", "name"}
	seedHeadings     = []string{"seed", "run"}
	secondsHeadings  = []string{"seconds", "time"}
)

// toldRows keeps a fault in every row from flooding the terminal.
const toldRows = 10

// ReadRivals reads files that have a row for each run on an instance of the design. It
// warns of the rows and columns that it passes over.
func ReadRivals(paths []string, design *Design, warn func(message string)) ([]*Rival, error) {
	var rivals []*Rival
	for k, path := range paths {
		if slices.Contains(paths[:k], path) {
			return nil, fmt.Errorf("%s is imported twice", path)
		}
		s, err := readSheet(path)
		if err != nil {
			return nil, err
		}
		r := &rivalReader{sheet: s, design: design, rivals: rivals, instances: design.bySpelling(), lines: map[rivalRun]int{}}
		if err := r.read(warn); err != nil {
			return nil, err
		}
		rivals = r.rivals
	}
	return rivals, nil
}

// bySpelling lists the instances that each spelling may mean. A whole name means that instance alone.
func (p *Design) bySpelling() map[string][]int {
	instances := map[string][]int{}
	for index, instance := range p.Instances {
		for _, spelling := range slices.Compact(spellings(instance.Name)) {
			instances[spelling] = append(instances[spelling], index)
		}
	}
	for index, instance := range p.Instances {
		instances[strings.ToLower(instance.Name)] = []int{index}
	}
	return instances
}

type rivalReader struct {
	*sheet
	design    *Design
	instances map[string][]int
	rivals    []*Rival
	// valueHeadings are those that the column of values may have.
	valueHeadings []string
	// lines holds the line of each run that has a seed.
	lines map[rivalRun]int
	// foreign holds the rows of instances that the design lacks, and failed those of failed runs.
	foreign, failed []sheetRow
}

type rivalRun struct {
	solver, seed string
	instance     int
}

func (r *rivalReader) read(warn func(message string)) error {
	r.valueHeadings = []string{"value", r.design.Instances[0].Objective, "cost"}
	if r.column(instanceHeadings...) < 0 || r.column(r.valueHeadings...) < 0 {
		return fmt.Errorf(`%s: it needs the columns "instance" and "value"; begin the file with the line solver,instance,value`, r.path)
	}
	var faults []error
	for _, row := range r.rows {
		if err := r.readRow(row); err != nil {
			faults = append(faults, fmt.Errorf("%s: line %d: %w", r.path, row.line, err))
		}
	}
	if more := len(faults) - toldRows; more > 0 {
		faults = append(faults[:toldRows], fmt.Errorf("%s: and %s", r.path, Count(more, "more bad row")))
	}
	if len(faults) > 0 {
		return errors.Join(faults...)
	}
	if !slices.ContainsFunc(r.rivals, func(rival *Rival) bool { return rival.Path == r.path }) {
		return fmt.Errorf("%s has a value for none of the experiment's instances, of which the first is named %q", r.path, r.design.Instances[0].Name)
	}
	r.warnOfUnread(warn)
	return nil
}

func (r *rivalReader) warnOfUnread(warn func(message string)) {
	if len(r.foreign) > 0 {
		warn(fmt.Sprintf("%s: passed over %s whose instance the experiment lacks, such as %q in line %d",
			r.path, Count(len(r.foreign), "row"), r.cell(r.foreign[0], instanceHeadings...), r.foreign[0].line))
	}
	if len(r.failed) > 0 {
		warn(fmt.Sprintf("%s: passed over %s with an error for a value, such as line %d", r.path, Count(len(r.failed), "row"), r.failed[0].line))
	}
	read := []int{r.column(solverHeadings...), r.column(instanceHeadings...), r.column(r.valueHeadings...), r.column(seedHeadings...), r.column(secondsHeadings...)}
	var unread []string
	for at, heading := range r.header {
		if !slices.Contains(read, at) && !slices.Contains(resultHeadings[4:], heading) {
			unread = append(unread, strconv.Quote(heading))
		}
	}
	if len(unread) > 0 {
		warn(fmt.Sprintf("%s: these columns are not read: %s", r.path, strings.Join(unread, ", ")))
	}
}

func (r *rivalReader) readRow(row sheetRow) error {
	if strings.TrimSpace(strings.Join(row.cells, "")) == "" {
		return nil
	}
	if r.cell(row, r.valueHeadings...) == "" && r.cell(row, "error") != "" {
		r.failed = append(r.failed, row)
		return nil
	}
	record, err := r.record(row)
	if err != nil {
		return err
	}
	instance, known, err := r.instance(row)
	if err != nil || !known {
		return err
	}
	rival, err := r.rival(row)
	if err != nil {
		return err
	}
	run := rivalRun{rival.Name, r.cell(row, seedHeadings...), instance}
	if earlier, twice := r.lines[run]; twice && run.seed != "" {
		return fmt.Errorf("line %d has the same solver, instance and seed; keep one", earlier)
	}
	r.lines[run], rival.Records[instance] = row.line, append(rival.Records[instance], record)
	return nil
}

var decimal = regexp.MustCompile(`^-?\d{1,30}(\.\d{1,30})?([eE][-+]?\d{1,2})?$`)

func (r *rivalReader) record(row sheetRow) (*Record, error) {
	value, seconds := r.number(row, r.valueHeadings...), r.number(row, secondsHeadings...)
	if !decimal.MatchString(value) {
		return nil, fmt.Errorf("the value %q is not a number such as 1278 or 12.5", r.cell(row, r.valueHeadings...))
	}
	record := &Record{Value: json.Number(value), Seconds: math.NaN()}
	if seconds == "" {
		return record, nil
	}
	if !decimal.MatchString(seconds) || seconds[0] == '-' {
		return nil, fmt.Errorf("the time %q is not a number of seconds", r.cell(row, secondsHeadings...))
	}
	record.Seconds, _ = strconv.ParseFloat(seconds, 64) // It is a decimal.
	return record, nil
}

// instance finds the instance of a row, and notes the row if the design has none of that name.
func (r *rivalReader) instance(row sheetRow) (index int, known bool, err error) {
	name := r.cell(row, instanceHeadings...)
	if name == "" {
		return 0, false, errors.New("the instance is missing")
	}
	// The row's name may have a folder and an extension too.
	names := spellings(name)
	for _, spelling := range names[:min(3, len(names))] {
		matches := r.instances[spelling]
		if len(matches) > 1 {
			return 0, false, fmt.Errorf("%q may be %q or %q; write the whole name", name, r.design.Instances[matches[0]].Name, r.design.Instances[matches[1]].Name)
		}
		if len(matches) == 0 {
			continue
		}
		want := r.design.Instances[matches[0]].Objective
		if objective := r.cell(row, "objective"); objective != "" && !strings.EqualFold(objective, want) {
			return 0, false, fmt.Errorf("the objective is %q, and the experiment's is %q", objective, want)
		}
		return matches[0], true, nil
	}
	r.foreign = append(r.foreign, row)
	return 0, false, nil
}

// rival returns the solver of a row. Without such a column, it is named after the file.
func (r *rivalReader) rival(row sheetRow) (*Rival, error) {
	name := r.cell(row, solverHeadings...)
	if name == "" && r.column(solverHeadings...) >= 0 {
		return nil, errors.New("the solver is missing")
	}
	name = cmp.Or(name, strings.TrimSuffix(filepath.Base(r.path), filepath.Ext(r.path)))
	if slices.ContainsFunc(r.design.Configurations, func(c Configuration) bool { return c.Name == name }) {
		return nil, fmt.Errorf("the experiment has a configuration %q too; give the solver another name", name)
	}
	at := slices.IndexFunc(r.rivals, func(rival *Rival) bool { return rival.Name == name })
	if at < 0 {
		at, r.rivals = len(r.rivals), append(r.rivals, &Rival{name, r.path, map[int][]*Record{}})
	}
	if r.rivals[at].Path != r.path {
		return nil, fmt.Errorf("%s has a solver %q too; give one of them another name", r.rivals[at].Path, name)
	}
	return r.rivals[at], nil
}
