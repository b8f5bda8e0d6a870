package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Range is a rectangle of cells. Rows and columns count from 1, and a side that
// is 0 is open. The zero Range holds every cell.
type Range struct{ Top, Left, Bottom, Right int }

var corner = regexp.MustCompile(`^\$?([A-Z]{0,3})\$?([1-9]\d{0,7})?$`)

// ParseRange reads "B3:H40", "B:H", "3:40", or "B3" for all from that cell on.
func ParseRange(typed string) (Range, error) {
	if strings.Contains(typed, "!") {
		return Range{}, errors.New("names a sheet; give only the cells, as in B3:H40, and the sheet as FILE#SHEET")
	}
	from, to, hasEnd := strings.Cut(strings.ToUpper(strings.ReplaceAll(typed, " ", "")), ":")
	first, last := corner.FindStringSubmatch(from), corner.FindStringSubmatch(to)
	if first == nil || last == nil || first[1]+first[2] == "" || hasEnd && last[1]+last[2] == "" {
		return Range{}, errors.New("is not a range of cells such as B3:H40, B:H or 3:40")
	}
	r := Range{Left: ColumnNumber(first[1]), Right: ColumnNumber(last[1])}
	r.Top, _ = strconv.Atoi(first[2])
	r.Bottom, _ = strconv.Atoi(last[2])
	if r.Bottom > 0 && r.Bottom < r.Top {
		r.Top, r.Bottom = r.Bottom, r.Top
	}
	if r.Right > 0 && r.Right < r.Left {
		r.Left, r.Right = r.Right, r.Left
	}
	return r, nil
}

// String writes a range with four sides as [ParseRange] reads it.
func (r Range) String() string {
	return fmt.Sprintf("%s%d:%s%d", ColumnLetters(r.Left), r.Top, ColumnLetters(r.Right), r.Bottom)
}

// Contains reports whether the range holds the cell with the given numbers.
func (r Range) Contains(row, column int) bool {
	return r.hasRow(row) && column >= r.Left && (r.Right == 0 || column <= r.Right)
}

func (r Range) hasRow(number int) bool {
	return number >= r.Top && (r.Bottom == 0 || number <= r.Bottom)
}

// Offset returns the number of columns to the left of the range.
func (r Range) Offset() int { return max(r.Left-1, 0) }

// ColumnNumber returns the number of the column that capital letters name.
func ColumnNumber(letters string) (number int) {
	for _, letter := range letters {
		number = number*26 + int(letter-'A') + 1
	}
	return number
}

// ColumnLetters returns the name of a column that is numbered from 1: A, B, … AA.
func ColumnLetters(number int) (letters string) {
	for ; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}
