// Package words reads a benchmark file word by word, and names the line in its errors.
package words

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/text"
)

// A Reader stands between two words of a file. Words are separated by white space.
type Reader struct {
	name string
	data []byte
	// start is where the last word began, and next where the unread part does.
	start, next int
}

// NewReader returns a reader at the start of a file.
func NewReader(file framework.File) *Reader {
	return &Reader{name: file.Name, data: bytes.TrimPrefix(file.Data, []byte("\ufeff"))}
}

// Word returns the next word, or "" at the end of the file.
func (r *Reader) Word() string {
	for r.next < len(r.data) && r.data[r.next] <= ' ' {
		r.next++
	}
	if r.next == len(r.data) {
		return ""
	}
	r.start = r.next
	for r.next < len(r.data) && r.data[r.next] > ' ' {
		r.next++
	}
	return string(r.data[r.start:r.next])
}

// RestOfLine returns what follows the last word on its line, trimmed.
func (r *Reader) RestOfLine() string {
	start := r.next
	for r.next < len(r.data) && r.data[r.next] != '\n' && r.data[r.next] != '\r' {
		r.next++
	}
	return strings.TrimSpace(string(r.data[start:r.next]))
}

// AtEndOfLine reports whether no word follows the last one on its line.
func (r *Reader) AtEndOfLine() bool {
	rest := bytes.TrimLeft(r.data[r.next:], " \t")
	return len(rest) == 0 || rest[0] < ' '
}

// Size returns the length of the file in bytes.
func (r *Reader) Size() int { return len(r.data) }

// Int reads a whole number. what names it in an error.
func (r *Reader) Int(what string) (int64, error) {
	word := r.Word()
	number, err := strconv.ParseInt(word, 10, 64)
	if err != nil {
		return 0, r.unexpected(word, what+", a whole number of at most 18 digits")
	}
	return number, nil
}

// Ints reads count whole numbers. It allocates only for those that the file holds.
func (r *Reader) Ints(count int, what string) ([]int64, error) {
	numbers := make([]int64, 0, min(count, len(r.data)))
	for len(numbers) < count {
		number, err := r.Int(what)
		if err != nil {
			return nil, fmt.Errorf("%w (after %d of %d)", err, len(numbers), count)
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// Float reads a number from -limit to limit.
func (r *Reader) Float(what string, limit float64) (float64, error) {
	word := r.Word()
	number, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(number) || math.Abs(number) > limit {
		return 0, r.unexpected(word, fmt.Sprintf("%s, a number from %g to %g", what, -limit, limit))
	}
	return number, nil
}

func (r *Reader) unexpected(word, wanted string) error {
	if word == "" {
		return r.Errorf("expected %s, but the file ends", wanted)
	}
	return r.Errorf("expected %s, but found %s", wanted, text.Quote(word))
}

// Errorf returns an error at the line of the last word.
func (r *Reader) Errorf(format string, args ...any) error {
	before := r.data[:r.start]
	line := 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
	return fmt.Errorf("%s:%d: %s", r.name, line, fmt.Sprintf(format, args...))
}
