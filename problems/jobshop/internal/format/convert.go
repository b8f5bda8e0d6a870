package format

import (
	"fmt"
	"strconv"

	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
	"example.com/mh/problems/jobshop/internal/format/benchmark"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/shop"
)

// fromBenchmark makes an order of each job, and calls the machines M1, M2 and so on.
func (r request) fromBenchmark(instance *benchmark.Instance) (*draft.Draft, error) {
	name, account := input.NameOf(r.File, instance.Name), &sheet.Account{}
	account.Notef("read %s as %s: %s on %s; %s", name, instance.Dialect,
		text.Count(len(instance.Jobs), "job"), text.Count(instance.Machines, "machine"), instance.Layout)
	if instance.Instances > 1 && r.Part == "" {
		account.Notef("the file holds %d instances and this is the first; %s#2 selects the second", instance.Instances, r.Name)
	}
	account.AddFrom(name, instance.Account)
	size, err := tick.NewSize("", instance.Decimals, r.Unit, account)
	if err != nil {
		return nil, err
	}
	p := &plant.Plant{Book: input.Book{Name: name}, Settings: r.Settings, Tick: size, Account: account}
	for machine := range instance.Machines {
		p.Machines.Names = append(p.Machines.Names, "M"+strconv.Itoa(machine+1))
	}
	d, err := draft.New(p)
	if err != nil {
		return nil, err
	}
	d.Instances = instance.Instances
	for index, job := range instance.Jobs {
		route := make([]shop.Operation, len(job.Steps))
		d.Shop.Orders = append(d.Shop.Orders, shop.Order{Name: strconv.Itoa(index + 1), Weight: 1, Route: route, After: job.After, AfterCell: name})
		for step, choices := range job.Steps {
			if err := addChoices(d, &route[step], choices); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

func addChoices(d *draft.Draft, operation *shop.Operation, choices []benchmark.Choice) error {
	for _, choice := range choices {
		time, err := d.Tick.Of(choice.Time, d.Tick.Bare)
		if err != nil {
			return fmt.Errorf("%s: a time on %s %w", d.Book.Name, d.Machines.Describe(choice.Machine), err)
		}
		if err := d.AddMachine(operation, choice.Machine, time); err != nil {
			return err
		}
	}
	return nil
}

// fromFlowshop gives each job its route through the machines that it visits.
func fromFlowshop(t *flowtable.Table) (*draft.Draft, error) {
	machines := len(t.Plant.Machines.Names)
	t.Account.Add(*t.Plant.Account)
	*t.Plant.Account = t.Account
	d, err := draft.New(t.Plant)
	if err != nil {
		return nil, err
	}
	d.Instances, d.Due, d.Release, d.Setups, d.FirstSetups = t.Instances, t.Due, t.Release, t.Setups, t.FirstSetups
	if added := d.Machines.Names[machines:]; len(added) > 0 && (len(d.Resources.Needs) == 0 || t.Setups != nil) {
		return nil, fmt.Errorf("%s: the sheet Machines names %s, which no job visits; the jobs visit %s", d.Book.Name, text.List(added), text.List(d.Machines.Names[:machines]))
	}
	if d.Machines.Groups != nil && len(d.Resources.Speeds) > 0 {
		d.Account.Warnf(`%s: the speeds have no effect, since the jobs name machines and no groups; give a sheet Operations with a row for each operation`, d.Book.Name)
	}
	d.Shop.FamilyNames, d.Shop.WeightDecimals = t.FamilyNames, t.WeightDecimals
	for job, name := range t.JobNames {
		order := shop.Order{Name: name, Weight: 1}
		if t.Weights != nil {
			order.Weight = t.Weights[job]
		}
		if t.Family != nil {
			order.Family = t.Family[job]
		}
		order.Route, err = routeOf(d, t, job*machines, machines)
		if err != nil {
			return nil, err
		}
		d.Shop.Orders = append(d.Shop.Orders, order)
	}
	return d, nil
}

// routeOf returns the route of the job whose times start at an index of the table's.
func routeOf(d *draft.Draft, t *flowtable.Table, first, machines int) ([]shop.Operation, error) {
	var route []shop.Operation
	for machine := range machines {
		if t.Skips != nil && t.Skips[first+machine] {
			continue
		}
		var operation shop.Operation
		if err := d.AddMachine(&operation, machine, t.Times[first+machine]); err != nil {
			return nil, err
		}
		route = append(route, operation)
	}
	return route, nil
}
