package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/tabular"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// Options override what is otherwise told from a file's content. The empty
// string and "auto" override nothing.
type Options struct {
	// Format is one of [Names].
	Format string
	// Rows says what the rows of a matrix are: "jobs" or "machines".
	Rows string
	// Range is the part of a table that is read, such as "B3:H40".
	Range string
	// Columns lists the role of each column, such as "job,time*3,due".
	Columns string
	// FirstSetup is "diagonal" if the diagonal of the setup times holds each job's
	// setup when it comes first, or "none".
	FirstSetup string
	// Dates is "dmy" or "mdy".
	Dates string
	// Unit is the unit of the times that name none.
	Unit string
	// PerPiece multiplies each job's times by its quantity.
	PerPiece bool
	// Changeovers is the value of --changeovers. A sheet that it names is not passed over.
	Changeovers string
}

// A request is a file with the user's checked options.
type request struct {
	framework.File
	format      string
	changeovers string
	options     tabular.Options
}

func newRequest(file framework.File, o Options) (r request, err error) {
	choice := func(flag, value string, choices ...string) string {
		if value == "auto" {
			return ""
		}
		if value != "" && !slices.Contains(choices, value) {
			err = cmp.Or(err, fmt.Errorf("%s is one of %s, not %s", flag, strings.Join(choices, ", "), text.Quote(value)))
		}
		return value
	}
	r = request{File: file, changeovers: o.Changeovers, format: cmp.Or(choice("--format", o.Format, Names()...), "auto")}
	r.options.Options = draft.Options{
		Rows:       draft.Rows(choice("--rows", o.Rows, string(draft.Jobs), string(draft.Machines))),
		Dates:      date.Order(choice("--dates", o.Dates, string(date.DayFirst), string(date.MonthFirst))),
		FirstSetup: choice("--first-setup", o.FirstSetup, "none", "diagonal"),
		Unit:       number.UnitOf(o.Unit),
		PerPiece:   o.PerPiece,
	}
	if o.Unit != "" && r.options.Unit == 0 {
		return r, fmt.Errorf("--unit is one of s, min, h, days, weeks, not %s", text.Quote(o.Unit))
	}
	if err == nil && o.Range != "" {
		r.options.Range, err = sheet.ParseRange(o.Range)
		if err != nil {
			return r, fmt.Errorf("--range %s %w", text.Quote(o.Range), err)
		}
	}
	if err == nil && o.Columns != "" {
		r.options.Columns, err = tabular.ParseColumns(o.Columns)
		if err != nil {
			return r, fmt.Errorf("--columns %w", err)
		}
	}
	return r, err
}

// describesTable reports whether the user has given options that only a table has.
func (r request) describesTable() bool {
	return r.options.Columns != nil || r.options.Range != sheet.Range{}
}
