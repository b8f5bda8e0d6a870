package shop

// Select returns the shop with only some jobs, numbered as listed. It shares what
// does not depend on the jobs. All copies of a machine get the longest first setups.
func (s *Shop) Select(jobs []int) *Shop {
	part := *s
	part.Jobs = len(jobs)
	part.Times, part.Skips = rows(s.Times, s.Machines, jobs), rows(s.Skips, s.Machines, jobs)
	part.Due, part.Release, part.Weights = rows(s.Due, 1, jobs), rows(s.Release, 1, jobs), rows(s.Weights, 1, jobs)
	part.Family, part.JobNames = rows(s.Family, 1, jobs), rows(s.JobNames, 1, jobs)
	part.Setups, part.FirstSetups, part.CopyFirstSetups = nil, nil, nil
	for machine := range s.Machines {
		if s.FirstSetups != nil {
			part.FirstSetups = append(part.FirstSetups, rows(s.FirstSetups[machine*s.Jobs:], 1, jobs)...)
		}
		if s.Setups == nil {
			continue
		}
		for _, previous := range jobs {
			part.Setups = append(part.Setups, rows(s.ClassSetups(machine)[previous*s.Jobs:], 1, jobs)...)
		}
	}
	return &part
}

// rows returns some rows of a table of the given width, or nil if the table is nil.
func rows[T any](table []T, width int, chosen []int) []T {
	if table == nil {
		return nil
	}
	part := make([]T, 0, width*len(chosen))
	for _, row := range chosen {
		part = append(part, table[row*width:][:width]...)
	}
	return part
}
