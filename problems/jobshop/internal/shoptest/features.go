package shoptest

import (
	"fmt"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/shop"
)

// Draw returns a shop of up to so many orders, with times of a few hours or none, and a
// random mix of features. Its fixed starts and running work may be impossible, so the
// model may refuse it.
func Draw(r *framework.Rand, orders int) *shop.Shop {
	s := &shop.Shop{Unit: "h", FamilyNames: []string{"red", "green", "blue"}[:1+r.IntN(3)]}
	for index := range 1 + r.IntN(4) {
		s.Resources = append(s.Resources, shop.Resource{Name: fmt.Sprint("M", index+1), Centre: index, Copies: 1})
	}
	for index := range 1 + r.IntN(orders) {
		order := shop.Order{Name: fmt.Sprint("O", index+1), Family: r.IntN(s.Families()), Due: int64(r.IntN(8*orders) - 2), Weight: int64(r.IntN(4))}
		for range 1 + r.IntN(min(orders, 4)) {
			machines := framework.Identity(len(s.Resources))
			r.Shuffle(machines)
			var modes []shop.Mode
			for _, machine := range machines[:1+r.IntN(min(len(machines), 2))] {
				modes = append(modes, shop.Mode{Machine: machine, Time: int64(r.IntN(4))})
			}
			order.Route = append(order.Route, shop.Operation{Modes: modes})
		}
		s.Orders = append(s.Orders, order)
	}
	d := decorator{s, r, 1, 3}
	for _, add := range d.features() {
		if r.IntN(2) == 0 {
			add()
		}
	}
	return s
}

// FullBook returns a [Book] with every feature.
func FullBook(orders int, seed int64) *shop.Shop {
	d := decorator{Book(orders, seed), framework.NewRand(seed, "features"), 60, 10}
	for _, add := range d.features() {
		add()
	}
	return d.Shop
}

// A decorator adds features to a shop.
type decorator struct {
	*shop.Shop
	random *framework.Rand
	// hour is in ticks. A feature goes to one in so many of the things that can have it.
	hour   int64
	rarity int
}

func (d decorator) features() []func() {
	return []func(){d.addChangeovers, d.addWaits, d.addOperators, d.addAssemblies, d.addCalendar, d.addReleases, d.addProgress, d.addFixedStarts}
}

func (d decorator) sometimes() bool { return d.random.IntN(d.rarity) == 0 }

// hours returns a time below so many hours.
func (d decorator) hours(below int) int64 { return int64(d.random.IntN(below * int(d.hour))) }

// some yields a share of the operations.
func (d decorator) some(yield func(*shop.Operation) bool) {
	for _, order := range d.Orders {
		for step := range order.Route {
			if d.sometimes() && !yield(&order.Route[step]) {
				return
			}
		}
	}
}

func (d decorator) addChangeovers() {
	times := func(count int) (all []int64) {
		for range count {
			all = append(all, d.hours(3))
		}
		return all
	}
	for index := range d.Resources {
		r := &d.Resources[index]
		r.SetupTime = d.hours(2)
		if d.sometimes() {
			r.Changeovers = times(d.Families() * d.Families())
		}
		if d.sometimes() {
			r.FirstSetups, r.Prepared = times(d.Families()), map[int]int64{0: d.hours(2)}
		}
	}
}

func (d decorator) addWaits() {
	for o := range d.some {
		o.Wait = d.hours(2 * d.rarity)
		if d.random.IntN(3) == 0 {
			o.Modes = []shop.Mode{{Machine: shop.None}}
		}
	}
}

// addOperators makes operations need one of two operators, and now and then the first machine too.
func (d decorator) addOperators() {
	first := len(d.Resources)
	for index := first; index < first+2; index++ {
		d.Resources = append(d.Resources, shop.Resource{Name: fmt.Sprint("Operator ", index-first+1), Centre: index, Copies: 1})
	}
	choices := [][]int{{first}, {first + 1}}
	if d.sometimes() {
		choices[1] = []int{first + 1, 0}
	}
	for o := range d.some {
		var modes []shop.Mode
		for _, mode := range o.Modes {
			for _, needs := range choices {
				if mode.Machine != shop.None && !slices.Contains(needs, mode.Machine) {
					modes = append(modes, shop.Mode{Machine: mode.Machine, Time: mode.Time, Needs: needs})
				}
			}
		}
		if modes != nil {
			o.Modes = modes
		}
	}
}

func (d decorator) addAssemblies() {
	for index := 1; index < len(d.Orders); index++ {
		for d.sometimes() {
			d.Orders[index].After = append(d.Orders[index].After, d.random.IntN(index))
		}
	}
}

// addCalendar starts the plan on a Friday, and gives the resources hours that differ a little.
func (d decorator) addCalendar() {
	const hour = 3600
	from, scale := time.Date(2027, 1, 8, 9, 0, 0, 0, time.UTC), calendar.Scale{Ticks: d.hour, Seconds: hour}
	var byResource [][]*calendar.Rules
	for range d.Resources {
		rules, opens, closes := &calendar.Rules{}, int64(6+d.random.IntN(3)), int64(13+d.random.IntN(3))
		for day := range int64(5) {
			rules.Shifts = append(rules.Shifts, calendar.Span{From: day*calendar.Day + opens*hour, To: day*calendar.Day + closes*hour})
		}
		if d.sometimes() {
			rules.Closed = []calendar.Span{{From: from.Unix(), To: from.Unix() + 2*hour}}
		}
		byResource = append(byResource, []*calendar.Rules{rules})
	}
	c, err := calendar.New(from, slices.Concat(byResource...))
	if err != nil {
		panic(err) // So few shifts are never too many.
	}
	d.Clock = c.Clock(scale, byResource)
	for index, rules := range byResource {
		if own := c.Own(rules[0]); own != nil {
			d.Resources[index].Hours, _ = own.Scaled(scale)
		}
	}
}

func (d decorator) addReleases() {
	for index := range d.Orders {
		if d.sometimes() {
			d.Orders[index].Release = d.hours(8)
		}
	}
	for index := range d.Resources {
		if d.sometimes() {
			d.Resources[index].Ready = d.hours(4)
		}
	}
}

// addProgress has some orders begun, and at most one operation running on each resource.
func (d decorator) addProgress() {
	isBusy := map[int]bool{}
	for _, order := range d.Orders[1:] {
		if !d.sometimes() || order.After != nil {
			continue
		}
		done := d.random.IntN(len(order.Route) + 1)
		for step := range done {
			order.Route[step].Status = shop.Done
		}
		if done == len(order.Route) {
			continue
		}
		o := &order.Route[done]
		if resources := slices.Collect(o.Modes[0].Resources); !slices.ContainsFunc(resources, func(r int) bool { return isBusy[r] }) {
			o.Status, o.Modes = shop.Running, o.Modes[:1]
			for _, resource := range resources {
				isBusy[resource] = true
			}
		}
	}
}

// addFixedStarts fixes a few operations, late enough that most shops can keep them.
func (d decorator) addFixedStarts() {
	start := d.hours(d.rarity) + int64(d.rarity*d.rarity)*d.hour
	for o := range d.some {
		if o.Status != shop.Open || d.random.IntN(d.rarity) >= 2 {
			continue
		}
		for resource := range o.Modes[0].Resources {
			start, _ = d.Resources[resource].Hours.Work(start, 0)
		}
		o.Status, o.FixedStart = shop.Fixed, start
		start += d.hours(d.rarity) + int64(d.rarity*d.rarity/4)*d.hour
	}
}
