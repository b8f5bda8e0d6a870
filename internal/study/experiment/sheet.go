package experiment

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxSheetBytes = 64 << 20

// A sheet is a CSV file of the user's, with a header.
type sheet struct {
	path string
	// header holds the headings in lower case, with underscores between their words.
	header       []string
	rows         []sheetRow
	decimalComma bool
}

type sheetRow struct {
	line  int
	cells []string
}

func readSheet(path string) (*sheet, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(transform.NewReader(io.LimitReader(file, maxSheetBytes+1), unicode.BOMOverride(transform.Nop)))
	if err == nil && len(text) > maxSheetBytes {
		err = errors.New("it is larger than the limit of 64 MiB")
	}
	s := &sheet{path: path}
	if err == nil {
		err = s.parse(text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// firstSeparator finds the first separator after any comments.
var firstSeparator = regexp.MustCompile(`^(?:\s*#.*\n)*[^,;\t]*([,;\t])`)

func (s *sheet) parse(text []byte) error {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comment = '#'
	if match := firstSeparator.FindSubmatch(text); match != nil {
		reader.Comma = rune(match[1][0])
	}
	s.decimalComma = reader.Comma == ';'
	header, err := reader.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	for _, heading := range header {
		s.header = append(s.header, strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(heading, "-", " "))), "_"))
	}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		s.rows = append(s.rows, sheetRow{line, cells})
	}
}

// column returns the place of the first of the headings that the sheet has, or -1.
func (s *sheet) column(headings ...string) int {
	for _, heading := range headings {
		if at := slices.Index(s.header, heading); at >= 0 {
			return at
		}
	}
	return -1
}

// cell returns the text of a row under the first of the headings that the sheet has, or "".
func (s *sheet) cell(row sheetRow, headings ...string) string {
	if at := s.column(headings...); at >= 0 {
		return strings.ToValidUTF8(strings.TrimSpace(row.cells[at]), "?")
	}
	return ""
}

// number is cell for a number, which it writes with a decimal point.
func (s *sheet) number(row sheetRow, headings ...string) string {
	if s.decimalComma {
		return strings.Replace(s.cell(row, headings...), ",", ".", 1)
	}
	return s.cell(row, headings...)
}

var (
	extension    = regexp.MustCompile(`\.[a-z]+(#|$)`)
	trailingWord = regexp.MustCompile(`_[a-z]+$`)
)

// spellings lists, in lower case, what a sheet may call an instance: its name, and then that
// without its folder, its extension, and a last word such as _Gap. FILE#car1 is also car1.
func spellings(name string) []string {
	name = strings.ToLower(name)
	stem := extension.ReplaceAllString(path.Base(name), "$1")
	all := []string{name, path.Base(name), stem, trailingWord.ReplaceAllString(stem, "")}
	if _, part, _ := strings.Cut(stem, "#"); !isNumber(part) {
		all = append(all, part)
	}
	return slices.DeleteFunc(all, func(spelling string) bool { return spelling == "" })
}
