package flowshop

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func TestAScheduleUsesTheUsersNames(t *testing.T) {
	file := csvFile(t, "job,cut,sew,due,weight,release\n17,1,5,4,0.5,2\n34,2,1,9,2,0\n")
	problem, err := open(file, model.Makespan, model.Blocking)
	if err != nil {
		t.Fatal(err)
	}
	// Job 34 is cut by 5, and stays on that machine until job 17 is sewn at 8.
	want := Schedule{Machines: []string{"cut", "sew"}, Jobs: []ScheduledJob{
		{Index: 0, Name: "17", Release: 2, Due: new(int64(4)), Weight: "0.5", Operations: []Operation{
			{Start: 2, End: 3, Leave: 3}, {Start: 3, End: 8, Leave: 8},
		}},
		{Index: 1, Name: "34", Due: new(int64(9)), Weight: "2.0", Operations: []Operation{
			{SetupStart: 3, SetupEnd: 3, Start: 3, End: 5, Leave: 8}, {SetupStart: 8, SetupEnd: 8, Start: 8, End: 9, Leave: 9},
		}},
	}}
	if difference := cmp.Diff(want, problem.Schedule(framework.Order{0, 1})); difference != "" {
		t.Errorf("(-want +got):\n%s", difference)
	}
}

func TestSchedulesAreFeasibleAndEarliest(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				m := shoptest.Draw(t, variant, 9, 6)
				order := shoptest.Shuffled(shoptest.Rand(t), m.Jobs)
				jobs := problemOf(m).Schedule(order).Jobs
				for position, starts := range shoptest.Starts(m, order) {
					for machine, earliest := range starts {
						got := jobs[position].Operations[machine]
						err := errors.Join(checkRoute(m, jobs[position], machine), checkMachine(m, jobs[:position+1], machine))
						if err != nil || got.Start != earliest || jobs[position].Index != order[position] {
							t.Fatalf("position %d, machine %d: %+v can start at %d: %v", position, machine, got, earliest, err)
						}
					}
				}
			})
		})
	}
}

// checkRoute checks an operation against the others of its job.
func checkRoute(m *model.Model, job ScheduledJob, machine int) error {
	operation, next := job.Operations[machine], job.Operations[machine].End
	if machine+1 < m.Machines {
		next = job.Operations[machine+1].Start
	}
	switch {
	case operation.End-operation.Start != m.Job(job.Index)[machine]:
		return errors.New("it takes the wrong time")
	case operation.Start < m.ReleaseOf(job.Index):
		return errors.New("it starts before its release")
	case next < operation.End:
		return errors.New("the job is on two machines at once")
	case m.Variant == model.NoWait && next != operation.End:
		return errors.New("the job waits")
	case m.Variant == model.Blocking && operation.Leave != next, m.Variant != model.Blocking && operation.Leave != operation.End:
		return errors.New("the job leaves at the wrong time")
	}
	return nil
}

// checkMachine checks the last job's operation against the one before it.
func checkMachine(m *model.Model, jobs []ScheduledJob, machine int) error {
	job := jobs[len(jobs)-1]
	operation := job.Operations[machine]
	if len(jobs) == 1 {
		if operation.SetupStart != operation.SetupEnd {
			return errors.New("the first job has a setup")
		}
		return nil
	}
	previous := jobs[len(jobs)-2]
	switch free := previous.Operations[machine].Leave; {
	case operation.SetupEnd-operation.SetupStart != m.Setup(machine, previous.Index, job.Index):
		return errors.New("its setup takes the wrong time")
	case operation.SetupStart < free || operation.Start < operation.SetupEnd:
		return errors.New("the machine does two things at once")
	case m.Variant == model.NoIdle && operation.Start != free:
		return errors.New("the machine idles")
	}
	return nil
}
