package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/text"
)

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t ])"?[,;\t ]*$`)
	rule          = regexp.MustCompile(`^[|+ :]*[-=]{3}[-=|+ :]*$`)
)

// Split returns the cells of delimited text in options.Range. Rows count as in a
// spreadsheet, so one whose quoted cell spans several lines counts once.
func Split(content string, options Options) (*Grid, error) {
	s := splitter{rest: content, separator: options.Separator, limits: options.OrDefaults()}
	if first, rest := text.CutLine(content); separatorLine.MatchString(first) {
		s.rest, s.line, s.separator = rest, 1, separatorLine.FindStringSubmatch(first)[1][0]
	}
	if s.separator == 0 {
		s.separator = likeliestSeparator(s.rest, s.limits)
	}
	grid := NewGrid(options)
	grid.Separator = s.separator
	if options.CellsPerRow > 0 {
		s.columns = options.Range.Offset() + options.CellsPerRow
	}
	for s.rest != "" && (options.Range.Bottom == 0 || s.line < options.Range.Bottom) {
		row := s.line + 1
		cells, err := s.next()
		if err == nil {
			err = grid.Add(row, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	return grid, nil
}

// A splitter cuts text into rows. Unlike encoding/csv it takes any line end,
// spaces around quotes and runs of spaces as one separator, and it gives up on a
// row that is too long before it has stored it.
type splitter struct {
	rest      string
	line      int
	separator byte
	cells     []string
	limits    Limits
	// columns is the number of cells in a row, if the user has said so.
	columns int
}

// next returns the cells of the next row, in a slice that is reused.
func (s *splitter) next() ([]string, error) {
	s.cells = s.cells[:0]
	s.line++
	line, rest := text.CutLine(s.rest)
	isComment := strings.HasPrefix(line, "//") || s.separator == ' ' && strings.HasPrefix(strings.TrimSpace(line), "# ")
	if line == "" || isComment || strings.ContainsAny(line[len(line)-1:], "-=|+") && rule.MatchString(line) {
		s.rest = rest
		return nil, nil
	}
	for more := true; more; {
		var cell string
		var err error
		cell, more, err = s.cell()
		if err != nil {
			return nil, err
		}
		if len(s.cells) <= s.limits.MaxColumns {
			s.cells = append(s.cells, cell)
		} else if cell != "" {
			return nil, s.limits.TooLarge
		}
	}
	if s.separator == ' ' {
		s.cells = slices.DeleteFunc(s.cells, func(cell string) bool { return cell == "" })
		if len(s.cells) != s.columns {
			return joinLabels(s.cells), nil
		}
	}
	return s.cells, nil
}

// cell consumes a cell and its end, and reports whether the row goes on.
func (s *splitter) cell() (cell string, more bool, err error) {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\t' && s.separator != '\t') {
		s.rest = s.rest[1:]
	}
	if strings.HasPrefix(s.rest, `"`) {
		cell, err = s.quoted()
		if err != nil {
			return "", false, err
		}
	}
	for index := range len(s.rest) {
		switch b := s.rest[index]; {
		case b == s.separator, b == '\t' && s.separator == ' ':
			cell, s.rest = cell+s.rest[:index], s.rest[index+1:]
			return cell, true, nil
		case b == '\n', b == '\r':
			cell += s.rest[:index]
			_, s.rest = text.CutLine(s.rest[index:])
			return cell, false, nil
		}
	}
	cell, s.rest = cell+s.rest, ""
	return cell, false, nil
}

func (s *splitter) quoted() (string, error) {
	end := 1
	for {
		index := strings.IndexByte(s.rest[end:], '"')
		if index < 0 {
			return "", fmt.Errorf("row %d, column %d: the quotation mark is never closed", s.line, len(s.cells)+1)
		}
		end += index + 1
		if !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
		end++
	}
	inner := s.rest[1 : end-1]
	s.rest = s.rest[end:]
	// A stray mark that a later row happens to close would swallow the rows between.
	if after := strings.TrimLeft(s.rest, " "); strings.Contains(inner, "\n") && after != "" && after[0] != s.separator && after[0] > '\r' {
		return "", fmt.Errorf("row %d, column %d: the quotation mark is not closed in its cell", s.line, len(s.cells)+1)
	}
	return strings.ReplaceAll(inner, `""`, `"`), nil
}
