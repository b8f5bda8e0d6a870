// Package orderbook reads the workbook of a job shop, or a table with a row for each
// operation. Headings and --map say what each column holds; its values never do.
//
// The sheets Operations, Routes and Orders become tables. Package plant reads the others.
// Then each order gets its facts, and a route from its own rows or from its product's.
package orderbook

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
	"example.com/mh/problems/internal/workbook"
	"example.com/mh/problems/jobshop/internal/format/draft"
)

// Options are the user's settings.
type Options struct {
	plant.Settings
	Map input.Map
	// Cells says which cells hold the table of operations.
	Cells sheet.Options
	// PerPiece says that the column "Time" is for one piece.
	PerPiece bool
}

// A reader fills in a draft from the tables.
type reader struct {
	*draft.Draft
	operations, routes, orders *table
	times                      timeReader
	// said holds the kinds of message that are given once only.
	said map[string]bool
}

// Read returns the draft of a workbook or of delimited text, which is yet to be finished.
func Read(file framework.File, options Options) (*draft.Draft, error) {
	if err := checkMap(options.Map); err != nil {
		return nil, err
	}
	open, account := openText, &sheet.Account{}
	if workbook.Recognise(file.Data) {
		open = openWorkbook
	}
	all, err := open(file, options, account)
	if err != nil {
		return nil, err
	}
	r := &reader{said: map[string]bool{}}
	if err := r.findTables(all, account); err != nil {
		return nil, err
	}
	if err := r.readPlant(all.plant, options.Settings, account); err != nil {
		return nil, err
	}
	r.times = timeReader{size: r.Tick, account: account, perPiece: options.PerPiece}
	if err := r.readOrders(); err != nil {
		return nil, err
	}
	for _, mapping := range options.Map {
		if !mapping.IsUsed {
			account.Warnf("--map: %s has no heading %s", r.Book.Name, text.Quote(mapping.From))
		}
	}
	account.Entries = slices.Insert(account.Entries, 0, sheet.Entry{State: sheet.Used, Message: r.summary()})
	return r.Draft, nil
}

// findTables finds the columns and the entries of the three tables.
func (r *reader) findTables(all sheets, account *sheet.Account) (err error) {
	r.routes, err = tableOf(all.routes, ofRoutes, account, func(t *table) error { return t.require(productColumn, machineColumn, timeColumn) })
	if err != nil {
		return err
	}
	r.operations, err = tableOf(all.operations, ofOperations, account, func(t *table) error {
		switch {
		case r.routes.Rows != nil && !slices.ContainsFunc(workColumns, t.has) && t.has(stepColumn):
			return t.require(orderColumn) // It may only tell the progress along the routes.
		case isOneMachine(t) && !plant.ListsMachines(all.plant):
			t.onlyMachine = "M1"
			account.Notef("%s has one row for each order and no column \"Machine\", so all are made on one machine", t.Where)
			return t.require(orderColumn, timeColumn)
		}
		return t.require(orderColumn, machineColumn, timeColumn)
	})
	if err != nil {
		return err
	}
	r.orders, err = tableOf(all.orders, ofOrders, account, func(t *table) error { return t.require(orderColumn) })
	return err
}

// tableOf returns the table of a sheet, whose entries belong to the first of its roles.
// check refuses one that lacks a column.
func tableOf(s input.Sheet, roles []string, account *sheet.Account, check func(*table) error) (*table, error) {
	if s.Grid == nil {
		return &table{}, nil
	}
	t, err := newTable(s, roles)
	if err != nil || t.Grid == nil {
		return t, err
	}
	if err := check(t); err != nil {
		return nil, err
	}
	t.keepEntries(roles[0], account)
	t.accountForColumns(account)
	return t, cmp.Or(t.checkUnits(account), t.findMark(account))
}

// isOneMachine reports whether a table has one row for each order, and no column that
// could be that of the machines or of the steps.
func isOneMachine(t *table) bool {
	if t.has(machineColumn) || t.has(stepColumn) || slices.ContainsFunc(t.Columns, func(c input.Column) bool { return c.Role == "" }) {
		return false
	}
	names := map[string]bool{}
	for _, r := range t.filled(orderColumn) {
		names[r.text(orderColumn)] = true
	}
	return len(names) == len(t.Rows) && t.Width() == len(t.Columns)
}

// readPlant starts the draft. Unless the sheet Machines lists them, the machines are
// those that the operations name.
func (r *reader) readPlant(book input.Book, settings plant.Settings, account *sheet.Account) error {
	size, err := tick.NewSize(r.unit(settings.Unit).String(), 0, settings.Unit, account)
	if err != nil {
		return err
	}
	p := &plant.Plant{Book: book, Settings: settings, Tick: size, Account: account, DateOrder: r.dateOrder()}
	if !plant.ListsMachines(book) {
		p.Machines.Names, err = r.namedResources(account)
		if err != nil {
			return err
		}
	}
	r.Draft, err = draft.New(p)
	return err
}

// dateOrder returns the order of day and month that some date of the tables proves.
func (r *reader) dateOrder() date.Order {
	above := ""
	for _, role := range []string{dueColumn, releaseColumn, fixedColumn} {
		for _, dated := range slices.Concat(r.orders.filled(role), r.operations.filled(role)) {
			if dated.text(role) == above {
				continue
			}
			above = dated.text(role)
			if order := date.OrderOf(above); order != "" {
				return order
			}
		}
	}
	return ""
}

// namedResources returns the machines that the operations name, and then what they need.
func (r *reader) namedResources(account *sheet.Account) ([]string, error) {
	var names []string
	seen, keys := map[string]bool{}, map[string]bool{}
	add := func(name string) {
		if !seen[name] && name != "" && !keys[text.Key(name)] {
			names, keys[text.Key(name)] = append(names, text.Clean(name)), true
		}
		seen[name] = true
	}
	add(r.operations.onlyMachine)
	for _, step := range slices.Concat(r.routes.filled(machineColumn), r.operations.filled(machineColumn)) {
		add(step.text(machineColumn))
	}
	machines := len(names)
	for _, step := range slices.Concat(r.routes.filled(needsColumn), r.operations.filled(needsColumn)) {
		for _, name := range draft.Split(input.Entry{Text: step.text(needsColumn)}, func(name input.Entry) bool { return seen[name.Text] }) {
			add(name.Text)
		}
	}
	if len(names) > plant.MaxResources {
		return nil, fmt.Errorf("%s names more than the limit of %d machines, operators and tools", cmp.Or(r.operations.Where, r.routes.Where), plant.MaxResources)
	}
	if len(names) > machines {
		account.Notef("there is one of each of these operators and tools: %s", text.List(names[machines:]))
	}
	return names, nil
}

// once reports whether a kind of message is still to be given, and takes it as given.
func (r *reader) once(kind string) bool {
	isNew := !r.said[kind]
	r.said[kind] = true
	return isNew
}

func (r *reader) summary() string {
	operations := 0
	for _, order := range r.Shop.Orders {
		operations += len(order.Route)
	}
	summary := fmt.Sprintf("read %s as an order book: %s with %s, on %s", r.Book.Name,
		text.Count(len(r.Shop.Orders), "order"), text.Count(operations, "operation"), text.Count(len(r.Shop.Resources), "resource"))
	if r.Tick.Bare != 0 {
		summary += fmt.Sprintf("; times that name no unit are in %s", r.Tick.Bare)
	}
	return summary
}
