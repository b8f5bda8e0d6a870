package jsonshop

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// readOwn reads mh's own form, which docs/input.md describes.
func readOwn(d *draft.Draft, o object, perPiece bool) error {
	d.Dialect, d.Layout = "mh's JSON", "an object for each job"
	if version := o.take("schema"); version.exists() {
		if n, err := number.Parse(version.text(), '.'); err != nil || n != (number.Number{Units: schema}) {
			return version.errorf("is %s, but this mh reads only schema %d", text.Quote(version.text()), schema)
		}
	}
	o.take("name")
	d.Unit = text.Clean(o.take("unit").text())
	elements, err := o.take("jobs").list(shop.MaxJobs)
	if err != nil {
		return err
	}
	jobs := make([]object, len(elements))
	for index, element := range elements {
		jobs[index], err = element.object()
		if err != nil {
			return err
		}
	}
	if err := readJobs(d, jobs); err != nil {
		return err
	}
	switch member := o.take("per_piece"); {
	case member.text() == "true" && !given(jobs, "quantity"):
		return member.errorf(`needs a "quantity" for each job`)
	case member.text() == "true":
		perPiece, d.PerPiece = true, slices.Repeat([]bool{true}, d.Machines)
	case member.exists() && member.text() != "false":
		return member.errorf("should be true or false")
	}
	return cmp.Or(readJobData(d, jobs, perPiece), readMachines(d, o.take("machines")), readMachineData(d, o, jobs),
		readSetups(d, o.take("setups")), checkLeftovers(d, append(jobs, o)))
}

// given reports whether some job has a key.
func given(jobs []object, key string) bool {
	return slices.ContainsFunc(jobs, func(job object) bool { return job.members[key].exists() })
}

// readJobs reads the jobs' names and times.
func readJobs(d *draft.Draft, jobs []object) error {
	machines := 0
	if len(jobs) > 0 {
		machines = jobs[0].members["times"].length()
		if machines == 0 {
			return jobs[0].take("times").errorf("should be a list with a time for each machine")
		}
	}
	if err := d.Resize(len(jobs), machines); err != nil {
		return err
	}
	names := make([]string, len(jobs))
	for index, job := range jobs {
		names[index] = job.take("name", "id").text()
		times := job.take("times")
		if err := times.each(machines, func(machine int, time value) error { return time.storeTime(&d.Times, index*machines+machine) }); err != nil {
			return err
		}
		if d.SkipsAll(index) {
			return times.errorf("skips every machine; give the job a time, or remove it")
		}
	}
	if slices.Max(names) != "" {
		d.NameJobs(names)
	}
	return nil
}

// readJobData reads the keys that jobs have beside their names and times.
func readJobData(d *draft.Draft, jobs []object, perPiece bool) error {
	var failure error
	forEach := func(key string, series *number.Series, read func(job int, member value) error) {
		if !given(jobs, key) {
			return
		}
		*series = number.NewSeries(len(jobs))
		for index, job := range jobs {
			failure = cmp.Or(failure, read(index, job.take(key)))
		}
	}
	forEach("due", &d.Due, func(job int, member value) error {
		isNumber, err := member.storeMoment(&d.Due, &d.DueAt, job, true)
		if !isNumber {
			d.Due.SetAbsent(job)
		}
		return err
	})
	forEach("release", &d.Release, func(job int, member value) error {
		_, err := member.storeMoment(&d.Release, &d.ReleaseAt, job, false)
		return err
	})
	forEach("weight", &d.Weights, func(job int, member value) error { return member.store(&d.Weights, job, false) })
	forEach("quantity", &d.Quantities, func(job int, member value) error {
		if !perPiece {
			return nil
		}
		return member.store(&d.Quantities, job, false)
	})
	if d.Quantities.Values != nil && !perPiece {
		d.Notef("left out the quantities; each time is for the whole job, unless --per-piece is given")
	}
	if given(jobs, "family") {
		for _, job := range jobs {
			d.Families = append(d.Families, job.take("family").text())
		}
	}
	return failure
}

// readMachineData reads the lists that have an entry for each machine.
func readMachineData(d *draft.Draft, o object, jobs []object) error {
	var failure error
	if list := o.take("parallel"); list.exists() {
		failure = list.each(d.Machines, func(machine int, count value) error {
			if err := d.SetCopies(machine, count.text()); err != nil {
				return count.errorf("= %s %w", text.Quote(count.text()), err)
			}
			return nil
		})
	}
	if list := o.take("ready"); list.exists() {
		d.Ready = number.NewSeries(d.Machines)
		failure = cmp.Or(failure, list.each(d.Machines, func(machine int, ready value) error {
			if date.Is(ready.text()) {
				ready.path = fmt.Sprintf("%s[%d]", list.path, machine)
			}
			_, err := ready.storeMoment(&d.Ready, &d.ReadyAt, machine, false)
			return err
		}))
	}
	if list := o.take("changeover"); list.exists() {
		if job := slices.Index(d.Families, ""); job >= 0 {
			return jobs[job].take("family").errorf("is missing; changeovers need it for every job or for none")
		}
		d.SetupTimes = number.NewSeries(d.Machines)
		failure = cmp.Or(failure, list.each(d.Machines, func(machine int, time value) error { return time.store(&d.SetupTimes, machine, false) }))
	}
	return failure
}

func readMachines(d *draft.Draft, machines value) error {
	if !machines.exists() || machines.text() == strconv.Itoa(d.Machines) {
		return nil
	}
	elements, err := machines.list(shop.MaxMachines)
	if err != nil || len(elements) != d.Machines {
		return machines.errorf("should list %s, one for each of a job's times", text.Count(d.Machines, "name"))
	}
	var names []string
	for _, element := range elements {
		names = append(names, element.text())
	}
	if revisit := draft.Revisit(names); revisit != "" {
		d.Warnf(`%s; if they are two, give them different names in "machines"`, revisit)
	}
	d.NameMachines(names)
	return nil
}

func readSetups(d *draft.Draft, setups value) error {
	if !setups.exists() {
		return nil
	}
	matrices, err := setups.list(shop.MaxMachines)
	if count := d.Machines * d.Jobs * d.Jobs; err != nil || len(matrices) != d.Machines || count > len(setups.raw)/2 {
		return setups.errorf("should hold a matrix of %d by %d times for each of the %d machines", d.Jobs, d.Jobs, d.Machines)
	}
	d.Setups = number.NewSeries(d.Machines * d.Jobs * d.Jobs)
	for machine, matrix := range matrices {
		rows, err := matrix.list(shop.MaxJobs)
		if err != nil || len(rows) != d.Jobs {
			return matrix.errorf("should hold a row for each of the %d jobs", d.Jobs)
		}
		for previous, row := range rows {
			first := (machine*d.Jobs + previous) * d.Jobs
			if err := row.each(d.Jobs, func(next int, time value) error { return time.store(&d.Setups, first+next, false) }); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkLeftovers refuses unknown members that may be data, and notes those that
// are only words.
func checkLeftovers(d *draft.Draft, objects []object) error {
	remarks := map[string]bool{}
	for _, o := range objects {
		for _, key := range slices.Sorted(maps.Keys(o.members)) {
			member := o.members[key]
			if member.exists() && (!member.is('"') || number.Is(member.text())) {
				return member.errorf("is not known; an instance has schema, name, unit, machines, parallel, ready, changeover, per_piece, jobs and setups, " +
					"and a job has name, times, due, release, weight, family and quantity")
			} else if member.exists() {
				remarks[key] = true
			}
		}
	}
	keys := slices.Sorted(maps.Keys(remarks))
	for _, key := range keys {
		if name, ok := map[heading.Kind]string{heading.Due: "due", heading.Release: "release"}[heading.Of(key).Kind]; ok {
			d.Warnf("the key %s is left out; call it %q to have it read", text.Quote(key), name)
		} else if heading.Of(key).BearsOnPlan {
			d.Warnf("the key %s is left out, though it may bear on the plan; remove it to accept that", text.Quote(key))
		}
	}
	noteLeftOut(d, keys)
	return nil
}

func noteLeftOut(d *draft.Draft, keys []string) {
	if len(keys) > 0 {
		d.Notef("left out the keys %s", text.List(keys))
	}
}
