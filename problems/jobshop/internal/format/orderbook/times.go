package orderbook

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
)

// unit returns that of the shop: the one in the heading of the times, or else none if the
// flag gives one or some time is a bare number, or else the finest in the cells. Rates
// alone make it hours.
func (r *reader) unit(flag string) number.Unit {
	tables, roles := []*table{r.operations, r.routes}, []string{timeColumn, perPieceColumn, setupColumn}
	var units []number.Unit
	for _, role := range roles {
		for _, t := range tables {
			if t.has(role) && t.byRole[role].Unit != 0 && (role != setupColumn || units == nil) {
				return t.byRole[role].Unit
			}
			for _, way := range t.filled(role) {
				if value, unit, err := number.Measure(way.text(role), t.mark, t.byRole[role].Unit); err == nil && value.Units != 0 {
					units = append(units, unit)
				}
			}
		}
	}
	switch {
	case flag != "":
		return 0
	case units != nil:
		return slices.Min(units)
	case r.operations.has(rateColumn) || r.routes.has(rateColumn):
		return number.Hours
	}
	return 0
}

// A timeReader turns cells into ticks.
type timeReader struct {
	size    *tick.Size
	account *sheet.Account
	// perPiece says that the column "Time" is for one piece.
	perPiece   bool
	hasRounded bool
}

// measure reads a cell with its unit, which may come from its heading or from the shop.
func (r *timeReader) measure(from row, role string) (number.Number, number.Unit, error) {
	value, unit, err := number.Measure(from.text(role), from.table.mark, cmp.Or(from.table.byRole[role].Unit, r.size.Bare))
	if err == nil && value.Units < 0 && role != dueColumn {
		err = number.ErrNegative
	}
	return value, unit, err
}

// moment reads a cell that counts working time from the start of the plan.
func (r *timeReader) moment(from row, role string) (ticks int64, err error) {
	value, unit, err := r.measure(from, role)
	if err == nil {
		ticks, err = r.size.Of(value, unit)
	}
	if err != nil {
		return 0, from.cell(role).Errorf("%w", err)
	}
	return ticks, nil
}

// wallTime reads a cell that counts time on the wall clock, where a day has 24 hours.
func (r *timeReader) wallTime(from row, role string) (ticks int64, err error) {
	value, unit, err := r.measure(from, role)
	if err == nil && unit >= number.Days && r.size.Unit != 0 && r.size.Unit < unit {
		value, err = value.Times(unit.In(r.size.Unit))
		unit = r.size.Unit
	}
	if err == nil {
		ticks, err = r.size.Of(value, unit)
	}
	if err != nil {
		return 0, from.cell(role).Errorf("%w", err)
	}
	return ticks, nil
}

// work is the time of one alternative, in seconds.
type work struct {
	// scaled depends on the speed of the machine, and fixed does not.
	scaled, fixed big.Rat
	isQuotient    bool
}

// workOf returns the sum of a row's times, or what is left of a running operation.
func (r *timeReader) workOf(o *operation, way row) (*work, error) {
	w := &work{}
	if o.isLeft() {
		return w, r.addTime(&w.fixed, o.facts[remainingColumn], remainingColumn, nil)
	}
	roles := slices.DeleteFunc(slices.Clone(workColumns), func(role string) bool { return way.text(role) == "" })
	if len(roles) == 0 {
		return nil, fmt.Errorf("%s: the operation on %s has no time; write 0 if it takes none", way.cell(timeColumn).Where, text.Quote(way.text(machineColumn)))
	}
	for _, role := range roles {
		var err error
		switch isPerPiece := role == perPieceColumn || role == timeColumn && r.perPiece; {
		case (isPerPiece || role == rateColumn) && o.order.quantity == nil:
			err = o.order.name.Errorf(`has no "Quantity", which the %s in %s needs`, text.Quote(way.table.byRole[role].Title), way.cell(role).Where)
		case isPerPiece:
			err = r.addTime(&w.scaled, way, role, o.order.quantity)
		case role == rateColumn:
			w.isQuotient = true
			err = r.addRate(&w.scaled, way, o.order.quantity)
		case role == setupColumn:
			err = r.addTime(&w.fixed, way, role, nil)
		default:
			err = r.addTime(&w.scaled, way, role, nil)
		}
		if err != nil {
			return nil, err
		}
	}
	return w, nil
}

// addTime adds a cell to a sum, once for each piece unless those are nil.
func (r *timeReader) addTime(sum *big.Rat, from row, role string, pieces *big.Rat) error {
	value, unit, err := r.measure(from, role)
	if err != nil {
		return from.cell(role).Errorf("%w", err)
	}
	seconds, err := r.size.Seconds(value, unit)
	if err != nil {
		return from.cell(role).Errorf("%w", err)
	}
	if pieces != nil {
		seconds.Mul(seconds, pieces)
	}
	sum.Add(sum, seconds)
	return nil
}

// addRate adds the time that some pieces take at the rate of a row.
func (r *timeReader) addRate(sum *big.Rat, from row, pieces *big.Rat) error {
	rate, err := from.number(rateColumn)
	if err != nil {
		return err
	}
	if rate.Units == 0 {
		return from.cell(rateColumn).Errorf("is a rate at which nothing is ever made; leave the cell empty if there is none")
	}
	unit := rateUnit(from.table.byRole[rateColumn])
	seconds, err := r.size.Seconds(number.Number{Units: 1}, unit)
	if err != nil {
		return from.cell(rateColumn).Errorf("is a rate, whose time %w", err)
	}
	seconds.Mul(seconds, pieces)
	sum.Add(sum, seconds.Quo(seconds, tick.Exactly(rate)))
	return nil
}

// ticksOf returns the time of some work at a speed, which is 1 if it is zero.
func (r *timeReader) ticksOf(w *work, speed number.Number) (int64, error) {
	seconds := new(big.Rat).Set(&w.scaled)
	if speed.Units != 0 {
		seconds.Quo(seconds, tick.Exactly(speed))
	}
	if w.isQuotient || speed.Units != 0 && speed.Float() != 1 {
		rounded := r.size.Round(seconds)
		if rounded.Cmp(seconds) != 0 && !r.hasRounded {
			r.hasRounded = true
			r.account.Notef("some times that come from a rate or a speed have many decimal places, and are rounded")
		}
		seconds = rounded
	}
	return r.size.Fit(seconds.Add(seconds, &w.fixed))
}
