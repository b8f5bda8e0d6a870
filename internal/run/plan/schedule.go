package plan

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/mh/internal/support/table"
)

// scheduleHeader matches the start of a table that mh wrote, and captures its separator.
var scheduleHeader = regexp.MustCompile(`(?i)^"?position"? *([,;\t]) *"?job\b`)

// FingerprintColumn is the title of the column that tells jobs with equal names apart.
const FingerprintColumn = "fingerprint"

// mostGone bounds the jobs that a plan may have beyond those of the instance.
const mostGone = 100_000

// A schedule gathers the rows of a table, which start with a position and a job.
type schedule struct {
	*roster
	names        []string
	positions    map[string]float64
	fingerprints map[string]string
	operations   operationList
	// columns holds the index of each by its title.
	columns map[string]int
}

func (r *roster) newSchedule(header []string) *schedule {
	s := &schedule{roster: r, positions: map[string]float64{}, fingerprints: map[string]string{}, columns: map[string]int{}}
	for index, title := range header {
		s.columns[strings.ToLower(strings.TrimSpace(title))] = index
	}
	return s
}

// record returns the cells of a row by their titles.
func (s *schedule) record(cells []string) record {
	return func(title string) string {
		index, ok := s.columns[title]
		if !ok || index >= len(cells) {
			return ""
		}
		return withoutApostrophe(strings.TrimSpace(cells[index]))
	}
}

// withoutApostrophe takes off the one by which a CSV keeps a name from being run as a formula.
func withoutApostrophe(name string) string {
	if name != "" && table.Inert(name[1:]) == name {
		return name[1:]
	}
	return name
}

func (s *schedule) add(row int, cells []string) error {
	if !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		return nil
	}
	position, err := strconv.ParseFloat(strings.TrimSpace(cells[0]), 64)
	if err != nil || len(cells) < 2 {
		return fmt.Errorf("row %d should start with a position and a job", row)
	}
	name := strings.TrimSpace(cells[1])
	if _, known := s.exact[name]; !known {
		name = withoutApostrophe(name)
	}
	field := s.record(cells)
	if field("start") != "" || field("end") != "" {
		s.operations.add(name, field)
	}
	earlier, seen := s.positions[name]
	switch {
	case seen && earlier != position:
		return fmt.Errorf("row %d: %s %.60q has the positions %v and %v", row, s.Noun.One(), name, earlier, position)
	case seen:
		return nil
	case len(s.names) > s.Size+mostGone:
		return fmt.Errorf("row %d: the plan has far more %s than the instance", row, s.Noun.Many())
	}
	s.names, s.positions[name] = append(s.names, name), position
	if fingerprint := field(FingerprintColumn); fingerprint != "" {
		s.fingerprints[name] = fingerprint
	}
	return nil
}

func (s *schedule) finish() (Plan, error) {
	if s.byRoutes {
		return s.fromRoutes(s.operations)
	}
	plan, err := s.order()
	s.operations.attach(&plan, s.names)
	return plan, err
}

// order lists the jobs by position, however the rows were sorted. They go by
// number only if none goes by name, since an id that is gone is no position.
func (s *schedule) order() (Plan, error) {
	slices.SortStableFunc(s.names, func(a, b string) int { return cmp.Compare(s.positions[a], s.positions[b]) })
	isName := func(token string) bool { _, ok := s.findName(token); return ok }
	if slices.ContainsFunc(s.names, isName) || len(s.fingerprints) > 0 && s.Names != nil {
		return s.match(s.names, s.fingerprints)
	}
	plan, err := s.complete(s.names, s.findNumber)
	if s.Names != nil {
		plan.Warnings = []string{"no " + s.Noun.One() + " has a name that is in the plan, so its numbers are taken as positions in the file"}
	}
	return plan, err
}

func (r *roster) fromCSV(text string, separator rune) (Plan, error) {
	s, err := r.readCSV(text, separator)
	if err != nil {
		return Plan{}, err
	}
	return s.finish()
}

func (r *roster) readCSV(text string, separator rune) (*schedule, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	header, err := reader.Read()
	if err != nil {
		return nil, err
	}
	s := r.newSchedule(header)
	for row := 2; ; row++ {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		}
		if err == nil {
			err = s.add(row, cells)
		}
		if err != nil {
			return nil, err
		}
	}
}

// fromWorkbook reads a schedule, or else a list in the cells of the first sheet.
func (r *roster) fromWorkbook(data []byte) (plan Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil { // The library trusts its input.
			plan, err = Plan{}, fmt.Errorf("the workbook is damaged: %v", cause)
		}
	}()
	const largestUnpacked = 128 << 20
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: largestUnpacked, UnzipXMLSizeLimit: largestUnpacked})
	if err != nil {
		return Plan{}, fmt.Errorf("cannot read the workbook: %w", err)
	}
	defer file.Close()
	rows, err := file.Rows(file.GetSheetName(0))
	if err != nil {
		return Plan{}, fmt.Errorf("cannot read the workbook: %w", err)
	}
	var (
		s    *schedule
		list []string
	)
	for row := 1; rows.Next() && len(list) <= r.Size; row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		switch {
		case err != nil:
		case row == 1 && scheduleHeader.MatchString(strings.Join(cells, ",")):
			s = r.newSchedule(cells)
		case s != nil:
			err = s.add(row, cells)
		default:
			list = append(list, slices.DeleteFunc(cells, func(cell string) bool { return cell == "" || row == 1 && r.isTitle(cell) })...)
		}
		if err != nil {
			return Plan{}, err
		}
	}
	if s == nil {
		return r.complete(list, r.find)
	}
	plan, err = s.finish()
	advice := "but such edits are ignored: " + onlyTheOrder
	if r.byRoutes {
		advice = "and " + onlyStartsAndMachines
	}
	plan.warnOfEditedSheets(file, advice)
	return plan, err
}
