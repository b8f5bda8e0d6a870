package jsonshop

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
	"example.com/mh/problems/flowshop/internal/shop"
)

// readOwn reads mh's own form, which docs/input.md describes.
func readOwn(d *draft.Draft, o object) error {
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
		if jobs[index], err = element.object(); err != nil {
			return err
		}
	}
	if err := readJobs(d, jobs); err != nil {
		return err
	}
	return cmp.Or(readMachines(d, o.take("machines")), readSetups(d, o.take("setups")), checkLeftovers(d, append(jobs, o)))
}

func readJobs(d *draft.Draft, jobs []object) error {
	machines := 0
	if len(jobs) > 0 {
		if machines = jobs[0].members["times"].length(); machines == 0 {
			return jobs[0].take("times").errorf("should be a list with a time for each machine")
		}
	}
	if err := d.Resize(len(jobs), machines); err != nil {
		return err
	}
	given := func(key string) bool {
		return slices.ContainsFunc(jobs, func(job object) bool { return job.members[key].exists() })
	}
	names := make([]string, len(jobs))
	for index, job := range jobs {
		names[index] = job.take("name", "id").text()
		if err := job.take("times").storeAll(&d.Times, index*machines, 1, machines); err != nil {
			return err
		}
	}
	if slices.Max(names) != "" {
		d.NameJobs(names)
	}
	for _, attribute := range []struct {
		key    string
		series *number.Series
	}{{"due", &d.Due}, {"release", &d.Release}, {"weight", &d.Weights}} {
		if !given(attribute.key) {
			continue
		}
		*attribute.series = number.NewSeries(len(jobs))
		for index, job := range jobs {
			if member := job.take(attribute.key); member.exists() || attribute.key != "release" {
				if err := member.store(attribute.series, index); err != nil {
					return err
				}
			}
		}
	}
	return nil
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
			if err := row.storeAll(&d.Setups, (machine*d.Jobs+previous)*d.Jobs, 1, d.Jobs); err != nil {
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
				return member.errorf("is not known; an instance has schema, name, unit, machines, jobs and setups, and a job has name, times, due, release and weight")
			} else if member.exists() {
				remarks[key] = true
			}
		}
	}
	noteLeftOut(d, slices.Sorted(maps.Keys(remarks)))
	return nil
}

func noteLeftOut(d *draft.Draft, keys []string) {
	if len(keys) > 0 {
		d.Notef("left out the keys %s", text.List(keys))
	}
}
