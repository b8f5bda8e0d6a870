package plan

import (
	"fmt"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

const onlyTheOrder = `mh keeps only the order of a plan, and computes all times anew. To move a job, change its "position" in the .csv or on the sheet Schedule`

// CompareTimes warns if the times in a plan of the same instance are not those that
// mh computes for it, as when they were edited. Positions may have been edited, so
// the times may also be those of the order of the rows, or of the jobs' starts.
func (p Plan) CompareTimes(instance framework.Problem) (warnings []string) {
	if p.checked || p.Operations == nil {
		return nil
	}
	var byRow, byTime []int
	for index, o := range byStart(p.Operations) {
		if o.Step == 0 {
			byTime = append(byTime, o.Job)
		}
		if p.Operations[index].Step == 0 {
			byRow = append(byRow, p.Operations[index].Job)
		}
	}
	var fewest []string
	for _, jobs := range slices.CompactFunc([][]int{p.Jobs, byRow, byTime}, slices.Equal) {
		computed := scheduleOf(instance, jobs)
		if computed == nil {
			continue
		}
		found := differences(p.Operations, computed)
		if found == nil {
			return nil
		}
		if fewest == nil || len(found) < len(fewest) {
			fewest = found
		}
	}
	if fewest == nil {
		return nil
	}
	return []string{fmt.Sprintf("the plan was edited or made for other data, and its times are ignored: %s; %s", fewest[0], onlyTheOrder)}
}

// scheduleOf returns the operations that mh would write for some jobs, or nil if
// they are no order of the instance.
func scheduleOf(instance framework.Problem, jobs []int) []Operation {
	items := problem.ItemsOf(instance)
	scheduler, ok := instance.(problem.Scheduler)
	if !ok || framework.Order(jobs).Check(items.Size) != nil {
		return nil
	}
	order, err := items.Searched(jobs)
	for _, exporter := range scheduler.Exporters() {
		if exporter.Extension == ".csv" && err == nil {
			table, _ := exporter.Render(order, nil) // Without a table there are no operations.
			written, _ := Read(table, items)
			return written.Operations
		}
	}
	return nil
}

// differences describes each operation of a plan that is not among the computed ones.
func differences(plan, computed []Operation) (found []string) {
	byStep := map[[2]int]Operation{}
	for _, o := range computed {
		byStep[[2]int{o.Job, o.Step}] = o
	}
	for _, o := range plan {
		want := byStep[[2]int{o.Job, o.Step}]
		switch dated := !o.StartAt.IsZero() && !want.StartAt.IsZero(); {
		case o.Machine != want.Machine || o.Number != want.Number:
			found = append(found, fmt.Sprintf("it has %.60q on %.60q in another place", o.Name, o.Machine))
		case dated && (!o.StartAt.Equal(want.StartAt) || !o.EndAt.Equal(want.EndAt)):
			found = append(found, fmt.Sprintf("it has %.60q on %.60q from %s to %s, and not from %s to %s", o.Name, o.Machine,
				o.StartAt.Format(time.DateTime), o.EndAt.Format(time.DateTime), want.StartAt.Format(time.DateTime), want.EndAt.Format(time.DateTime)))
		case o.Start != want.Start || o.End != want.End:
			found = append(found, fmt.Sprintf("it has %.60q on %.60q from %v to %v, and not from %v to %v", o.Name, o.Machine, o.Start, o.End, want.Start, want.End))
		}
	}
	return found
}
