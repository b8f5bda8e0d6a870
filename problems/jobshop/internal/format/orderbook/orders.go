package orderbook

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/shop"
)

// An owner is an order or a product, with its rows of Operations or of Routes.
type owner struct {
	name input.Entry
	rows []row
	// listed is an order's row of the sheet Orders, if it has one.
	listed []row
}

// owners numbers them in the order in which they first appear.
type owners struct {
	all   []*owner
	byKey map[string]int
}

// of returns the owner that a row names in a column, which may be new.
func (o *owners) of(r row, role string) *owner {
	key := strings.ToLower(text.Clean(r.text(role)))
	if _, ok := o.byKey[key]; !ok {
		o.byKey[key] = len(o.all)
		o.all = append(o.all, &owner{name: input.Entry{Text: text.Clean(r.text(role)), Where: r.cell(role).Where}})
	}
	return o.all[o.byKey[key]]
}

func (o *owners) find(name string) (index int, ok bool) {
	index, ok = o.byKey[strings.ToLower(text.Clean(name))]
	return index, ok
}

// collect gives each row of a table to its owner. An empty name repeats the one above, as
// in a pivot table.
func (o *owners) collect(t *table, role string) error {
	var current *owner
	above := ""
	for _, index := range t.Rows {
		r := row{t, index}
		switch name := r.text(role); {
		case name == "" && current == nil:
			return fmt.Errorf("%s: the row names no %s", r.cell(role).Where, strings.ToLower(role))
		case name != "" && name != above:
			current, above = o.of(r, role), name
		}
		if len(t.Filled(index)) > 1 || r.text(role) == "" {
			current.rows = append(current.rows, r)
		}
	}
	return nil
}

// An order is an owner with its facts.
type order struct {
	*owner
	index int
	// facts holds the row that gives each, by role.
	facts map[string]row
	// quantity is nil if it has none.
	quantity *big.Rat
}

func (o order) fact(role string) string { return o.facts[role].text(role) }

// listOrders returns those of the sheet Orders, and then the others that have operations.
func (r *reader) listOrders() (*owners, error) {
	orders := &owners{byKey: map[string]int{}}
	for _, index := range r.orders.Rows {
		listed := row{r.orders, index}
		if listed.text(orderColumn) == "" {
			return nil, fmt.Errorf("%s: the row names no order", listed.cell(orderColumn).Where)
		}
		o := orders.of(listed, orderColumn)
		if o.listed != nil {
			return nil, listed.cell(orderColumn).Errorf("has a row already")
		}
		o.listed = []row{listed}
	}
	listed := len(orders.all)
	if err := orders.collect(r.operations, orderColumn); err != nil {
		return nil, err
	}
	if len(orders.all) == 0 {
		return nil, fmt.Errorf("%s has no orders; a row of the sheet Orders or Operations adds one", r.Book.Name)
	}
	if others := orders.all[listed:]; listed > 0 && len(others) > 0 {
		r.Account.Warnf("%v", others[0].name.Errorf("has operations but no row in the sheet Orders; %s planned without one", text.Count(len(others), "order")))
	}
	for _, o := range orders.all[listed:] {
		if fact, _, weak := heading.FactOf(o.name.Text); fact != heading.NoFact && !weak {
			return nil, o.name.Errorf("is about the machines and no order; give it in a sheet Machines")
		}
	}
	return orders, nil
}

// readOrders gives the shop its orders, with their routes.
func (r *reader) readOrders() error {
	orders, err := r.listOrders()
	if err != nil {
		return err
	}
	routes, err := r.readRoutes()
	if err != nil {
		return err
	}
	r.Shop.Orders = make([]shop.Order, len(orders.all))
	r.Tick.Track(&r.Due.Times, &r.Release.Times)
	all := make([]order, len(orders.all))
	for index, o := range orders.all {
		all[index], err = r.readFacts(o, index)
		if err == nil {
			err = r.readRoute(all[index], routes)
		}
		if err != nil {
			return err
		}
	}
	open := slices.DeleteFunc(slices.Clone(all), func(o order) bool { return draft.IsComplete(r.Shop.Orders[o.index]) })
	r.noteClosed()
	r.numberFamilies(open)
	for _, o := range open {
		if err := cmp.Or(r.readAfter(o, orders), r.readDates(o)); err != nil {
			return err
		}
	}
	r.checkSerialDates(open)
	return r.readWeights(open)
}

// checkSerialDates warns if all due dates are numbers that a spreadsheet would show as days
// from 2009 to 2064.
func (r *reader) checkSerialDates(open []order) {
	dated := slices.DeleteFunc(slices.Clone(open), func(o order) bool { return o.fact(dueColumn) == "" })
	isOther := func(o order) bool {
		due, err := number.Parse(o.fact(dueColumn), o.facts[dueColumn].table.mark)
		return err != nil || due.Float() < 40_000 || due.Float() > 60_000 || o.facts[dueColumn].table.byRole[dueColumn].Unit != 0
	}
	if len(dated) > 0 && !slices.ContainsFunc(dated, isOther) {
		r.Account.Warnf("%v", dated[0].facts[dueColumn].cell(dueColumn).Errorf(
			`is read as working time, but looks like a date that has lost its format; format the column as dates, or head it with a unit, as in "Due (min)"`))
	}
}

// readFacts finds an order's facts, which its operations may repeat.
func (r *reader) readFacts(own *owner, index int) (o order, err error) {
	o = order{owner: own, index: index, facts: map[string]row{}}
	rows := slices.Concat(own.listed, own.rows)
	for _, role := range factColumns {
		o.facts[role], err = agreed(rows, role, "an order")
		if err != nil {
			return o, err
		}
	}
	stored := &r.Shop.Orders[index]
	stored.Name, stored.Product, stored.Carried = own.name.Text, text.Clean(o.fact(productColumn)), carriedBy(own.listed)
	if o.fact(quantityColumn) == "" {
		return o, nil
	}
	quantity, err := o.facts[quantityColumn].number(quantityColumn)
	o.quantity = tick.Exactly(quantity)
	stored.Carried = slices.Insert(stored.Carried, 0, shop.Text{Heading: quantityColumn, Value: o.fact(quantityColumn)})
	return o, err
}

func (r *reader) noteClosed() {
	var done []string
	cancelled := map[string]bool{}
	for _, name := range r.Cancelled {
		cancelled[name] = true
	}
	for _, o := range r.Shop.Orders {
		if draft.IsComplete(o) && !cancelled[o.Name] {
			done = append(done, o.Name)
		}
	}
	if done != nil {
		r.Account.Notef("left out the orders that are done: %s", text.List(done))
	}
	if r.Cancelled != nil {
		r.Account.Notef("left out the orders that are cancelled: %s", text.List(r.Cancelled))
	}
}

// numberFamilies numbers those of the open orders. A family is the product unless it is given.
func (r *reader) numberFamilies(open []order) {
	numbers := map[string]int{}
	var names []string
	for _, o := range open {
		name := text.Clean(cmp.Or(o.fact(familyColumn), o.fact(productColumn)))
		key := text.Key(name)
		if _, ok := numbers[key]; !ok {
			numbers[key], names = len(names), append(names, name)
		}
		r.Shop.Orders[o.index].Family = numbers[key]
	}
	if len(names) > 1 || len(names) == 1 && names[0] != "" {
		r.Shop.FamilyNames = names
	}
}

// readAfter finds the orders that must be complete before one starts.
func (r *reader) readAfter(o order, orders *owners) error {
	if o.fact(afterColumn) == "" {
		return nil
	}
	stored, cell := &r.Shop.Orders[o.index], o.facts[afterColumn].cell(afterColumn)
	stored.AfterCell = cell.Where
	isKnown := func(name input.Entry) bool {
		_, ok := orders.find(name.Text)
		return ok
	}
	for _, name := range draft.Split(cell, isKnown) {
		before, ok := orders.find(name.Text)
		switch {
		case !ok:
			return name.Errorf("is not an order of the file; remove it from here if it is complete")
		case slices.Contains(r.Cancelled, r.Shop.Orders[before].Name):
			r.Account.Warnf("%v", name.Errorf("is cancelled, so order %s does not wait for it", text.Quote(stored.Name)))
		case !slices.Contains(stored.After, before):
			stored.After = append(stored.After, before)
		}
	}
	return nil
}

func (r *reader) readDates(o order) error {
	read := func(into *plant.Dated, role string, absent int64) error {
		if o.fact(role) == "" {
			return nil
		}
		if into.Times == nil {
			into.Times = slices.Repeat([]int64{absent}, len(r.Shop.Orders))
		}
		from := o.facts[role]
		return r.ReadMoment(into, o.index, from.cell(role), func() (int64, error) { return r.times.moment(from, role) })
	}
	return cmp.Or(read(&r.Due, dueColumn, shop.NoDue), read(&r.Release, releaseColumn, 0))
}

// readWeights gives 1 to the orders that have none.
func (r *reader) readWeights(open []order) error {
	weights := number.NewSeries(len(r.Shop.Orders))
	for index := range weights.Values {
		weights.Values[index] = 1
	}
	for _, o := range open {
		if o.fact(weightColumn) == "" {
			continue
		}
		weight, err := o.facts[weightColumn].number(weightColumn)
		if err != nil {
			return err
		}
		if err := weights.Set(o.index, weight); err != nil {
			return o.facts[weightColumn].cell(weightColumn).Errorf("%w", err)
		}
	}
	for index, weight := range weights.Values {
		r.Shop.Orders[index].Weight = weight
	}
	r.Shop.WeightDecimals = weights.Places
	return nil
}
