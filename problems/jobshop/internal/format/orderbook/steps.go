package orderbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A step is the rows of one operation.
type step struct {
	// key is the same for all spellings of its number or name. Without either, it is
	// its position from 1.
	key string
	// ways holds a row for each alternative.
	ways []row
	// reports holds the rows of Operations that tell how far a step of Routes is.
	reports []row
}

// stepsOf returns the steps that the rows of one route make. Numbers put them in order.
// Otherwise the rows' order counts, and only neighbours can share a name.
func (r *reader) stepsOf(rows []row) ([]step, error) {
	numbers, err := stepNumbers(rows)
	if err != nil {
		return nil, err
	}
	if numbers != nil {
		rows = slices.Clone(rows)
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(numbers[a.index], numbers[b.index]) })
	}
	var steps []step
	for position, way := range rows {
		key := strconv.Itoa(position + 1)
		if label := way.text(stepColumn); label != "" {
			key = keyOf(label)
		}
		if len(steps) == 0 || steps[len(steps)-1].key != key {
			steps = append(steps, step{key: key})
		}
		steps[len(steps)-1].ways = append(steps[len(steps)-1].ways, way)
	}
	if numbers == nil && len(steps) > 1 && rows[0].text(stepColumn) != "" && r.once("names of steps") {
		r.Account.Notef("%s: steps that have names and no numbers follow the order of their rows; neighbours of one name are alternatives", rows[0].table.Where)
	}
	return steps, nil
}

// cutNumber splits a label such as "20" or "OP020" into its word and its number.
func cutNumber(label string) (word string, value float64, ok bool) {
	digits := strings.TrimLeftFunc(label, func(r rune) bool { return !unicode.IsDigit(r) })
	n, err := number.Parse(strings.Replace(digits, ",", ".", 1), '.')
	return strings.ToLower(strings.TrimSpace(label[:len(label)-len(digits)])), n.Float(), err == nil
}

func keyOf(label string) string {
	if word, value, ok := cutNumber(label); ok {
		return word + strconv.FormatFloat(value, 'f', -1, 64)
	}
	return text.Key(label)
}

// stepNumbers returns the number of each row's step, by the row's index. It is nil unless
// each has one, after the same word. It refuses a route of which only some steps have a
// label, or a plain number.
func stepNumbers(rows []row) (map[int]float64, error) {
	first := rows[0].text(stepColumn)
	firstWord, _, firstOK := cutNumber(first)
	numbers := map[int]float64{}
	for _, way := range rows {
		label := way.text(stepColumn)
		word, value, ok := cutNumber(label)
		switch {
		case (label == "") != (first == ""), (ok && word == "") != (firstOK && firstWord == ""):
			return nil, fmt.Errorf("%s: the step is %s, but that in %s is %s; give every step of a route a number, or none",
				way.cell(stepColumn).Where, text.Quote(label), rows[0].cell(stepColumn).Where, text.Quote(first))
		case ok && word == firstWord:
			numbers[way.index] = value
		}
	}
	if len(numbers) < len(rows) {
		return nil, nil
	}
	return numbers, nil
}

// products holds the steps of each route of the sheet Routes.
type products struct {
	owners
	steps [][]step
}

func (r *reader) readRoutes() (*products, error) {
	p := &products{owners: owners{byKey: map[string]int{}}}
	if err := p.collect(r.routes, productColumn); err != nil {
		return nil, err
	}
	for _, product := range p.all {
		if product.rows == nil {
			return nil, product.name.Errorf("has no operations")
		}
		steps, err := r.stepsOf(product.rows)
		if err != nil {
			return nil, err
		}
		p.steps = append(p.steps, steps)
	}
	return p, nil
}

// statesWork reports whether a row gives an operation, and not only its progress.
func statesWork(r row) bool {
	return r.text(waitColumn) != "" || slices.ContainsFunc(workColumns, func(role string) bool { return r.text(role) != "" })
}

// looksLikeProgress reports whether an order's own steps seem meant to amend its product's
// route: they are some of its steps, and either only one or each with a status.
func looksLikeProgress(own, route []step) bool {
	isForeign := func(s step) bool {
		return !slices.ContainsFunc(route, func(other step) bool { return other.key == s.key })
	}
	lacksStatus := func(s step) bool { return s.ways[0].text(statusColumn) == "" }
	return len(own) < len(route) && !slices.ContainsFunc(own, isForeign) && (len(own) == 1 || !slices.ContainsFunc(own, lacksStatus))
}

// findSteps returns an order's own steps. If its rows give no time or wait, it returns its
// product's, each with the rows that report on it.
func (r *reader) findSteps(o order, routes *products) ([]step, error) {
	product, hasRoute := routes.find(o.fact(productColumn))
	namesMachine := func(own row) bool { return own.text(machineColumn) != "" }
	switch {
	case hasRoute && slices.ContainsFunc(o.rows, statesWork):
		steps, err := r.stepsOf(o.rows)
		if err == nil && looksLikeProgress(steps, routes.steps[product]) {
			r.Account.Warnf(`%s: order %s has only %s of the %d of product %s, since rows with a time or a wait replace the whole route; `+
				`to tell its progress, leave those cells empty, or else list all its steps`, o.rows[0].cell(stepColumn).Where,
				text.Quote(o.name.Text), text.Count(len(steps), "step"), len(routes.steps[product]), text.Quote(o.fact(productColumn)))
		}
		return steps, err
	case !hasRoute && (slices.ContainsFunc(o.rows, statesWork) || slices.ContainsFunc(o.rows, namesMachine)), o.rows != nil && routes.all == nil:
		return r.stepsOf(o.rows)
	case o.fact(productColumn) == "":
		return nil, o.name.Errorf(`has no operations, and no "Product" whose route it could take`)
	case !hasRoute:
		var names []string
		for _, known := range routes.all {
			names = append(names, known.name.Text)
		}
		return nil, o.facts[productColumn].cell(productColumn).Errorf("has no route, and order %s no operations of its own; the sheet Routes has %s",
			text.Quote(o.name.Text), cmp.Or(text.List(names), "none"))
	}
	steps := slices.Clone(routes.steps[product])
	for _, report := range o.rows {
		key := keyOf(report.text(stepColumn))
		index := slices.IndexFunc(steps, func(s step) bool { return s.key == key })
		if index < 0 {
			return nil, report.cell(stepColumn).Errorf("is not a step of the route of %s", text.Quote(o.fact(productColumn)))
		}
		steps[index].reports = append(steps[index].reports, report)
	}
	return steps, nil
}
