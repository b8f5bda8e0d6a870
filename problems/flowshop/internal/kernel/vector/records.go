package vector

import (
	"unsafe"

	"example.com/mh/problems/flowshop/internal/model"
)

// maxTableSize bounds, in bytes, a table that grows with the square of the jobs.
const maxTableSize = 1 << 28

// A record says where the routines of a rule find one job's data. The generator
// repeats its layout.
type record[T Lane] struct {
	// The row of setups from job a to job b starts b.columns[a.which/8] bytes after a.setups. which is
	// 0 for a job, whose setups depend on b's class, and 8 for the boundary, after which each job has
	// a first setup of its own.
	setups  *T
	which   int
	columns [2]int
	// times holds the processing times, each filling 32 bits, and then a 0.
	times *uint32
	// work holds workParts vectors for each vector of a row; see [RowTables.tableWork].
	work  *T
	class int
	// release is the job's release time, and earliest that plus all its work. Both fill 32 bits.
	release, earliest uint32
}

// jobTables holds the records of a model's jobs. One more, the boundary, stands
// before the first job of an order and after the last, and takes no time.
type jobTables[T Lane] struct {
	ruleRoutines[T]
	records []record[T]
	// setups holds the rows of setups: by pairs of classes, then the first setups.
	setups []T
	// row is the number of lanes in a row; it fills whole vectors.
	row int
	// lastMachine is the offset of that machine in a record's times.
	lastMachine int
}

func ruleOf(m *model.Model) (rule int, ok bool) {
	rule, ok = map[model.Variant]int{model.Standard: ruleStandard, model.Blocking: ruleBlocking, model.NoIdle: ruleNoIdle}[m.Variant]
	if m.HasSetups() {
		rule++
	}
	return rule, ok
}

// newJobTables reports false if the model has no rule, or too many setups. It
// clamps times that lanes of type T do not hold.
func newJobTables[T Lane](m *model.Model) (t jobTables[T], ok bool) {
	rule, ok := ruleOf(m)
	t.row, t.lastMachine = blocks[T](m.Machines)*lanes[T](), (m.Machines-1)*size[uint32]()
	if rule == ruleBlockingSetups || rule == ruleNoIdle {
		t.row = blocks[T](m.Machines+1) * lanes[T]()
	}
	classes := m.SetupClasses()
	if !ok || m.SetupTimes != nil || classes*classes > maxTableSize/size[T]()/t.row {
		return t, false
	}
	t.ruleRoutines, t.records = newRoutines[T]().byRule[rule], make([]record[T], m.Jobs+1)
	times := make([]uint32, (m.Jobs+1)*(m.Machines+1))
	for job := range t.records {
		r, own := &t.records[job], times[job*(m.Machines+1):]
		r.times, r.class = &own[0], classes
		if job < m.Jobs {
			r.class, r.release = m.SetupClass(job), fill[T](m.ReleaseOf(job))
			for machine, time := range m.Job(job) {
				own[machine] = fill[T](time)
			}
		}
	}
	if m.HasSetups() {
		t.tableSetups(m)
	}
	return t, true
}

// tableSetups fills setups. After one row of zeros, each class has a row for every class that may
// follow it, and a row of zeros for the end of the order. The jobs' first setups come last.
func (t *jobTables[T]) tableSetups(m *model.Model) {
	classes := m.SetupClasses()
	rowOf := func(from, column int) []T { return t.setups[(1+from*(classes+1)+column)*t.row:] }
	t.setups = vectors[T]((1 + classes*(classes+1) + m.Jobs + 1) * blocks[T](t.row))
	for from := 0; from < classes && m.ClassSetups(0) != nil; from++ {
		rows := rowOf(from, 0)
		for machine := range m.Machines {
			for to, setup := range m.ClassSetups(machine)[from*classes:][:classes] {
				rows[to*t.row+machine] = clamp[T](setup)
			}
		}
	}
	for job := range t.records {
		r := &t.records[job]
		r.setups, r.columns = &rowOf(r.class, 0)[0], [2]int{r.class * t.row * size[T](), job * t.row * size[T]()}
		for machine := 0; machine < m.Machines && job < m.Jobs; machine++ {
			rowOf(classes, job)[machine] = clamp[T](m.FirstSetup(machine, job))
		}
	}
	t.records[m.Jobs].which = int(unsafe.Sizeof(t.records[0].columns[0]))
}

// setupOffset returns where in setups the row between two jobs starts, in half vectors.
func (t *jobTables[T]) setupOffset(previous, next int) int {
	from := &t.records[previous]
	start := uintptr(unsafe.Pointer(from.setups)) - uintptr(unsafe.Pointer(&t.setups[0]))
	return int((start + uintptr(t.records[next].columns[from.which/8&1])) / (vectorSize / 2))
}

// rowOffset returns where a row starts in a table of rows, in half vectors.
func (t *jobTables[T]) rowOffset(index int) int {
	return index * int(uint(t.row*size[T]())/(vectorSize/2))
}

// base returns the records as the routines take them.
func (t *jobTables[T]) base() *byte { return (*byte)(unsafe.Pointer(&t.records[0])) }

// lastOffset returns the offset of the last vector in a row.
func (t *jobTables[T]) lastOffset() int { return t.row*size[T]() - vectorSize }
