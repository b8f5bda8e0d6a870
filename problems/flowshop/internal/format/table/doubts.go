package table

import (
	"errors"
	"maps"
	"slices"
	"strings"
)

// A severity says what becomes of a table that has a doubtful part.
type severity bool

const (
	warn severity = false
	// refuse is lowered to a warning by --rows.
	refuse severity = true
)

// doubts gathers what speaks against a reading that the user has not asked for,
// so that one message can give the --columns that settles all of it.
type doubts struct {
	reasons []string
	// suspected holds each doubtful field's role if the doubt is right, and
	// otherwise its role if not, where that differs from the one that it has.
	suspected, otherwise map[*field]role
	severity             severity
	// guessesRows is set if nothing says whether the rows are jobs or machines.
	guessesRows bool
}

// doubt records that a field may have another role. reason follows the field's name.
func (t *table) doubt(f *field, s severity, suspected role, reason string) {
	if _, known := t.suspected[f]; !known {
		t.doubtTable(s, t.describe(f)+" "+reason, map[*field]role{f: suspected})
	}
}

// doubtTable records that several fields may have other roles.
func (t *table) doubtTable(s severity, reason string, suspected map[*field]role) {
	if t.suspected == nil {
		t.suspected = map[*field]role{}
	}
	maps.Copy(t.suspected, suspected)
	t.reasons, t.severity = append(t.reasons, reason), t.severity || s
}

// doubtLeftOut is doubt for a field that is not read as times, though it may hold them.
func (t *table) doubtLeftOut(f *field, r role, reason string) {
	if t.otherwise == nil {
		t.otherwise = map[*field]role{}
	}
	t.doubt(f, warn, r, reason)
	f.role, t.otherwise[f] = r, times
}

// reportDoubts turns the doubts into an error or into warnings.
func (t *table) reportDoubts() error {
	err := t.reportFields()
	if t.guessesRows && t.otherwise[t.fields[0]] == unused { // Ids speak for rows that are jobs.
		t.draft.Warnf("no label says whether the rows are jobs or machines, so it is a guess that the %s; %s", t.draft.Layout, settle)
	}
	return err
}

func (t *table) reportFields() error {
	if t.reasons == nil {
		return nil
	}
	roleIn := func(roles map[*field]role) func(*field) role {
		return func(f *field) role {
			if r, ok := roles[f]; ok {
				return r
			}
			return f.role
		}
	}
	const mostListed = 5
	ifSo, ifNot := roleIn(t.suspected), roleIn(t.otherwise)
	message := strings.Join(t.reasons[:min(len(t.reasons), mostListed)], ", and ") + "; give "
	if slices.ContainsFunc(t.fields, func(f *field) bool { return ifSo(f) == times }) {
		message += t.columnsFlag(ifSo) + " if so, or "
	}
	message += t.columnsFlag(ifNot) + " if not"
	if t.severity == refuse && t.Rows == "" {
		return errors.New(message)
	}
	t.draft.Warnf("%s", message)
	return nil
}
