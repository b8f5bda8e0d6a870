package jsonshop

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// readMatrix reads a bare list of lists.
func readMatrix(d *draft.Draft, matrix value, orientation draft.Rows) error {
	rows, err := matrix.list(shop.MaxJobs)
	if err != nil {
		return err
	}
	if orientation == "" && len(rows) > 0 {
		return errors.New("nothing says what the rows of this matrix are; give --rows jobs or --rows machines")
	}
	d.Dialect = "a matrix in JSON"
	return readRows(d, rows, orientation)
}

func readRows(d *draft.Draft, rows []value, orientation draft.Rows) error {
	width := 0
	if len(rows) > 0 {
		width = rows[0].length()
	}
	d.Layout = "rows are " + string(orientation)
	jobs, machines, rowStep, columnStep := len(rows), width, width, 1
	if orientation == draft.Machines {
		jobs, machines, rowStep, columnStep = width, len(rows), 1, len(rows)
	}
	if err := d.Resize(jobs, machines); err != nil {
		return err
	}
	for index, row := range rows {
		err := row.each(width, func(column int, time value) error {
			return time.store(&d.Times, index*rowStep+column*columnStep, false)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// readSized reads an object with the numbers of jobs and machines and a matrix.
func readSized(d *draft.Draft, o object, asked draft.Rows) error {
	jobs, _ := number.Whole(o.take("jobs").text())
	machines, _ := number.Whole(o.take("machines").text())
	if err := draft.CheckSize(int(jobs), int(machines)); err != nil {
		return err
	}
	matrix := o.take("times", "processing_times", "processingtimes", "instance", "matrix")
	rows, err := matrix.list(shop.MaxJobs)
	if err != nil {
		return err
	}
	orientation, err := draft.Orient(int(jobs), int(machines), len(rows), true, asked)
	if err != nil {
		return err
	}
	if err := readRows(d, rows, orientation); err != nil {
		return err
	}
	if d.Jobs != int(jobs) || d.Machines != int(machines) {
		return matrix.errorf("does not hold %d jobs on %d machines, as the sizes say", jobs, machines)
	}
	d.Dialect = "a matrix in JSON with its sizes"
	return leaveOut(d, o)
}

// readTimefold reads the times of each machine from Timefold's form.
func readTimefold(d *draft.Draft, o object) error {
	machines, err := o.take("allmachines").list(shop.MaxMachines)
	if err != nil {
		return err
	}
	rows := make([]value, len(machines))
	for index, machine := range machines {
		members, err := machine.object()
		if err != nil {
			return err
		}
		rows[index] = members.take("processtime")
		if !rows[index].exists() {
			return rows[index].errorf("is missing")
		}
	}
	d.Dialect = "Timefold's JSON"
	if err := readRows(d, rows, draft.Machines); err != nil {
		return err
	}
	return leaveOut(d, o)
}

// leaveOut notes the members that are left, unless one bears on the schedule.
func leaveOut(d *draft.Draft, o object) error {
	keys := slices.Sorted(maps.Keys(o.members))
	for _, key := range keys {
		if kind := heading.Of(key).Kind; kind >= heading.Due && kind <= heading.Setup && o.members[key].exists() {
			return fmt.Errorf("%w; write the instance in mh's own form", o.members[key].errorf("cannot be read in this form of JSON"))
		}
	}
	noteLeftOut(d, keys)
	return nil
}
