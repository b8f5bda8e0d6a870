package experiment

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxReferenceBytes = 64 << 20

// References are best-known values from a CSV file of the user's, with a row for
// each instance.
type References struct {
	path   string
	header []string
	// rows holds the rows by the name of their instance, in lower case.
	rows         map[string]referenceRow
	decimalComma bool
}

type referenceRow struct {
	line  int
	cells []string
}

// ReadReferences reads a table whose header has a column "name" or "instance".
// It returns nil for an empty path.
func ReadReferences(path string) (*References, error) {
	if path == "" {
		return nil, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(transform.NewReader(io.LimitReader(file, maxReferenceBytes+1), unicode.BOMOverride(transform.Nop)))
	if err == nil && len(text) > maxReferenceBytes {
		err = errors.New("it is larger than the limit of 64 MiB")
	}
	r := &References{path: path, rows: map[string]referenceRow{}}
	if err == nil {
		err = r.parse(text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

// firstSeparator finds the first separator after any comments.
var firstSeparator = regexp.MustCompile(`^(?:\s*#.*\n)*[^,;\t]*([,;\t])`)

func (r *References) parse(text []byte) error {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comment = '#'
	if match := firstSeparator.FindSubmatch(text); match != nil {
		reader.Comma = rune(match[1][0])
	}
	r.decimalComma = reader.Comma == ';'
	header, err := reader.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	for _, heading := range header {
		r.header = append(r.header, strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(heading, "-", " "))), "_"))
	}
	names := r.column("name", "instance")
	if names < 0 {
		return errors.New(`no column is headed "name" or "instance"; begin the file with the line name,best_known`)
	}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		name := strings.ToLower(strings.TrimSpace(cells[names]))
		if earlier, twice := r.rows[name]; twice && name != "" && !slices.Equal(earlier.cells, cells) {
			return fmt.Errorf("lines %d and %d both name %q; keep one", earlier.line, line, cells[names])
		}
		r.rows[name] = referenceRow{line, cells}
	}
}

// column returns the place of the first of the headings that the table has, or -1.
func (r *References) column(headings ...string) int {
	for _, heading := range headings {
		if at := slices.Index(r.header, heading); at >= 0 {
			return at
		}
	}
	return -1
}

func (r *References) cell(row referenceRow, headings ...string) string {
	if at := r.column(headings...); at >= 0 {
		return strings.TrimSpace(row.cells[at])
	}
	return ""
}

// Apply gives the instances of a design their values, and warns of those that the
// table lacks. It is an error if it lacks them all. Nil references change nothing.
func (r *References) Apply(design *Design, warn func(message string)) error {
	if r == nil {
		return nil
	}
	var lacking []string
	for i := range design.Instances {
		found, err := r.apply(&design.Instances[i])
		if err != nil {
			return fmt.Errorf("%s: %w", r.path, err)
		} else if !found {
			lacking = append(lacking, design.Instances[i].Name)
		}
	}
	if len(lacking) == len(design.Instances) {
		return fmt.Errorf("%s has a value for none of the experiment's instances, of which the first is named %q", r.path, lacking[0])
	}
	if len(lacking) > 0 {
		warn(fmt.Sprintf("%s has no value for %s, such as %q", r.path, Count(len(lacking), "instance"), lacking[0]))
	}
	return nil
}

var plainDecimal = regexp.MustCompile(`^-?\d{1,30}(\.\d{1,30})?$`)

func (r *References) apply(instance *Instance) (found bool, err error) {
	headings := []string{"best_" + instance.Objective, instance.Objective, "best_known", "reference", "best", "value"}
	if r.column(headings...) < 0 {
		return false, fmt.Errorf(`no column is headed "best_known" or %q`, headings[0])
	}
	row, found := r.row(instance.Name)
	if !found || r.cell(row, headings...) == "" {
		return false, nil
	}
	value := r.cell(row, headings...)
	if r.decimalComma {
		value = strings.Replace(value, ",", ".", 1)
	}
	if !plainDecimal.MatchString(value) {
		return false, fmt.Errorf("line %d: %q is not a number such as 1278 or 12.5", row.line, r.cell(row, headings...))
	}
	for i, size := range []int{instance.N(), instance.Machines} {
		heading := []string{"jobs", "machines"}[i]
		if given := r.cell(row, heading); given != "" && given != strconv.Itoa(size) {
			return false, fmt.Errorf("line %d has %s %s, and the instance %q has %d", row.line, given, heading, instance.Name, size)
		}
	}
	instance.BestKnown, instance.UserReference = value, true
	instance.Source = strings.ToValidUTF8(cmp.Or(r.cell(row, "source"), filepath.Base(r.path)), "?")
	return true, nil
}

var (
	extension    = regexp.MustCompile(`\.[a-z]+(#|$)`)
	trailingWord = regexp.MustCompile(`_[a-z]+$`)
)

// row finds an instance by its name, or else by that without its folder, its
// extension, and a last word such as _Gap. FILE#car1 is also found as car1.
func (r *References) row(name string) (referenceRow, bool) {
	name = strings.ToLower(name)
	stem := extension.ReplaceAllString(path.Base(name), "$1")
	keys := []string{name, path.Base(name), stem, trailingWord.ReplaceAllString(stem, "")}
	if _, part, _ := strings.Cut(stem, "#"); !isNumber(part) {
		keys = append(keys, part)
	}
	for _, key := range keys {
		if row, ok := r.rows[key]; ok && key != "" {
			return row, true
		}
	}
	return referenceRow{}, false
}
