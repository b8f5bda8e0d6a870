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
	// fingerprintAt is the index of that column, or -1.
	fingerprintAt int
}

func (r *roster) newSchedule(header []string) *schedule {
	return &schedule{roster: r, positions: map[string]float64{}, fingerprints: map[string]string{}, fingerprintAt: slices.Index(header, FingerprintColumn)}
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
	if _, known := s.exact[name]; !known && name != "" && table.Inert(name[1:]) == name {
		name = name[1:]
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
	if s.fingerprintAt >= 0 && s.fingerprintAt < len(cells) && cells[s.fingerprintAt] != "" {
		s.fingerprints[name] = cells[s.fingerprintAt]
	}
	return nil
}

// finish orders the jobs by position, however the rows were sorted. They go by
// number only if none goes by name, since an id that is gone is no position.
func (s *schedule) finish() (Plan, error) {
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
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	header, err := reader.Read()
	if err != nil {
		return Plan{}, err
	}
	s := r.newSchedule(header)
	for row := 2; ; row++ {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return s.finish()
		}
		if err == nil {
			err = s.add(row, cells)
		}
		if err != nil {
			return Plan{}, err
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
	if s != nil {
		return s.finish()
	}
	return r.complete(list, r.find)
}
