package taillard

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
)

func TestTheFirstInstanceIsThePublishedOne(t *testing.T) {
	instance, ok := Lookup("TA001")
	if !ok {
		t.Fatal("TA001 is unknown")
	}
	if got, want := instance.Shop().Job(0), []int64{54, 79, 16, 66, 58}; !slices.Equal(got, want) {
		t.Errorf("its first job takes %v, want %v", got, want)
	}
}

func TestAllInstancesGiveTheCheckValues(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "data/taillard.csv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Fields(string(text))[1:]
	if len(lines) != len(table) {
		t.Fatalf("there are %d instances, want %d", len(table), len(lines))
	}
	for index, i := range &table {
		order := make([]int, i.Jobs)
		for job := range order {
			order[job] = job
		}
		flowtime := model.Model{Shop: i.Shop(), Objective: model.Flowtime}
		makespan := model.Model{Shop: i.Shop(), Objective: model.Makespan}
		got := fmt.Sprintf("%s,%d,%d,%d,%d,%d,%d,%d,",
			i.Name, i.Jobs, i.Machines, i.Seed, flowtime.Cost(order), makespan.Cost(order), i.BestFlowtime, i.BestMakespan)
		if !strings.HasPrefix(lines[index], got) {
			t.Errorf("got %s, want %s", got, lines[index])
		}
	}
}

func TestTheVariantsReferencesAreThePublishedOnes(t *testing.T) {
	for file, reference := range map[string]func(Instance) int64{
		"no-wait.csv":  func(i Instance) int64 { return i.BestNoWait },
		"blocking.csv": func(i Instance) int64 { return i.BestBlocking },
	} {
		text, err := os.ReadFile(testenv.Shared(t, "benchmarks/"+file))
		if err != nil {
			t.Fatal(err)
		}
		for _, i := range &table {
			if row := fmt.Sprintf("\n%s,%d,%d,%d,", i.Name, i.Jobs, i.Machines, reference(i)); !strings.Contains(string(text), row) {
				t.Errorf("%s has no row %q", file, row)
			}
		}
	}
}
