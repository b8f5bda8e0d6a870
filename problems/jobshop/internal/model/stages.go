package model

import "slices"

// Stages returns the operations of each stage, in the sequence in which orders pass the
// stages. It is nil unless the shop is a flowshop with parallel machines: each machine is in
// one stage, the machines of a stage take equally long, and no order returns to a stage.
// There must also be no waits, needs, assemblies, pins or earlier plan.
func (m *Model) Stages() [][]int {
	byMachine, isParallel := make([][]int, len(m.Shop.Resources)), false
	owners := slices.Repeat([]int{None}, len(byMachine))
	for index, o := range m.Operations {
		if o.Pinned || o.Outside() || o.Wait > 0 || o.Earlier != nil || len(m.Shop.Orders[o.Order].After) > 0 {
			return nil
		}
		items := m.Items[o.Items.First:o.Items.End]
		first := items[0].Machine
		byMachine[first], isParallel = append(byMachine[first], index), isParallel || len(items) > 1
		example := m.Operations[byMachine[first][0]].Items
		isAlike := func(a, b Item) bool {
			return a.Machine == b.Machine && a.Time == items[0].Time && len(a.Needs) == 0 && (owners[a.Machine] == None || owners[a.Machine] == first)
		}
		if !slices.EqualFunc(items, m.Items[example.First:example.End], isAlike) {
			return nil
		}
		for _, item := range items {
			owners[item.Machine] = first
		}
	}
	if !isParallel {
		return nil
	}
	return inFlow(m, slices.DeleteFunc(byMachine, func(stage []int) bool { return stage == nil }))
}

// inFlow sorts stages so that each operation's predecessor is in an earlier one, or returns nil.
func inFlow(m *Model, stages [][]int) [][]int {
	isPassed := make([]bool, len(m.Operations))
	waits := func(operation int) bool {
		return len(m.Operations[operation].Predecessors) > 0 && !isPassed[operation-1]
	}
	for done := range stages {
		next := slices.IndexFunc(stages[done:], func(stage []int) bool { return !slices.ContainsFunc(stage, waits) })
		if next < 0 {
			return nil
		}
		stages[done], stages[done+next] = stages[done+next], stages[done]
		for _, operation := range stages[done] {
			isPassed[operation] = true
		}
	}
	return stages
}
