package orderbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

var (
	// inBrackets matches the end of a heading such as "Wait (d)", with what the brackets hold.
	inBrackets = regexp.MustCompile(`[(\[（]\s*([^()\[\]（）]+?)\s*[)\]）]\W*$`)
	// perUnit matches what a rate is counted in: the last word of "(pieces/min)".
	perUnit = regexp.MustCompile(`(?i)(?:/|\bper\b|_per_)\s*([\pL\d][\pL\d ]*)\W*$`)
	// money matches the currency in a heading such as "Rate (EUR/h)".
	money = regexp.MustCompile(`(?i)\p{Sc}|\b(eur|usd|gbp|chf)\b`)
)

// groupOf returns what the one group of a pattern matches in a title, or "".
func groupOf(pattern *regexp.Regexp, title string) string {
	if match := pattern.FindStringSubmatch(title); match != nil {
		return match[1]
	}
	return ""
}

// rateUnit returns the time in which a rate counts its pieces. It is zero if the heading
// names something else, as "Rate (pieces/shift)", "Rate (min/piece)" and "Rate (min)" do.
func rateUnit(column *input.Column) number.Unit {
	if per := cmp.Or(groupOf(perUnit, column.Mapped), groupOf(perUnit, column.Title)); per != "" {
		return number.UnitOf(per)
	}
	if column.Unit != 0 && column.Unit != number.Hours {
		return 0
	}
	return number.Hours
}

// checkUnits warns of the headings of times that say more than is read of them. It refuses
// a rate that is not in pieces for a unit of time.
func (t *table) checkUnits(account *sheet.Account) error {
	if rate := t.byRole[rateColumn]; t.filled(rateColumn) != nil && rateUnit(rate) == 0 {
		return t.Entry(t.Header, rate.Index).Errorf("is no rate in pieces for a unit of time; head it as in \"Rate (pieces/h)\", or give %s if it holds the time for each piece",
			mapFlag(rate.Title, perPieceColumn))
	}
	if wait := t.byRole[waitColumn]; wait != nil && strings.EqualFold(groupOf(inBrackets, wait.Title), "d") {
		wait.Unit = cmp.Or(wait.Unit, number.Days)
	}
	for _, role := range []string{timeColumn, perPieceColumn, setupColumn, waitColumn, remainingColumn, dueColumn, releaseColumn} {
		hasBareNumber := slices.ContainsFunc(t.filled(role), func(r row) bool { return number.Is(r.text(role)) })
		if !hasBareNumber {
			continue
		}
		if doubt := doubtAboutUnit(t.byRole[role]); doubt != "" {
			account.Warnf("%s: the column %s %s", t.Where, text.Quote(t.byRole[role].Title), doubt)
		}
	}
	return nil
}

// doubtAboutUnit returns why the numbers of a column of times may be misread, or "".
func doubtAboutUnit(column *input.Column) string {
	switch aside := groupOf(inBrackets, column.Title); {
	case column.Role != perPieceColumn && heading.IsPerPiece(column.Title):
		return "is read as one time for the whole order; give " + mapFlag(column.Title, perPieceColumn) + " if it is for each piece"
	case column.Unit == 0 && aside != "" && !heading.IsPerPiece(column.Title):
		return "is read in the shop's unit, since " + text.Quote(aside) + " is no unit that mh knows; name s, min, h, days or weeks, as in " +
			mapFlag(column.Title, column.Role+" (min)")
	case column.Role == waitColumn && strings.Contains(strings.ToLower(aside), "work"):
		return "is read as time on the wall clock, so nights and weekends count too"
	}
	return ""
}
