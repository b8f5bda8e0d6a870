package jobshop

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// A workshop is a shop as its planner thinks of it, in minutes. It reaches mh only as a
// workbook and flags. It does what each morning's plan says until the next morning.
type workshop struct {
	*testing.T
	random *framework.Rand
	orders []*shopOrder
	// breakdowns holds when each machine was closed.
	breakdowns map[string][]calendar.Period
	now        time.Time
}

type shopOrder struct {
	name, family, after string
	due                 time.Time
	steps               []*shopStep
	cancelled, deleted  bool
}

type shopStep struct {
	order      *shopOrder
	machine    string
	time, wait int
	// What happened: on is the machine, and worked the minutes that it has had.
	on         string
	start, end time.Time
	worked     int
}

const (
	workshopMachines = `Machine,Group,Speed,Needs,Shifts,Last family
Saw,,,,,
Old lathe,Lathes,1,,,
New lathe,Lathes,2,Ann,,
Mill,,,Ann,,
Paint,,,,,Black
Ann,,,,Mon-Fri 07:00-13:00,`
	workshopChangeovers = "Paint (min),White,Black\nWhite,0,40\nBlack,150,0"
)

var paintChangeovers = map[string]int{"White Black": 40, "Black White": 150}

func (w *workshop) addOrder() {
	r := w.random
	order := &shopOrder{name: fmt.Sprint("O", len(w.orders)), family: []string{"White", "Black"}[r.IntN(2)], due: w.now.AddDate(0, 0, r.IntN(9))}
	if len(w.orders) > 0 && r.IntN(5) == 0 {
		if part := w.orders[len(w.orders)-1]; !part.deleted && !part.cancelled {
			order.after = part.name
		}
	}
	for range 1 + r.IntN(4) {
		step := &shopStep{order: order, machine: []string{"Saw", "Lathes", "Lathes", "Mill", "Paint", "Paint", ""}[r.IntN(7)], time: 2 * (1 + r.IntN(200))}
		if step.machine == "" || r.IntN(4) == 0 {
			step.wait = 1 + r.IntN(2000)
		}
		if step.machine == "" {
			step.time = 0
		}
		order.steps = append(order.steps, step)
	}
	w.orders = append(w.orders, order)
}

func (w *workshop) settings() morning {
	orders, operations := "Order,Family,Due,After,Status", "Order,Machine,Time (min),Wait (min)"
	for _, order := range w.orders {
		if order.deleted {
			continue
		}
		orders += fmt.Sprintf("\n%s,%s,%s,%s,%s", order.name, order.family, order.due.Format(time.DateOnly), order.after, map[bool]string{true: "cancelled"}[order.cancelled])
		for _, step := range order.steps {
			operations += strings.ReplaceAll(fmt.Sprintf("\n%s,%s,%d,%d", order.name, step.machine, step.time, step.wait), ",0", ",")
		}
	}
	var closed []string
	for machine, periods := range w.breakdowns {
		for _, period := range periods {
			closed = append(closed, machine+"="+period.From.Format(calendar.Layout)+" to "+period.To.Format(calendar.Layout))
		}
	}
	return morning{
		"instance": workbookOf(w.T, "Operations", operations, "Orders", orders, "Machines", workshopMachines, "Changeovers", workshopChangeovers),
		"from":     w.now.Format(calendar.Layout), "shifts": "Mon-Fri 06:00-14:00", "closed": strings.Join(closed, "\n"),
	}
}

// openMinutes counts those between two moments in which a machine can work, or be changed over.
func (w *workshop) openMinutes(machine string, from, to time.Time) (minutes int) {
	first, last := 6, 14
	if machine == "New lathe" || machine == "Mill" {
		first, last = 7, 13
	}
	for at := from; at.Before(to); at = at.Add(time.Minute) {
		isBroken := slices.ContainsFunc(w.breakdowns[machine], func(p calendar.Period) bool { return !at.Before(p.From) && at.Before(p.To) })
		if at.Weekday()%6 != 0 && at.Hour() >= first && at.Hour() < last && !isBroken {
			minutes++
		}
	}
	return minutes
}

// surprise may change the shop overnight, and reports whether it did.
func (w *workshop) surprise() bool {
	order := w.orders[w.random.IntN(len(w.orders))]
	isPart := slices.ContainsFunc(w.orders, func(other *shopOrder) bool { return other.after == order.name })
	switch event := w.random.IntN(8); {
	case event == 0:
		w.addOrder()
	case event == 1:
		machine, from := []string{"Saw", "Old lathe", "Paint"}[w.random.IntN(3)], w.now.Add(time.Duration(w.random.IntN(2))*time.Hour)
		w.breakdowns[machine] = append(w.breakdowns[machine], calendar.Period{From: from, To: from.Add(time.Duration(1+w.random.IntN(30)) * time.Hour)})
	case event == 2 && !isPart && !order.isOver(w.now) && order.steps[0].on == "":
		order.cancelled = true
	case event >= 3 && !isPart && order.isOver(w.now):
		order.deleted = true
		return false
	default:
		return false
	}
	return true
}

func (o *shopOrder) isOver(now time.Time) bool {
	end := o.steps[len(o.steps)-1].end
	return o.cancelled || !end.IsZero() && !end.After(now)
}

// work does what a plan says until a moment.
func (w *workshop) work(plan []listedOperation, until time.Time) {
	for _, o := range plan {
		step := w.orders[slices.IndexFunc(w.orders, func(order *shopOrder) bool { return order.name == o.Name })].steps[o.Step-1]
		start, _ := time.Parse("2006-01-02T15:04", o.StartAt)
		end, _ := time.Parse("2006-01-02T15:04", o.EndAt)
		hasBegun := !step.start.IsZero()
		if !step.end.IsZero() || hasBegun != (o.Status == "running") || hasBegun && (o.Machine != step.on || w.openMinutes(step.on, w.now, start) > 0) {
			w.Fatalf("on %v the plan has %+v, but in the shop it is %+v", w.now, o, *step)
		}
		if !start.Before(until) {
			continue
		}
		step.on, step.start = o.Machine, cmp.Or(step.start, start)
		if end.After(until) {
			end = until
		} else {
			step.end = end
		}
		step.worked += w.openMinutes(o.Machine, start, end)
	}
	w.now = until
}

// checkHistory checks all that the shop has done, over all the plans, on the wall clock.
func (w *workshop) checkHistory() {
	var all []*shopStep
	var free time.Time
	for _, order := range w.orders {
		if order.after == "" {
			free = time.Time{}
		}
		for _, step := range order.steps {
			time := step.time / map[bool]int{false: 1, true: 2}[step.on == "New lathe"]
			if !order.cancelled && (step.end.IsZero() || step.worked != time || step.start.Before(free)) {
				w.Fatalf("order %s, free on %v, had %+v", order.name, free, *step)
			}
			free, all = step.end.Add(minutes(step.wait)), append(all, step)
		}
	}
	slices.SortFunc(all, func(a, b *shopStep) int { return a.start.Compare(b.start) })
	last := map[string]*shopStep{"Paint": {order: &shopOrder{family: "Black"}, end: firstMorning}}
	for _, step := range slices.DeleteFunc(all, func(step *shopStep) bool { return step.on == "" }) {
		// The new lathe and the mill share Ann, so they count as one.
		resource := strings.Replace(step.on, "New lathe", "Mill", 1)
		before := last[resource]
		last[resource] = step
		if before != nil && (step.start.Before(before.end) ||
			resource == "Paint" && w.openMinutes("Paint", before.end, step.start) < paintChangeovers[before.order.family+" "+step.order.family]) {
			w.Fatalf("%s did %+v too soon after %+v", resource, *step, *before)
		}
	}
}

func minutes(count int) time.Duration { return time.Duration(count) * time.Minute }

var firstMorning = time.Date(2027, time.January, 4, 6, 0, 0, 0, time.UTC)

// replan makes one morning's plan: any order at all stands for what a search may find.
func (w *workshop) replan(earlier string, surprised bool) (*jobShop, framework.Order) {
	settings := w.settings()
	if earlier != "" {
		settings = settings.with("start", earlier, "as_planned", "true", "hold", []string{"", "3h"}[w.random.IntN(2)])
	}
	p := settings.open(w.T)
	order := framework.Identity(p.instance.Size)
	for index := range order {
		other := w.random.IntN(index + 1)
		order[index], order[other] = order[other], order[index]
	}
	plan := p.model.Decode(order)
	if err := shoptest.Check(p.model.Shop, shoptest.Entries(p.model, plan)); err != nil {
		w.Fatalf("on %v: %v", w.now, err)
	}
	if moved := p.model.Value(plan, model.Changes); !surprised && (moved > 0 || p.instance.Warnings != nil) {
		w.Fatalf("on %v all went to plan, but %d operations moved; warnings: %q\nfrom %s\nto %s",
			w.now, moved, p.instance.Warnings, earlier, written(w.T, p, p.instance.Start, ".csv"))
	}
	return p, order
}

func TestWeeksOfDailyReplans(t *testing.T) {
	for seed := range 12 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := &workshop{T: t, random: framework.NewRand(int64(seed), "weeks"), breakdowns: map[string][]calendar.Period{}, now: firstMorning}
			for range 7 {
				w.addOrder()
			}
			earlier := ""
			for slices.ContainsFunc(w.orders, func(order *shopOrder) bool { return !order.isOver(w.now) }) {
				surprised := earlier == "" || w.now.Before(firstMorning.AddDate(0, 0, 14)) && w.surprise()
				if !slices.ContainsFunc(w.orders, func(order *shopOrder) bool { return !order.isOver(w.now) }) {
					break
				}
				p, order := w.replan(earlier, surprised)
				earlier = written(t, p, order, []string{".json", ".csv", ".svg", ".json", ".csv", ".xlsx"}[w.random.IntN(6)])
				// The next plan is made the next morning, or at any minute of the day.
				next := w.now.Truncate(24 * time.Hour).Add(30*time.Hour + minutes(w.random.IntN(2)*w.random.IntN(600)))
				w.work(listedOperations(t, p, order), next)
			}
			w.checkHistory()
		})
	}
}
