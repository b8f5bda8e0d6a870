package orderbook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/shop"
)

// An operation is a step of one order, while it is read.
type operation struct {
	step
	order order
	at    draft.Step
	// facts holds, by role, the row that gives what all its alternatives share.
	facts  map[string]row
	stored *shop.Operation
}

func (o *operation) fact(role string) string { return o.facts[role].text(role) }

// on returns the cell that chooses its machine, which may be empty. In a row that reports
// on a step of Routes, "Machine" does as well as "On".
func (o *operation) on() input.Entry {
	for _, report := range o.reports {
		if o.fact(onColumn) == "" && report.text(machineColumn) != "" {
			return report.cell(machineColumn)
		}
	}
	return o.facts[onColumn].cell(onColumn)
}

// progress returns what a status says, and whether it is "cancelled". It warns of one
// that it does not know.
func (r *reader) progress(from row, role string) (_ heading.Progress, isCancelled bool) {
	status := strings.ToLower(from.text(role))
	if status == "" || strings.HasPrefix(status, "waiting") {
		return heading.Open, false
	}
	progress := heading.ProgressOf(status)
	if progress == heading.UnknownProgress && r.once("status "+status) {
		r.Account.Warnf("%v", from.cell(role).Errorf(`is none of the statuses "open", "running", "done" and "cancelled", so all that has it is planned in full`))
	}
	return progress, progress == heading.Closed && strings.Contains(status, "cancel")
}

// readRoute gives an order its operations. One that is cancelled has none.
func (r *reader) readRoute(o order, routes *products) error {
	stored := &r.Shop.Orders[o.index]
	progress, isCancelled := r.progress(o.facts[orderStatusColumn], orderStatusColumn)
	steps, err := r.findSteps(o, routes)
	switch {
	case isCancelled:
		steps = nil
	case err != nil && progress == heading.Closed:
		return nil // An order that is done needs no route.
	case err != nil:
		return err
	}
	stored.Route = make([]shop.Operation, 0, len(steps))
	for _, s := range steps {
		if err := r.readOperation(&operation{step: s, order: o}, progress == heading.Closed); err != nil {
			return err
		}
	}
	if len(stored.Route) == 0 {
		r.Cancelled = append(r.Cancelled, stored.Name)
	}
	return nil
}

// readOperation adds a step to its order's route, unless it is cancelled.
func (r *reader) readOperation(o *operation, isOrderDone bool) (err error) {
	o.facts = map[string]row{}
	rows := slices.Concat(o.reports, o.ways)
	for _, role := range []string{waitColumn, statusColumn, onColumn, remainingColumn, fixedColumn} {
		o.facts[role], err = agreed(rows, role, "a step")
		if err != nil {
			return err
		}
	}
	progress, isCancelled := r.progress(o.facts[statusColumn], statusColumn)
	if isCancelled {
		return nil
	}
	route := &r.Shop.Orders[o.order.index].Route
	o.at = draft.Step{o.order.index, len(*route)}
	*route = append(*route, shop.Operation{Label: o.ways[0].text(stepColumn), Carried: carriedBy(rows), Cell: o.ways[0].cell(machineColumn).Where})
	o.stored = r.Operation(o.at)
	if err := r.readStatus(o, progress, isOrderDone); err != nil {
		return err
	}
	err = cmp.Or(r.readWait(o), r.readWays(o))
	if o.stored.Status == shop.Done {
		return nil // Its machine may be gone, and its time need not be known.
	}
	return err
}

func (r *reader) readStatus(o *operation, progress heading.Progress, isOrderDone bool) error {
	o.stored.StatusCell = o.facts[statusColumn].cell(statusColumn).Where
	if progress != heading.Running && strings.Trim(o.fact(remainingColumn), "0.,:") != "" && !isOrderDone && r.once("remaining") {
		r.Account.Warnf("%v", o.facts[remainingColumn].cell(remainingColumn).Errorf(`is left out, as is any time that remains of an operation whose status is not "running"`))
	}
	switch fixed := o.facts[fixedColumn]; {
	case progress == heading.Closed || isOrderDone:
		o.stored.Status = shop.Done
		return nil
	case progress == heading.Running:
		o.stored.Status = shop.Running
		if o.fact(remainingColumn) == "" {
			r.NoRemaining[o.at] = true
		}
		return nil
	case o.fact(fixedColumn) != "":
		cell := fixed.cell(fixedColumn)
		if strings.Contains(cell.Text, ":") && number.IsTime(cell.Text) {
			return cell.Errorf(`may be a time of day or a duration; give its day too, as in "2027-01-04 08:00", or a number`)
		}
		o.stored.Status, o.stored.StatusCell = shop.Fixed, cell.Where
		if err := r.Fix(o.at, cell, func() (int64, error) { return r.times.moment(fixed, fixedColumn) }); err != nil {
			return err
		}
	}
	if o.fact(statusColumn) != "" {
		r.SaidOpen[o.at] = true
	}
	return nil
}

// isLeft reports whether the operation is running, and the file says how much of it is left.
func (o *operation) isLeft() bool {
	return o.stored.Status == shop.Running && o.fact(remainingColumn) != ""
}

// readWait takes, for outside work that is running, the time that remains.
func (r *reader) readWait(o *operation) (err error) {
	role := waitColumn
	if o.isLeft() && o.ways[0].text(machineColumn) == "" {
		role = remainingColumn
	}
	if o.fact(role) != "" {
		o.stored.Wait, err = r.times.wallTime(o.facts[role], role)
	}
	return err
}

// readWays gives an operation its modes.
func (r *reader) readWays(o *operation) error {
	if outside := slices.IndexFunc(o.ways, func(way row) bool { return way.text(machineColumn) == "" }); outside >= 0 {
		o.stored.Modes = []shop.Mode{{Machine: shop.None}}
		return checkOutside(o, o.ways[outside])
	}
	var on []int
	if cell := o.on(); cell.Text != "" {
		var err error
		on, err = r.findOn(cell)
		if err != nil {
			return err
		}
	}
	for index, way := range o.chosenWays() {
		isTwin := func(other row) bool {
			return text.Key(other.text(machineColumn)) == text.Key(way.text(machineColumn)) && other.text(needsColumn) == way.text(needsColumn)
		}
		if slices.ContainsFunc(o.chosenWays()[:index], isTwin) {
			return way.cell(machineColumn).Errorf("has a row for step %s already; rows with one step are alternatives, so give a second visit its own", text.Quote(way.text(stepColumn)))
		}
		if err := r.readWay(o, way, on); err != nil {
			return err
		}
	}
	if o.stored.Modes == nil && on != nil {
		return o.on().Errorf("is not a machine of this step, which has %s", text.Quote(o.ways[0].text(machineColumn)))
	}
	return nil
}

// findOn returns the machine under "On", or else the machines of a group of that name.
func (r *reader) findOn(cell input.Entry) ([]int, error) {
	if on, err := r.FindMachine(cell); err == nil {
		return on, nil
	}
	choice, err := r.Find(cell)
	return choice.Resources, err
}

// chosenWays returns the alternatives that remain. Unless "On" names a machine, a status
// or a fixed start in the rows of only some chooses those.
func (o *operation) chosenWays() []row {
	role := statusColumn
	if o.stored.Status == shop.Fixed {
		role = fixedColumn
	}
	if o.stored.Status == shop.Open || o.on().Text != "" || o.facts[role].table != o.ways[0].table {
		return o.ways
	}
	return slices.DeleteFunc(slices.Clone(o.ways), func(way row) bool { return way.text(role) == "" })
}

// checkOutside refuses a row without a machine, unless it has a wait and nothing else.
func checkOutside(o *operation, way row) error {
	const outside = `a row without one is work done outside, which has only a "Wait"`
	for _, role := range slices.Concat(workColumns, []string{needsColumn}) {
		if strings.Trim(way.text(role), "0.,:") != "" {
			return fmt.Errorf("%s: the row has %s under %q but no machine; %s", way.cell(machineColumn).Where, text.Quote(way.text(role)), role, outside)
		}
	}
	switch {
	case o.fact(waitColumn) == "":
		return fmt.Errorf("%s: the row has no machine; %s", way.cell(machineColumn).Where, outside)
	case len(o.ways) > 1:
		return fmt.Errorf("%s: the row has no machine, and work done outside cannot be one of several alternatives", way.cell(machineColumn).Where)
	}
	return nil
}

// readWay adds the modes of one row, on those of its machines that are among on, unless
// that is nil.
func (r *reader) readWay(o *operation, way row, on []int) error {
	choice, err := r.Find(way.cell(machineColumn))
	if err != nil {
		return err
	}
	needs, err := r.readNeeds(o, way)
	if err != nil {
		return err
	}
	w, err := r.times.workOf(o, way)
	if err != nil {
		return err
	}
	for _, machine := range choice.Resources {
		if on != nil && !slices.Contains(on, machine) || choice.IsGroup && r.hasOwnRow(o, machine) {
			continue
		}
		var speed number.Number
		if choice.IsGroup {
			speed = r.Resources.Speeds[r.Shop.Resources[machine].Centre]
		}
		time, err := r.times.ticksOf(w, speed)
		if err == nil {
			err = r.AddModes(o.stored, machine, time, needs)
		}
		if err != nil {
			return fmt.Errorf("%s: the operation of order %s %w", way.cell(machineColumn).Where, text.Quote(o.order.name.Text), err)
		}
	}
	return nil
}

func (r *reader) readNeeds(o *operation, way row) ([][]int, error) {
	from := way
	if index := slices.IndexFunc(o.reports, func(report row) bool { return report.text(needsColumn) != "" }); index >= 0 {
		from = o.reports[index]
	}
	if from.text(needsColumn) == "" {
		return nil, nil
	}
	cell := from.cell(needsColumn)
	o.stored.NeedsCell = cell.Where
	return r.FindNeeds(cell)
}

// hasOwnRow reports whether an alternative names a machine itself, and so outranks its group's.
func (r *reader) hasOwnRow(o *operation, machine int) bool {
	return len(o.ways) > 1 && slices.ContainsFunc(o.ways, func(way row) bool {
		choice, _ := r.Find(way.cell(machineColumn))
		return !choice.IsGroup && slices.Contains(choice.Resources, machine)
	})
}
