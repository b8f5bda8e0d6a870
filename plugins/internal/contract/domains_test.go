package contract_test

import (
	"fmt"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/contract"
)

// samplesFor returns small instances of the problem that a built-in is made for.
func samplesFor(t *testing.T, component string) []contract.Sample {
	t.Helper()
	switch component {
	case "dispatch", "most_work_remaining", "critical", "blend", "disjunctive", "critical_tabu", "route_annealing", "tuned_dispatch":
		return append(stagedShops(t), jobshop(t, "a flexible shop with zeros", flexibleShop(6, 4, 0, 9)), jobshop(t, "a flexible shop", flexibleShop(8, 5, 1, 99)))
	case "sequence_annealing":
		return stagedShops(t)
	case "nearest_neighbour":
		return []contract.Sample{cities(t, 3, 1000), cities(t, 20, 1000), cities(t, 8, 2)}
	}
	return samples(t, specialised[component])
}

func read(t *testing.T, problem, name string, file framework.File) contract.Sample {
	t.Helper()
	registry := builtin.Registry()
	node, err := contract.Node(registry, framework.RoleProblem, problem, map[string]any{"instance": file.Name})
	if err != nil {
		t.Fatal(err)
	}
	builder, err := handover.NewBuilder(registry, handover.Spec{Problem: node, Files: map[string]framework.File{"instance": file}})
	if err != nil {
		t.Fatal(err)
	}
	return contract.Sample{Name: name, Problem: builder.Problem}
}

func jobshop(t *testing.T, name, text string) contract.Sample {
	t.Helper()
	return read(t, "jobshop", name, framework.File{Name: "sample.fjs", Data: []byte(text)})
}

// stagedShops returns shops in which each job passes one of two like machines, and then a third.
func stagedShops(t *testing.T) (all []contract.Sample) {
	t.Helper()
	random := framework.NewRand(1, "staged")
	for _, jobs := range []int{1, 2, 10} {
		text := fmt.Sprintln(jobs, 3)
		for range jobs {
			first := 1 + random.IntN(99)
			text += fmt.Sprintln(2, 2, 1, first, 2, first, 1, 3, 1+random.IntN(49))
		}
		all = append(all, jobshop(t, fmt.Sprintf("%d jobs in stages", jobs), text))
	}
	return all
}

// flexibleShop gives each operation two machines, with times from shortest to longest.
func flexibleShop(jobs, machines, shortest, longest int) string {
	random, text := framework.NewRand(1, "flexible"), fmt.Sprintln(jobs, machines)
	time := func() int { return shortest + random.IntN(longest-shortest+1) }
	for range jobs {
		text += fmt.Sprint(machines)
		for range machines {
			able := framework.Identity(machines)
			random.Shuffle(able)
			text += fmt.Sprintf(" 2 %d %d %d %d", able[0]+1, time(), able[1]+1, time())
		}
		text += "\n"
	}
	return text
}

// cities draws points in a square. In a narrow one, many coincide.
func cities(t *testing.T, count, width int) contract.Sample {
	t.Helper()
	random := framework.NewRand(1, "cities")
	text := fmt.Sprintf("TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", count)
	for city := range count {
		text += fmt.Sprintln(city+1, random.IntN(width), random.IntN(width))
	}
	return read(t, "tsp", fmt.Sprintf("%d cities", count), framework.File{Name: "sample.tsp", Data: []byte(text + "EOF\n")})
}
