package model

// addChangeovers goes through each machine's work in turn, the pinned work included.
func (b *Builder) addChangeovers() {
	m := b.model
	copy(b.free, b.pins.first)
	b.ahead = append(b.ahead[:0], b.pins.byResource...)
	for index := range b.Placements {
		p := &b.Placements[index]
		p.Previous, p.ChangeoverStart, p.ChangeoverEnd = None, p.Start, p.Start
	}
	for _, operation := range b.Sequence {
		p := &b.Placements[operation]
		if machine := m.Items[p.Item].Machine; machine != None && b.pins.items[operation] == None && b.chosen[operation] != missing {
			b.passPins(machine, p.End)
			b.changeOver(machine, operation)
		}
	}
	for machine := range b.ahead {
		b.passPins(machine, m.Horizon+1)
	}
}

// passPins changes a machine over for its next pins, as far as they start before a time.
func (b *Builder) passPins(machine int, until int64) {
	for len(b.ahead[machine]) > 0 && b.ahead[machine][0].start < until {
		operation := b.ahead[machine][0].operation
		if b.model.Items[b.pins.items[operation]].Machine == machine {
			b.changeOver(machine, operation)
		}
		b.ahead[machine] = b.ahead[machine][1:]
	}
}

// changeOver makes an operation the next on a machine, with the changeover that this takes.
func (b *Builder) changeOver(machine, operation int) {
	p, last, r := &b.Placements[operation], b.free[machine], &b.model.Shop.Resources[machine]
	p.Previous, b.free[machine] = last.Operation, Bound{p.End, operation}
	changeover := b.model.Changeover(machine, last.Operation, operation)
	if changeover == 0 {
		return
	}
	_, hasBegun := r.Prepared[b.model.Operations[operation].Order]
	switch {
	case hasBegun && last.Operation == None:
		p.ChangeoverStart, p.ChangeoverEnd = r.Hours.Work(last.Time, changeover)
	case r.Hours == nil:
		p.ChangeoverStart = p.Start - changeover
	default:
		open := r.Hours.Elapsed(p.Start)
		p.ChangeoverStart, p.ChangeoverEnd = r.Hours.Start(open-changeover), r.Hours.End(open)
	}
}
