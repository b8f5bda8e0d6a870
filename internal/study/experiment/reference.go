package experiment

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// References are best-known values from a CSV file of the user's, with a row for
// each instance.
type References struct {
	*sheet
	// byName holds the rows by the name of their instance, in lower case.
	byName map[string]sheetRow
}

// ReadReferences reads a table whose header has a column "name" or "instance".
// It returns nil for an empty path.
func ReadReferences(path string) (*References, error) {
	if path == "" {
		return nil, nil
	}
	s, err := readSheet(path)
	if err != nil {
		return nil, err
	}
	if s.column("name", "instance") < 0 {
		return nil, fmt.Errorf(`%s: no column is headed "name" or "instance"; begin the file with the line name,best_known`, path)
	}
	r := &References{s, map[string]sheetRow{}}
	for _, row := range s.rows {
		name := s.cell(row, "name", "instance")
		if earlier, twice := r.byName[strings.ToLower(name)]; twice && name != "" && !slices.Equal(earlier.cells, row.cells) {
			return nil, fmt.Errorf("%s: lines %d and %d both name %q; keep one", path, earlier.line, row.line, name)
		}
		r.byName[strings.ToLower(name)] = row
	}
	return r, nil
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
	value := r.number(row, headings...)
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

// row finds an instance by the first of its spellings that the table has.
func (r *References) row(name string) (sheetRow, bool) {
	for _, spelling := range spellings(name) {
		if row, ok := r.byName[spelling]; ok {
			return row, true
		}
	}
	return sheetRow{}, false
}
