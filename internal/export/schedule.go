package export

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

	"example.com/mh/framework"
)

var scheduleHeader = regexp.MustCompile(`(?i)^"?position"? *([,;\t]) *"?job\b`)

func scheduleSeparator(text string) (separator rune, ok bool) {
	match := scheduleHeader.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	return rune(match[1][0]), true
}

// A sequence gathers the rows of a schedule, which start with a position and a job.
type sequence struct {
	*roster
	jobs      []string
	positions map[string]float64
}

func (s *sequence) add(row int, cells []string) error {
	if !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		return nil
	}
	position, err := strconv.ParseFloat(strings.TrimSpace(cells[0]), 64)
	if err != nil || len(cells) < 2 {
		return fmt.Errorf("row %d should start with a position and a job", row)
	}
	job := strings.TrimSpace(cells[1])
	if name, isInert := strings.CutPrefix(job, "'"); isInert && inert(name) == job {
		if _, known := s.exact[name]; known {
			job = name
		}
	}
	earlier, seen := s.positions[job]
	switch {
	case seen && earlier != position:
		return fmt.Errorf("row %d: job %.60q has the positions %v and %v", row, job, earlier, position)
	case !seen && len(s.jobs) <= s.size:
		s.jobs, s.positions[job] = append(s.jobs, job), position
	}
	return nil
}

// finish orders the jobs by position, however the rows were sorted.
func (s *sequence) finish() (framework.Order, error) {
	slices.SortStableFunc(s.jobs, func(a, b string) int { return cmp.Compare(s.positions[a], s.positions[b]) })
	return s.order(s.jobs, s.find)
}

func (r *roster) fromCSV(text string, separator rune) (framework.Order, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	s := sequence{roster: r, positions: map[string]float64{}}
	for row := 1; ; row++ {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return s.finish()
		}
		if err == nil && row > 1 {
			err = s.add(row, cells)
		}
		if err != nil {
			return nil, err
		}
	}
}

// fromWorkbook reads a schedule, or else a list in the cells of the first sheet.
func (r *roster) fromWorkbook(data []byte) (order framework.Order, err error) {
	defer func() {
		if cause := recover(); cause != nil { // The library trusts its input.
			order, err = nil, fmt.Errorf("the workbook is damaged: %v", cause)
		}
	}()
	const largestUnpacked = 128 << 20
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: largestUnpacked, UnzipXMLSizeLimit: largestUnpacked})
	if err != nil {
		return nil, fmt.Errorf("cannot read the workbook: %w", err)
	}
	defer file.Close()
	rows, err := file.Rows(file.GetSheetName(0))
	if err != nil {
		return nil, fmt.Errorf("cannot read the workbook: %w", err)
	}
	s := sequence{roster: r, positions: map[string]float64{}}
	var list []string
	isSchedule := false
	for row := 1; rows.Next() && len(list) <= r.size; row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		switch {
		case err != nil:
		case row == 1 && scheduleHeader.MatchString(strings.Join(cells, ",")):
			isSchedule = true
		case isSchedule:
			err = s.add(row, cells)
		default:
			list = append(list, slices.DeleteFunc(cells, func(cell string) bool { return cell == "" || row == 1 && r.isTitle(cell) })...)
		}
		if err != nil {
			return nil, err
		}
	}
	if isSchedule {
		return s.finish()
	}
	return r.order(list, r.find)
}
