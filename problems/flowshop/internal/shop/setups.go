package shop

// None stands for the job before the first.
const None = -1

// HasSetups reports whether the shop has setups of any kind: by job, by family,
// or before a machine's first job.
func (s *Shop) HasSetups() bool {
	return s.Setups != nil || s.Changeovers != nil || s.SetupTimes != nil || s.FirstSetups != nil
}

// Setup returns the time that a machine needs between two jobs, of which the
// first may be [None].
func (s *Shop) Setup(machine, previous, next int) int64 {
	if previous == None {
		return s.FirstSetup(machine, next)
	}
	return s.ClassSetup(machine, s.SetupClass(previous), s.SetupClass(next))
}

// FirstSetup returns the time that a machine needs if a job is its first.
func (s *Shop) FirstSetup(machine, job int) int64 {
	if s.FirstSetups == nil {
		return 0
	}
	return s.FirstSetups[machine*s.Jobs+job]
}

// SetupOn is [Shop.Setup] for one copy of a machine.
func (s *Shop) SetupOn(machine, number, previous, next int) int64 {
	if previous == None && s.CopyFirstSetups != nil {
		return s.CopyFirstSetups[machine][number][next]
	}
	return s.Setup(machine, previous, next)
}

// SetupTime returns a machine's entry in SetupTimes, or 0 if the shop has none.
func (s *Shop) SetupTime(machine int) int64 {
	if s.SetupTimes == nil {
		return 0
	}
	return s.SetupTimes[machine]
}

// Families returns the number of families. Without any, all jobs are of one.
func (s *Shop) Families() int { return max(1, len(s.FamilyNames)) }

// SetupClasses returns the number of classes of jobs that the setups between
// jobs tell apart: the jobs themselves, or their families.
func (s *Shop) SetupClasses() int {
	switch {
	case s.Setups != nil:
		return s.Jobs
	case s.Changeovers != nil, s.SetupTimes != nil:
		return s.Families()
	}
	return 1
}

// SetupClass returns the class of a job, from 0 to below [Shop.SetupClasses].
func (s *Shop) SetupClass(job int) int {
	switch {
	case s.Setups != nil:
		return job
	case s.Changeovers != nil && s.Family != nil, s.SetupTimes != nil:
		return s.Family[job]
	}
	return 0
}

// ClassSetups returns a machine's setups between classes, with a row for the
// class before. It is nil if there are none, and if the shop has SetupTimes.
func (s *Shop) ClassSetups(machine int) []int64 {
	all, classes := s.Setups, s.SetupClasses()
	if all == nil {
		all = s.Changeovers
	}
	if all == nil {
		return nil
	}
	return all[machine*classes*classes:][:classes*classes]
}

// ClassSetup returns the time that a machine needs between jobs of two classes.
func (s *Shop) ClassSetup(machine, from, to int) int64 {
	switch {
	case s.Setups != nil:
		return s.Setups[(machine*s.Jobs+from)*s.Jobs+to]
	case s.Changeovers != nil:
		return s.Changeovers[(machine*s.Families()+from)*s.Families()+to]
	case s.SetupTimes != nil && from != to:
		return s.SetupTimes[machine]
	}
	return 0
}
