// Package draft holds a job shop while it is read. A reader starts one with a plant,
// adds the orders, and has it finished with the plant's changeovers and calendar.
package draft

import (
	"fmt"
	"slices"

	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A Draft is a shop whose tick may still shrink. All times in it then change, so a
// reader must store each before it reads the next.
type Draft struct {
	*plant.Plant
	Shop *shop.Shop
	// Due and Release are by order, or empty.
	Due, Release plant.Dated
	// Setups and FirstSetups are from order to order, as a flowtable.Table has them, or nil.
	Setups, FirstSetups []int64
	// Instances counts those in the file.
	Instances int

	// Cancelled names the orders that are, and so have no route.
	Cancelled []string
	// SaidOpen holds the steps whose status says that they have not begun, and
	// NoRemaining those that are running with no word on the time that is left.
	SaidOpen, NoRemaining map[Step]bool

	// fixedStarts holds that of each of fixed.
	fixedStarts plant.Dated
	fixed       []Step
	// first holds the first resource of each of the plant's machines, and then their number.
	first []int
	// named remembers what each name stands for, and needs what each machine needs.
	named map[string]Choice
	needs [][][]int
	modes int
}

// A Step is an order, and an index in its route.
type Step = [2]int

// New reads a plant, and returns a shop that has its resources and no orders yet.
func New(p *plant.Plant) (*Draft, error) {
	p.Resources = plant.NewResources()
	p.Resources.AreKnown = p.Machines.Names != nil
	if err := p.Read(); err != nil {
		return nil, err
	}
	d := &Draft{
		Plant: p, Shop: &shop.Shop{}, Instances: 1,
		SaidOpen: map[Step]bool{}, NoRemaining: map[Step]bool{}, named: map[string]Choice{},
	}
	p.Tick.Track(&d.fixedStarts.Times)
	p.Tick.TrackEach(d.routeTimes)
	if err := d.addResources(); err != nil {
		return nil, err
	}
	return d, d.readMachineNeeds()
}

// routeTimes yields the times and the waits of all operations.
func (d *Draft) routeTimes(yield func(*int64) bool) {
	for _, order := range d.Shop.Orders {
		for step := range order.Route {
			operation := &order.Route[step]
			if !yield(&operation.Wait) {
				return
			}
			for mode := range operation.Modes {
				if !yield(&operation.Modes[mode].Time) {
					return
				}
			}
		}
	}
}

// addResources gives the shop each copy of each of the plant's machines.
func (d *Draft) addResources() error {
	list, s := &d.Machines, d.Shop
	for machine, name := range list.Names {
		d.first = append(d.first, len(s.Resources))
		resource := shop.Resource{Name: name, Centre: machine, Copies: list.Copies(machine)}
		groups := list.GroupsOf(machine)
		if groups != nil {
			resource.Group = list.Groups[groups[0]].Name
		} else if speed, ok := d.Resources.Speeds[machine]; ok && speed.Float() != 1 {
			d.Account.Warnf(`%s: the speed of %s has no effect, since it applies to the times that are given for a "Group", and the machine is in none`, d.Book.Name, text.Quote(name))
		}
		for number := range resource.Copies {
			resource.Number = number
			s.Resources = append(s.Resources, resource)
			if own := resource.FullName(); resource.Copies > 1 && slices.Contains(list.Names, own) {
				return fmt.Errorf("%s: %s is a machine of its own and also one of %s; rename it, or put its row after theirs", d.Book.Name, text.Quote(own), text.Quote(name))
			}
		}
	}
	d.first = append(d.first, len(s.Resources))
	return nil
}

func targetOf(r shop.Resource) machines.Target {
	return machines.Target{Machine: r.Centre, Number: r.Number}
}

// Operation returns a step of a route.
func (d *Draft) Operation(at Step) *shop.Operation { return &d.Shop.Orders[at[0]].Route[at[1]] }

// IsComplete reports whether an order has nothing left to do.
func IsComplete(order shop.Order) bool {
	return !slices.ContainsFunc(order.Route, func(o shop.Operation) bool { return o.Status != shop.Done })
}
